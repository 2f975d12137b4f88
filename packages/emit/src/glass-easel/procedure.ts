// The body of a file, or one of its templates, as functions that define children.
import {
  childrenOf,
  loneBindingOf,
  staticTextOf,
  valuesOf,
  type Attribute,
  type CallNode,
  type ConditionNode,
  type ElementNode,
  type LetNode,
  type LinkNode,
  type LoopNode,
  type Reference,
  type SlotValueNode,
  type TemplateNode,
  type TextNode,
  type Value,
} from '@minac/ir'
import { perObject } from '@minac/source'
import { writeFields } from '../binding-writer'
import { Emitter } from '../emitter'
import type { Writer } from '../writer'
import { AttributeEmitter, namesForDevTools, settersOf } from './attributes'
import { addNames, findUnmappable, keepsShape } from './binding-map'
import { ChangeEmitter } from './changes'
import { ValueEmitter } from './expression'
import { addSlotKeys, definersFor } from './parameters'
import { Scope, type LocalVariables } from './scope'

/** What a procedure needs to know of its file. */
export interface FileFacts {
  modules: ReadonlySet<string>
  linkOf: (reference: Reference) => number
  addressOf(module: string): (string | number)[]
}

/** Whether no update can change the node, or anything in it. */
function isStatic(node: TemplateNode): boolean {
  const isFixed = keepsShape(node) && valuesOf(node).every((value) => staticTextOf(value) !== undefined)
  return isFixed && hasStaticChildren(node)
}

const hasStaticChildren = perObject((node: TemplateNode): boolean => childrenOf(node).every(isStatic))

class ProcedureEmitter extends Emitter<Value> {
  usesMap = false
  private readonly values: ValueEmitter
  private readonly changes: ChangeEmitter
  private readonly attributes: AttributeEmitter
  /** The suffix of the variables that hold the nearest element's slot values. */
  private slotValues = ''

  /** `unmappable` is undefined where there is to be no binding map. */
  constructor(
    out: Writer,
    private readonly scope: Scope,
    private readonly file: FileFacts,
    private unmappable: ReadonlySet<string> | undefined,
  ) {
    super(out)
    this.values = new ValueEmitter(out, scope)
    this.changes = new ChangeEmitter(out, scope, this.values)
    this.attributes = new AttributeEmitter(out, scope, this.values, this.changes, file.addressOf)
  }

  emit(value: Value): void {
    this.values.value(value)
  }

  /** `leading` are the parameters that come before the definers, and `trailing` those after all of them. */
  children(nodes: TemplateNode[], leading = 'C', trailing?: string): void {
    const { out } = this
    if (nodes.length === 0) return this.noop()
    const rest = trailing ? `${definersFor()},${trailing}` : definersFor(nodes)
    out.write(`function(${leading}${rest}){`).indent()
    // An update has nothing to do in a part without bindings, so it does not walk it.
    if (nodes.every(isStatic)) out.write('if(!C)return;')
    this.statements(nodes)
    out.dedent().write('}')
  }

  private noop(): void {
    this.out.helper('noop')
  }

  private statements(nodes: TemplateNode[]): void {
    for (const node of nodes) {
      const { unmappable } = this
      if (!keepsShape(node)) this.unmappable = undefined
      this.out.newline().mark(node)
      this.node(node)
      this.unmappable = unmappable
    }
  }

  private node(node: TemplateNode): void {
    switch (node.kind) {
      case 'text':
        return this.text(node)
      case 'element':
        return node.tag === 'slot' ? this.slot(node) : this.element(node)
      case 'group':
        this.out.write('J(')
        this.children(node.children)
        return this.endWithSlot(node.slot)
      case 'condition':
        return this.condition(node)
      case 'loop':
        return this.loop(node)
      case 'call':
        return this.call(node)
      case 'include':
        return this.include(node)
      case 'let':
      case 'slot-value':
        return this.local(node)
      case 'scope-data':
        return this.statements(node.children)
    }
  }

  /** The fields under which a node that reads `values` goes into the binding map. */
  private mappedFields(values: Value[]): string[] {
    const { unmappable, scope } = this
    const fields = unmappable
      ? [...addNames(values, new Set())].filter((name) => !unmappable.has(name) && !scope.isModule(name))
      : []
    this.usesMap ||= fields.length > 0
    return fields
  }

  private text({ value }: TextNode): void {
    const { out } = this
    const fields = this.mappedFields([value])
    if (fields.length > 0) out.call('mapText').write(`M,${this.scope.nextId()},`).json(fields).write(',T,')
    else out.write('T(')
    this.changes.guard(value)
    out.write(fields.length > 0 ? ',function(){return ' : '?')
    this.values.text(value)
    out.write(fields.length > 0 ? '});' : ':void 0);')
  }

  private element({ tag, attributes, children }: ElementNode): void {
    const { out } = this
    const generics = attributes.filter(({ name }) => name.startsWith('generic:'))
    out.write('E(').string(tag).write(',')
    if (generics.length === 0) out.write('{}')
    else {
      const byName = new Map(generics.map(({ name, value }) => [name.slice('generic:'.length), value]))
      writeFields(out, byName, (value) => (value ? this.values.text(value) : out.string('')))
    }
    out.write(',')
    this.initializer(attributes, false)
    out.write(',')

    const keys = addSlotKeys(children, [])
    const outer = this.slotValues
    this.slotValues = keys.length > 0 ? String(this.scope.nextId()) : ''
    this.children(children, 'C', keys.length > 0 ? `V${this.slotValues},W${this.slotValues}` : undefined)
    this.slotValues = outer
    this.endWithSlot(slotOf(attributes), keys)
  }

  private slot({ attributes }: ElementNode): void {
    const { out } = this
    const name = attributes.findLast((attribute) => attribute.name === 'name')?.value
    out.write('S(')
    if (name) {
      this.changes.guard(name)
      out.write('?')
      this.values.text(name)
    }
    out.write(name ? ':void 0,' : '"",')
    this.initializer(attributes, true)
    this.endWithSlot(slotOf(attributes))
  }

  private initializer(attributes: Attribute[], isSlot: boolean): void {
    const { out } = this
    const setters = settersOf(attributes, isSlot)
    const listed = out.minify ? [] : namesForDevTools(attributes, isSlot)
    if (setters.length + listed.length === 0) return this.noop()
    const fields = this.unmappable
      ? this.mappedFields(setters.map(({ attribute }) => attribute.value).filter((value) => !!value))
      : []
    out.write(`function${fields.length > 0 ? ' i' : ''}(${isSlot ? 'N' : 'N,C'}){`)
    if (listed.length > 0) out.write('if(C)R.devArgs(N).A=').json(listed).write(';')
    this.attributes.statements(setters)
    if (fields.length > 0)
      out.write('if(C&&M)').call('mapElement').write(`M,${this.scope.nextId()},`).json(fields).write(',N,i)')
    out.write('}')
  }

  private endWithSlot(slot: Value | undefined, slotKeys: string[] = []): void {
    const { out } = this
    if (slot || slotKeys.length > 0) out.write(slot ? ',' : ',void 0')
    if (slot) this.values.text(slot)
    if (slotKeys.length > 0) out.write(',').json(slotKeys)
    out.write(');')
  }

  private condition({ branches }: ConditionNode): void {
    const { out } = this
    branches.forEach(({ test, children }, index) => {
      if (test) this.print('if(', test, `)B(${index + 1},`)
      else out.write('B(0,')
      this.children(children)
      out.write(test ? ');else ' : ');')
    })
    if (branches.at(-1)!.test) out.write('B(0,').helper('noop').write(');')
  }

  private loop({ list, item, index, key, children }: LoopNode): void {
    const { out, scope } = this
    const id = scope.nextId()
    let needsPaths = false
    const path = (): string => ((needsPaths = true), `p${id}`)
    const locals: [string, LocalVariables][] = []
    if (item.visible) locals.push([item.name, { value: `a${id}`, changes: `u${id}`, path }])
    if (index.visible) locals.push([index.name, { value: `b${id}`, changes: `w${id}` }])

    // Whether paths are needed shows only once the body is written, so it is named first and passed last.
    out.write(`var r${id}=`)
    scope.with(locals, () => this.children(children, `C,a${id},b${id},u${id},w${id},p${id}`))
    this.print(';F(', list, ',', () => out.json(key ?? null))
    this.print(',', () => this.changes.treeOf(list), ',')
    const lone = loneBindingOf(list)
    if (needsPaths && lone) this.values.path(lone)
    else out.write('null')
    out.write(`,r${id});`)
  }

  private call({ name, data }: CallNode): void {
    const { out } = this
    const variable = `n${this.scope.nextId()}`
    this.print(`var ${variable}=`, name, `;B(${variable},`)
    out.call('templateChildren').write(`f,R,${variable}`)
    if (data) this.print(',', data, ',C||', () => this.changes.treeOf(data))
    out.write('));')
  }

  private include(node: LinkNode): void {
    const { out } = this
    const link = this.file.linkOf(node.reference)
    out.write('J(').call('includeChildren').write(`f,${link},R,`)
    if (!node.sharesScope) return this.print('D,U));')
    const locals = (part: 'value' | 'changes') => () =>
      writeFields(out, this.scope.visibleLocals(), (variables) => out.write(variables[part]))
    this.invoke('sharedScope', 'D', locals('value'), 'm')
    out.write(',')
    this.invoke('mergeChanges', ['U', locals('changes')])
    out.write('));')
  }

  private local(node: LetNode | SlotValueNode): void {
    const { out, scope, slotValues } = this
    const id = scope.nextId()
    const variables: LocalVariables = { value: `a${id}`, changes: `u${id}` }
    out.write(`var a${id}=`)
    if (node.kind === 'let') {
      this.print(node.value, `,u${id}=`, () => this.changes.treeOf(node.value))
      const lone = loneBindingOf(node.value)
      if (lone) {
        this.print(`,p${id}=`, () => this.values.path(lone))
        variables.path = () => `p${id}`
      }
    } else if (slotValues) {
      out.call('fieldOf').write(`V${slotValues},`).string(node.key).write(`),u${id}=`)
      out.call('changesIn').write(`W${slotValues},`).string(node.key).write(')')
    } else out.write(`void 0,u${id}`)
    out.write(';')
    scope.with([[node.name, variables]], () => this.statements(node.children))
  }
}

function slotOf(attributes: Attribute[]): Value | undefined {
  const attribute = attributes.findLast(({ name }) => name === 'slot')
  return attribute && (attribute.value ?? { parts: [], start: attribute.start, end: attribute.end })
}

/** Only a file's body can be a component's template, so only that needs a binding map. */
export function writeProcedure(out: Writer, nodes: TemplateNode[], file: FileFacts, isBody: boolean): void {
  const scope = new Scope(file.modules)
  const children = out.fork()
  const emitter = new ProcedureEmitter(children, scope, file, isBody ? findUnmappable(nodes) : undefined)
  emitter.children(nodes)
  out.write(`function(R,C,D,U,m,f){var K=U===!0${scope.usesTemporary ? ',t' : ''}`)
  if (emitter.usesMap) out.write(',M=C&&').call('bindingMap').write('function(d,u){var o=U;D=d;U=u;return o})')
  out.write(';U=U||').helper('NOTHING').write(';return{C:').append(children.finish()).write(',B:')
  if (emitter.usesMap) out.write('M&&M.fields}}')
  else out.helper('NOTHING').write('}}')
}
