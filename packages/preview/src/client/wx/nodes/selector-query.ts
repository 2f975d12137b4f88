import { glassEasel } from 'glass-easel-miniprogram-adapter'
import { controlOf } from '../../components'
import type { PreviewContext } from '../../context'
import { callBack } from '../../listeners'
import { camelCase, elementOf } from '../../nodes'
import { asOwner, emptyRect, type Owner, type Rect, rectOf, selectAll, viewportRect } from './select'

interface Fields {
  id?: boolean
  dataset?: boolean
  mark?: boolean
  rect?: boolean
  size?: boolean
  scrollOffset?: boolean
  properties?: string[]
  computedStyle?: string[]
  context?: boolean
  node?: boolean
}

type Answer = Record<string, unknown>

/** The nodes that one `select`, `selectAll` or `selectViewport` stands for. */
export class NodesRef {
  readonly #ask: (fields: Fields, callback: unknown) => SelectorQuery

  constructor(ask: (fields: Fields, callback: unknown) => SelectorQuery) {
    this.#ask = ask
  }

  fields(fields: Fields, callback?: unknown): SelectorQuery {
    return this.#ask(fields, callback)
  }

  boundingClientRect(callback?: unknown): SelectorQuery {
    return this.#ask({ id: true, dataset: true, rect: true, size: true }, callback)
  }

  scrollOffset(callback?: unknown): SelectorQuery {
    return this.#ask({ id: true, dataset: true, scrollOffset: true }, callback)
  }

  context(callback?: unknown): SelectorQuery {
    return this.#ask({ id: true, dataset: true, context: true }, callback)
  }

  node(callback?: unknown): SelectorQuery {
    return this.#ask({ node: true }, callback)
  }
}

export class SelectorQuery {
  readonly #context: PreviewContext
  readonly #questions: { answer(): unknown; callback: unknown }[] = []
  #owner: Owner

  constructor(context: PreviewContext, owner?: Owner) {
    this.#context = context
    this.#owner = owner
  }

  in(owner: unknown): this {
    this.#owner = asOwner(owner)
    return this
  }

  select(selector: string): NodesRef {
    const owner = this.#owner
    return this.#refer((fields) => {
      const [node] = selectAll(this.#context, owner, selector)
      return node ? describeNode(this.#context, node, fields) : null
    })
  }

  selectAll(selector: string): NodesRef {
    const owner = this.#owner
    return this.#refer((fields) =>
      selectAll(this.#context, owner, selector).map((node) => describeNode(this.#context, node, fields)),
    )
  }

  selectViewport(): NodesRef {
    return this.#refer((fields) => describeViewport(this.#context, fields))
  }

  /** The questions stay, so a query can be run again. */
  exec(callback?: unknown): this {
    const questions = [...this.#questions]
    // Later, so that a query from `attached` or `onLoad` finds the nodes in place.
    setTimeout(() => {
      const answers = questions.map((question) => question.answer())
      questions.forEach((question, index) => callBack(question.callback, answers[index]))
      callBack(callback, answers)
    })
    return this
  }

  #refer(answer: (fields: Fields) => unknown): NodesRef {
    return new NodesRef((fields, callback) => {
      this.#questions.push({ answer: () => answer(fields), callback })
      return this
    })
  }
}

function describeViewport(context: PreviewContext, fields: Fields): Answer {
  const answer = geometry(viewportRect(context), context.currentPage()?.element, fields)
  if (fields.id) answer.id = ''
  if (fields.dataset) answer.dataset = {}
  return answer
}

function describeNode(context: PreviewContext, node: glassEasel.Element, fields: Fields): Answer {
  const element = elementOf(node)
  const control = controlOf(node)
  const answer = geometry(rectOf(context, node) ?? emptyRect(), element, fields)
  if (fields.id) answer.id = node.id
  if (fields.dataset) answer.dataset = { ...node.dataset }
  if (fields.mark) answer.mark = node.collectMarks()
  if (fields.node) answer.node = control?.queriedNode?.() ?? null
  if (fields.context) answer.context = control?.queriedContext?.() ?? null
  for (const name of fields.properties ?? []) {
    const property = camelCase(name)
    const isProperty = glassEasel.Component.isComponent(node) && glassEasel.Component.hasProperty(node, property)
    const value: unknown = isProperty ? node.data[property] : control?.value(property)
    if (value !== undefined) answer[property] = value
  }
  for (const name of fields.computedStyle ?? []) {
    if (element) answer[name] = Reflect.get(getComputedStyle(element), name)
  }
  return answer
}

function geometry(rect: Rect, scroller: Element | undefined, fields: Fields): Answer {
  const { left, top, right, bottom, width, height } = rect
  const { scrollLeft = 0, scrollTop = 0, scrollWidth = 0, scrollHeight = 0 } = scroller ?? {}
  return {
    ...(fields.rect && { left, top, right, bottom }),
    ...(fields.size && { width, height }),
    ...(fields.scrollOffset && { scrollLeft, scrollTop, scrollWidth, scrollHeight }),
  }
}
