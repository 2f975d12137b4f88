// Each attribute, as a call of the runtime's wrapper on the element `N`.
import { camelCase, loneBindingOf, staticKeyOf, type Attribute, type Expression } from '@minac/ir'
import type { Writer } from '../writer'
import type { ChangeEmitter } from './changes'
import type { ValueEmitter } from './expression'
import type { Scope } from './scope'

/** In the order of setting: a `change:` listener must be there before its property. */
const METHODS = ['a', 'c', 'y', 'wl', 'p', 'r', 'd', 'm', 'v', 'i', 'l'] as const

interface Setter {
  method: (typeof METHODS)[number]
  /** Absent where the method sets one particular thing. */
  name?: string
  attribute: Attribute
  isModel?: boolean
  /** `data-a`, not `data:a`. Newer runtimes also set it as an attribute or a property; older ones ignore the flag. */
  isHyphenated?: boolean
  /** For an event: whether it stops there, is one of a mutually exclusive set, and is heard while capturing. */
  flags?: boolean[]
}

/** For a property, a dataset field and a mark, an attribute with no value means `true`. */
const TRUE_WHEN_BARE = new Set<Setter['method']>(['r', 'd', 'm'])
/** A listener, an observer, a slot value and a property are told which WXS function they hold. */
const TAKES_SCRIPT_ADDRESS = new Set<Setter['method']>(['v', 'p', 'l', 'r'])

const EVENT = /^(capture-)?(bind|catch|mut-bind)$/
const OWN_METHODS = new Map<string, Setter['method']>([['class', 'c'], ['style', 'y'], ['id', 'i']]) // prettier-ignore

/** Undefined for an attribute that is no call, and for a prefix that glass-easel does not know. */
function setterOf(attribute: Attribute, isSlot: boolean): Setter | undefined {
  const colon = attribute.name.indexOf(':')
  const prefix = colon < 0 ? '' : attribute.name.slice(0, colon)
  const name = attribute.name.slice(colon + 1)
  const event = prefix && EVENT.exec(prefix)
  if (event) return { method: 'v', name, attribute, flags: [event[2] === 'catch', event[2] === 'mut-bind', !!event[1]] }
  switch (prefix) {
    case '':
      if (name === 'slot' || (isSlot && name === 'name')) return undefined
      if (name.startsWith('data-') && name !== 'data-')
        return { method: 'd', name: camelCase(name.slice('data-'.length).toLowerCase()), attribute, isHyphenated: true }
      if (isSlot && name !== 'id') return { method: 'l', name: camelCase(name), attribute }
      return OWN_METHODS.has(name) ? { method: OWN_METHODS.get(name)!, attribute } : { method: 'r', name, attribute }
    case 'model':
      return { method: 'r', name: camelCase(name), attribute, isModel: true }
    case 'change':
      return { method: 'p', name: camelCase(name), attribute }
    case 'worklet':
      return { method: 'wl', name: camelCase(name), attribute }
    case 'data':
      return { method: 'd', name, attribute }
    case 'mark':
      return { method: 'm', name, attribute }
    case 'extra-attr':
      return { method: 'a', name, attribute }
  }
  return undefined
}

export function settersOf(attributes: Attribute[], isSlot: boolean): Setter[] {
  const setters = attributes.map((attribute) => setterOf(attribute, isSlot)).filter((setter) => !!setter)
  return setters.length > 1 ? setters.sort((a, b) => METHODS.indexOf(a.method) - METHODS.indexOf(b.method)) : setters
}

/** Readable output tells glass-easel's developer tools which attributes an element has; its own ones get a colon. */
export function namesForDevTools(attributes: Attribute[], isSlot: boolean): string[] {
  const isOwn = (name: string): boolean => OWN_METHODS.has(name) || name === 'slot' || (isSlot && name === 'name')
  return attributes.map(({ name }) => (isOwn(name) ? `:${name}` : name))
}

export class AttributeEmitter {
  constructor(
    private readonly out: Writer,
    private readonly scope: Scope,
    private readonly values: ValueEmitter,
    private readonly changes: ChangeEmitter,
    /** How the runtime's filters are told which module a name stands for. */
    private readonly addressOf: (module: string) => (string | number)[],
  ) {}

  statements(setters: Setter[]): void {
    const { out } = this
    let inCreationBlock = false
    for (const setter of setters) {
      const { value } = setter.attribute
      const isConstant = this.scope.isConstantValue(value)
      if (isConstant !== inCreationBlock) out.write(isConstant ? 'if(C){' : '}')
      inCreationBlock = isConstant
      if (!isConstant) {
        out.write('if(')
        this.changes.guard(value!)
        out.write(')')
      }
      this.call(setter, isConstant)
    }
    if (inCreationBlock) out.write('}')
  }

  private call({ method, name, attribute, isModel, isHyphenated, flags }: Setter, isConstant: boolean): void {
    const out = this.out.mark(attribute).write(`R.${method}(N,`)
    const { value } = attribute
    const lone = value && loneBindingOf(value)
    if (name !== undefined) out.string(name).write(',')
    if (value) this.values.value(value)
    else out.write(TRUE_WHEN_BARE.has(method) ? '!0' : '""')
    if (isHyphenated) out.write(',!0')
    if (flags) out.write(`,${[...flags, !isConstant].map((flag) => (flag ? '!0' : '!1')).join()}`)
    if (isModel && lone) {
      out.write(',')
      this.values.path(lone)
    }
    const address = lone && !isModel && TAKES_SCRIPT_ADDRESS.has(method) ? this.scriptAddress(lone) : undefined
    if (address) out.write(method === 'r' ? ',void 0,' : ',').json(address)
    out.write(');')
  }

  private scriptAddress(node: Expression): (string | number)[] | undefined {
    if (node.kind === 'name') return this.scope.isModule(node.name) ? this.addressOf(node.name) : undefined
    const key = node.kind === 'member' ? staticKeyOf(node) : undefined
    const base = node.kind === 'member' && key !== undefined ? this.scriptAddress(node.object) : undefined
    return base && [...base, key!]
  }
}
