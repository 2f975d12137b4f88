// One render function: the body of a file, or one of its templates.
import {
  childrenOf,
  type CallNode,
  type ConditionNode,
  type ElementNode,
  type LetNode,
  type LinkNode,
  type LoopNode,
  type Reference,
  type SlotValueNode,
  type TemplateNode,
} from '@minac/ir'
import type { Reporter } from '@minac/source'
import { writeFields } from '../binding-writer'
import type { Writer } from '../writer'
import { isGeneric, writeAttributes, writeGenerics } from './attributes'
import { BindingEmitter } from './expression'
import { NO_LINK, type NearLink, type NearLinks } from './near-links'
import { Scope } from './scope'
import { intoSlot } from './slots'

/** What a render function needs to know of its file. */
export interface FileFacts {
  modules: ReadonlySet<string>
  near: NearLinks
  linkOf: (reference: Reference) => number
  reporter: Reporter
  /** The tags of custom components, where the host wants to be told which nodes hold one. */
  components?: ReadonlySet<string>
}

/** A child that renders, with the last of the imports and includes that precede it in the elements round it. */
interface Placed {
  node: Exclude<TemplateNode, { kind: 'group' }>
  lastLink: NearLink
}

/** An engine refuses a call with more than 65,535 arguments. */
const ARGUMENTS_PER_CALL = 10_000

function place(nodes: TemplateNode[], lastLink: NearLink, file: FileFacts, placed: Placed[] = []): Placed[] {
  for (const node of nodes) {
    if (node.kind === 'group') {
      const children = node.slot ? intoSlot(node.children, node.slot, file.reporter) : node.children
      place(children, lastLink, file, placed)
    } else if (node.kind !== 'import') placed.push({ node, lastLink })
    if (node.kind === 'import' || node.kind === 'include') lastLink = file.near.add(node, lastLink)
  }
  return placed
}

/** These give any number of nodes, as an array. */
function givesArray({ node }: Placed): boolean {
  return node.kind === 'include' || node.kind === 'let' || node.kind === 'slot-value'
}

/** As in wcc, a component behind a template call or an include does not count. */
function holdsComponent(node: TemplateNode, components: ReadonlySet<string>): boolean {
  return (
    (node.kind === 'element' && components.has(node.tag)) ||
    childrenOf(node).some((child) => holdsComponent(child, components))
  )
}

class RenderEmitter {
  private readonly bindings: BindingEmitter

  constructor(
    private readonly out: Writer,
    private readonly scope: Scope,
    private readonly file: FileFacts,
  ) {
    this.bindings = new BindingEmitter(out, scope)
  }

  /** Writes an array. */
  children(nodes: TemplateNode[], lastLink: NearLink): void {
    const { out } = this
    const placed = place(nodes, lastLink, this.file)
    if (!placed.some(givesArray)) return this.nodeList('[', placed, ']')
    out.write('[]')
    for (let start = 0; start < placed.length; start += ARGUMENTS_PER_CALL) {
      this.nodeList('.concat(', placed.slice(start, start + ARGUMENTS_PER_CALL), ')')
    }
  }

  private nodeList(open: string, placed: Placed[], close: string): void {
    const { out } = this
    out.write(open).indent()
    out.list(placed, (child) => {
      out.newline()
      this.node(child)
    })
    out.dedent().write(close)
  }

  private node({ node, lastLink }: Placed): void {
    const out = this.out.mark(node)
    switch (node.kind) {
      case 'text':
        return this.bindings.untrackedText(node.value)
      case 'element':
        return this.element(node, lastLink)
      case 'condition':
      case 'loop': {
        const isMarked = this.file.components && holdsComponent(node, this.file.components)
        if (isMarked) out.call('withComponents')
        if (node.kind === 'loop') this.loop(node, lastLink)
        else this.condition(node, lastLink)
        if (isMarked) out.write(')')
        return
      }
      case 'call':
        return this.call(node, lastLink)
      case 'include':
        return this.include(node)
      case 'let':
      case 'slot-value':
        return this.local(node, lastLink)
      case 'scope-data':
        out.call('scopeData')
        this.bindings.scopeData(node.data)
        out.write(',')
        this.children(node.children, lastLink)
        out.write(')')
    }
  }

  private element({ tag, attributes, children }: ElementNode, lastLink: NearLink): void {
    const { out } = this
    const generics = attributes.filter(isGeneric)
    const ordinary = generics.length > 0 ? attributes.filter((attribute) => !isGeneric(attribute)) : attributes
    const hasChildren = children.length > 0 || generics.length > 0
    out.call('node').string(`wx-${tag}`)
    if (ordinary.length > 0 || hasChildren) writeAttributes(out.write(','), ordinary, this.bindings)
    if (hasChildren) {
      out.write(',')
      this.children(children, lastLink)
    }
    if (generics.length > 0) writeGenerics(out.write(','), generics, this.bindings)
    out.write(')')
  }

  private condition({ branches }: ConditionNode, lastLink: NearLink): void {
    const { out } = this
    branches.forEach(({ test, children }, index) => {
      if (test) {
        this.bindings.test(test)
        out.write('?')
      }
      out.call('branch').write(`${index + 1},`)
      this.children(children, lastLink)
      out.write(test ? '):' : ')')
    })
    if (branches.at(-1)!.test) out.call('branch').write(')')
  }

  private loop({ list, item, index, key, children }: LoopNode, lastLink: NearLink): void {
    const { out } = this
    out.call('loop')
    this.bindings.list(list)
    this.scope.binding([item, index], (variables) => {
      out.write(`,function(${variables.join()}){return`)
      this.children(children, lastLink)
    })
    out.write('}')
    if (key !== undefined) out.write(',').string(key)
    out.write(')')
  }

  private call({ name, data }: CallNode, lastLink: NearLink): void {
    const { out, file } = this
    const position = file.near.positionForCall(lastLink)
    if (position === undefined) out.call('callTemplate')
    else out.call('callNear').write(`${position},`)
    out.write('f,')
    this.bindings.templateName(name)
    if (data) {
      out.write(',')
      this.bindings.data(data)
    }
    out.write(')')
  }

  /** A slot's value has been reported by then, and is undefined. */
  private local(node: LetNode | SlotValueNode, lastLink: NearLink): void {
    const { out } = this
    this.scope.binding([{ name: node.name, visible: true }], ([variable]) => {
      out.write(`(function(${variable}){return`)
      this.children(node.children, lastLink)
    })
    out.write('})(')
    if (node.kind === 'let') this.bindings.local(node.value)
    out.write(')')
  }

  private include(node: LinkNode): void {
    const { out } = this
    out.call('include').write(`f,${this.file.linkOf(node.reference)},d`)
    if (node.sharesScope) {
      out.write(',m')
      const locals = this.scope.visibleLocals()
      if (locals.size > 0) writeFields(out.write(','), locals, (variable) => out.write(variable))
    }
    out.write(')')
  }
}

export function writeRenderFunction(out: Writer, nodes: TemplateNode[], file: FileFacts): void {
  const scope = new Scope(file.modules)
  const body = out.fork()
  new RenderEmitter(body, scope, file).children(nodes, NO_LINK)
  out.write(`function(d,m,f){${scope.usesTemporary ? 'var t;' : ''}`)
  for (const [name, variable] of scope.moduleValues) {
    out.write(`var ${variable}=`).call('moduleValue').write('m,d,').string(name).write(');')
  }
  out.write('return').append(body.finish()).write('}')
}
