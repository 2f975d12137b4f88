// What the definition of a page or a component declares, with all its behaviors.
import type * as t from '@babel/types'
import { addField, addFieldAt, fieldAt, fieldOf, flattened, HOLE, isDeclared, itemsOf, merged } from '@minac/ir/types'
import { namesOf, objectOf, resultOf, spreadInto, union, UNKNOWN, type ObjectType, type Type } from '@minac/ir/types'
import type { Place } from '@minac/source'
import type { Evaluator } from './evaluator'
import type { Script } from './script'
import { assignmentTo, chainOf, isCall, memberOn, nameOf, nodesIn, parentOf, pathOf, treeOf, type Node } from './tree'
import { findWrapped } from './wrappers'

/** The properties that WeChat's own behaviors add. */
const BUILT_IN_BEHAVIORS = new Map([['wx://form-field', ['name', 'value']]])

/** Wrappers often take Vue's names for these. */
const WRAPPER_KEYS = new Map([
  ['props', 'properties'],
  ['mixins', 'behaviors'],
  ['classes', 'externalClasses'],
])

/** Steps of the chaining API that are a key of a definition under another name. */
const CHAIN_KEYS = new Map([['staticData', 'data']])

type Style = 'Page' | 'Component' | 'wrapper'

export class Definition {
  readonly data = objectOf([])
  /** Each field is a property as it is written: `String`, or `{ type: String }`. */
  readonly properties = objectOf([])
  readonly methods = objectOf([])
  readonly options = objectOf([])
  readonly externalClasses = new Map<string, Place | undefined>()
  /** The code that runs with the instance as `this`. */
  readonly code = new Set<Node>()
  /** The functions that wrap it, which may add names of their own. */
  readonly wrappers = new Set<Node>()
  private readonly seen = new Set<Node | ObjectType>()

  constructor(
    script: Script | undefined,
    private readonly evaluator: Evaluator,
  ) {
    const program = script?.tree()?.nodes[0]
    if (program) this.readFile(program)
    else this.open()
  }

  /** Says that code which was not followed may add anything. */
  open(): void {
    for (const names of [this.data, this.properties, this.methods]) names.isOpen = true
  }

  /** What its code and its wrappers write as keys. A wrapper's own `this.set({ name })` makes data of some. */
  get keysWritten(): Set<string> {
    const nodes = [...new Set([...this.code, ...this.wrappers].map(treeOf))].flatMap((tree) => tree.nodes)
    const isKey = (node: Node): boolean =>
      parentOf(node).type === 'ObjectExpression' || (node.type === 'MemberExpression' && !!assignmentTo(node))
    return new Set(nodes.filter(isKey).flatMap((node) => nameOf(node) ?? []))
  }

  private readFile(file: Node): void {
    this.code.add(file)
    const calls = this.constructorCallsIn(file)
    for (const call of calls) this.readCall(call)
    if (calls.length > 0 && !this.methods.isOpen) return
    this.open()
    for (const { options, wrapper } of findWrapped(file, this.evaluator)) {
      this.readOptions(options, 'wrapper')
      for (const variant of wrapper) {
        if (variant.kind !== 'function' || !variant.node) continue
        this.wrappers.add(variant.node as Node)
        for (const call of this.constructorCallsIn(variant.node as Node)) this.readCall(call)
      }
    }
  }

  private constructorCallsIn(root: Node): t.CallExpression[] {
    return nodesIn(root)
      .filter(isCall)
      .filter((call) => {
        const name = memberOn(call) ? undefined : pathOf(chainOf(call)[0]!.callee)
        return (name === 'Page' || name === 'Component') && this.evaluator.constructorOf(call) !== undefined
      })
  }

  private readCall(last: t.CallExpression): void {
    const { evaluator } = this
    if (this.seen.has(last)) return
    this.seen.add(last)
    this.code.add(treeOf(last).nodes[0]!)
    const [first, ...steps] = chainOf(last) as [t.CallExpression, ...t.CallExpression[]]
    const [options] = first.arguments
    if (options)
      this.readOptions(evaluator.typeOf(options), evaluator.constructorOf(last) === 'Page' ? 'Page' : 'Component')
    else if (nameOf(last.callee) !== 'register') this.open()
    for (const step of steps) this.readStep(step)

    // In `Page<Data, Custom>(…)` and `Component<Data, …>(…)`.
    const declared = evaluator.annotated(first.typeParameters?.params[0], [])
    if (!isDeclared(declared)) return
    const { fields, isOpen } = merged(declared)
    for (const [name, type] of fields) this.data.fields.set(name, type)
    this.data.isOpen ||= isOpen
  }

  private readStep(step: t.CallExpression): void {
    const name = nameOf(step.callee) ?? ''
    const [first = UNKNOWN, second = UNKNOWN] = step.arguments.map((argument) => this.evaluator.typeOf(argument))
    if (name === 'definition') this.readOptions(first, 'Component')
    else if (name === 'behavior') this.readBehaviors(first)
    else if (name === 'init') this.addMethods(resultOf(first))
    else if (name === 'property')
      this.add(this.properties, [objectOf(namesOf(first).map(([key, place]) => [key, fieldAt(place, () => second)]))])
    else this.readOption(CHAIN_KEYS.get(name) ?? name, first)
  }

  private readOptions(type: Type, style: Style): void {
    const options = merged(type)
    if (options.isOpen) this.open()
    for (const [key, value] of options.fields) {
      const meaning = style === 'wrapper' ? (WRAPPER_KEYS.get(key) ?? key) : key
      if (style === 'Page' && /^(methods|properties)$/.test(key)) continue
      if (!this.readOption(meaning, value()) && style !== 'Component') this.addMethods([objectOf([[key, value]])])
      else this.addCode(value())
    }
  }

  /** False for a key that declares no names. */
  private readOption(key: string, value: Type): boolean {
    if (key === 'data') this.add(this.data, value.some(({ kind }) => kind === 'function') ? resultOf(value) : value)
    else if (key === 'properties') this.add(this.properties, value)
    else if (key === 'options') spreadInto(this.options, value)
    else if (key === 'methods') this.addMethods(value)
    else if (key === 'behaviors') this.readBehaviors(itemsOf(value))
    else if (key === 'externalClasses')
      for (const [name, place] of namesOf(itemsOf(value))) this.externalClasses.set(name, place)
    else if (key === 'computed') this.addComputed(value)
    else if (key === 'definitionFilter') this.open()
    else if (/^(lifetimes|pageLifetimes|observers)$/.test(key))
      for (const field of merged(value).fields.values()) this.addCode(field())
    else return false
    return true
  }

  private readBehaviors(behaviors: Type): void {
    for (const variant of behaviors) {
      if (variant.kind === 'behavior') this.readCall(variant.call as t.CallExpression)
      else if (variant.kind === 'string' && String(variant.value).startsWith('wx://')) {
        for (const name of BUILT_IN_BEHAVIORS.get(String(variant.value)) ?? [])
          addField(this.properties, name, () => UNKNOWN)
      } else if (variant.kind !== 'nothing') {
        this.open()
        if (variant.kind === 'object' && !this.seen.has(variant)) {
          this.seen.add(variant)
          this.readOptions([variant], 'wrapper')
        }
      }
    }
  }

  /** A behavior or a wrapper makes data of these: `name(data) {…}`, or `name: ['a, b', function () {…}]`. */
  private addComputed(value: Type): void {
    for (const [name, field] of merged(value).fields) {
      addFieldAt(this.data, name, field.place, () => union([resultOf(flattened(field())), UNKNOWN]))
    }
  }

  private addMethods(value: Type): void {
    this.add(this.methods, value)
    for (const name of merged(value).fields.keys()) this.addCode(fieldOf(value, name))
  }

  /** A function from another file may set data too. One that cannot be seen may set any. */
  private addCode(value: Type): void {
    for (const variant of value) if (variant.kind === 'function' && variant.node) this.code.add(variant.node as Node)
    if (value.every(({ kind }) => kind === 'unknown')) this.data.isOpen = true
  }

  private add(names: ObjectType, value: Type): void {
    spreadInto(names, value)
    names.isOpen ||= [...names.fields.keys()].some((key) => key.includes(HOLE))
  }
}
