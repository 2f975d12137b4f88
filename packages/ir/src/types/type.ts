// What a value may be. Scripts, WXS and TypeScript's checker all lead to this one form, by which templates are checked and completed.
import { addToList, lazy, type Place } from '@minac/source'

/** Stands for a part of a string that is worked out at run time: `'list[' + i + ']'` is `list[HOLE]`. */
export const HOLE = '\0'

/** Worked out when it is first needed, so that types can be large, and can hold themselves. */
export type LazyType = () => Type

/** `place` is where its name was first written. */
export type Field = LazyType & { place?: Place }

interface Declarable {
  /** Set where a TypeScript annotation promises it. Anything else was only seen in the code. */
  isDeclared?: boolean
}

export interface PrimitiveType extends Declarable {
  kind: 'string' | 'number' | 'boolean'
  value?: string | number | boolean
  place?: Place
}

export interface ObjectType extends Declarable {
  kind: 'object'
  fields: Map<string, Field>
  /** It may have more fields than these. */
  isOpen: boolean
}

export type Variant =
  | PrimitiveType
  | ObjectType
  | (Declarable & { kind: 'array'; items: LazyType })
  /** `node` and `call` are nodes of a script's syntax tree. */
  | { kind: 'function'; parameters: string[]; returns: LazyType; node?: object }
  /** A name that no script declares, such as `Page` or `String`. */
  | { kind: 'global'; name: string }
  | { kind: 'behavior'; call: object }
  /** `null` or `undefined`. */
  | { kind: 'nothing' }
  /** `name` says what WXS calls it. `isInner` is set where only what lies inside the other variants may differ. */
  | { kind: 'unknown'; name?: 'date' | 'regExp'; isInner?: boolean }

/** The value has one of these variants. Those beside `unknown` still tell which names are likely. */
export type Type = readonly Variant[]

export const UNKNOWN: Type = [{ kind: 'unknown' }]
export const NOTHING: Type = [{ kind: 'nothing' }]
export const STRING: Type = [{ kind: 'string' }]
export const NUMBER: Type = [{ kind: 'number' }]
export const BOOLEAN: Type = [{ kind: 'boolean' }]

export function union(types: readonly Type[]): Type {
  return types.length === 1 ? types[0]! : [...new Set(types.flat())]
}

export function literal(value: string | number | boolean | null | undefined): Type {
  if (value === null || value === undefined) return NOTHING
  return [{ kind: typeof value as PrimitiveType['kind'], value }]
}

export function arrayOf(items: LazyType): Type {
  return [{ kind: 'array', items: lazy(items) }]
}

export function objectOf(fields: Iterable<[string, Field]>, isOpen = false): ObjectType {
  return { kind: 'object', fields: new Map(fields), isOpen }
}

export function isDeclared(type: Type): boolean {
  return type.some((variant) => 'isDeclared' in variant && variant.isDeclared)
}

export function withoutUnknown(type: Type): Type {
  return type.filter(({ kind }) => kind !== 'unknown')
}

export function fieldAt(place: Place | undefined, type: LazyType): Field {
  return Object.assign(lazy(type), { place })
}

function anyOf(fields: Field[]): Field {
  if (fields.length === 1) return fields[0]!
  return fieldAt(fields.find(({ place }) => place)?.place, () => union(fields.map((field) => field())))
}

/** Gives a field one more type that it may have. */
export function addField({ fields }: ObjectType, key: string, field: Field): void {
  fields.set(key, fields.has(key) ? anyOf([fields.get(key)!, field]) : field)
}

/** The same, for a type that is written at `place`. */
export function addFieldAt(object: ObjectType, key: string, place: Place | undefined, type: LazyType): void {
  addField(object, key, fieldAt(place, type))
}

/** As `{ ...target, ...source }` does, but to `target` itself. */
export function spreadInto(target: ObjectType, source: Type): ObjectType {
  let isOpen = false
  const lists = new Map<string, Field[]>()
  for (const variant of source) {
    if (variant.kind === 'object') {
      for (const [key, type] of variant.fields) addToList(lists, key, type)
      isOpen ||= variant.isOpen
    } else if (variant.kind !== 'nothing' && variant.kind !== 'boolean') isOpen = true
  }
  if (isOpen) for (const key of target.fields.keys()) addField(target, key, () => UNKNOWN)
  for (const [key, fields] of lists) addField(target, key, anyOf(fields))
  target.isOpen ||= isOpen
  return target
}

/** All the fields that a value may have, as one object. */
export function merged(type: Type): ObjectType {
  return spreadInto(objectOf([]), type)
}

/** Empty where the value is sure not to have the field. */
export function fieldOf(type: Type, key: string): Type {
  return union(
    type.map((variant) => {
      if (variant.kind === 'object') return variant.fields.get(key)?.() ?? (variant.isOpen ? UNKNOWN : [])
      if (variant.kind === 'array' || variant.kind === 'string') return key === 'length' ? NUMBER : UNKNOWN
      return variant.kind === 'nothing' ? [] : UNKNOWN
    }),
  )
}

/** What a loop over the value gives, or a key that is not known. */
export function itemsOf(type: Type): Type {
  return union(
    type.map((variant) => {
      if (variant.kind === 'array') return variant.items()
      if (variant.kind !== 'object') return UNKNOWN
      const values = [...variant.fields.values()].map((field) => field())
      return union(variant.isOpen || values.length === 0 ? [...values, UNKNOWN] : values)
    }),
  )
}

/** Each list gives way to its items. */
export function flattened(type: Type): Type {
  return union(type.map((variant) => (variant.kind === 'array' ? variant.items() : [variant])))
}

export function resultOf(type: Type): Type {
  return union(type.map((variant) => (variant.kind === 'function' ? variant.returns() : UNKNOWN)))
}

export function orUnknown(type: Type): Type {
  return type.length === 0 ? UNKNOWN : type
}

/** Each text that the value may be written as. */
export function textsOf(type: Type): string[] {
  return [...new Set(orUnknown(type).map((variant) => ('value' in variant ? String(variant.value) : HOLE)))]
}

/** Each text that the value is known to be, with its place. */
export function namesOf(type: Type): [name: string, place?: Place][] {
  return type.map((variant) => ('value' in variant ? [String(variant.value), variant.place] : [HOLE]))
}

const MOST_TEXTS = 32
/** Strings that are each made of two others would double in length at every step. */
const MOST_TEXT_LENGTH = 1000

/** The strings that these values give when they are joined. */
export function joined(parts: Type[]): Type {
  let texts = ['']
  for (const options of parts.map(textsOf)) {
    const ends = texts.length * options.length > MOST_TEXTS ? [HOLE] : options
    texts = texts.flatMap((start) => ends.map((end) => start + end))
  }
  return texts.some(({ length }) => length > MOST_TEXT_LENGTH) ? STRING : texts.flatMap(literal)
}

/** `left + right`. */
export function sumOf(left: Type, right: Type): Type {
  const isAll = (type: Type, kind: Variant['kind']): boolean =>
    orUnknown(type).every((variant) => variant.kind === kind)
  if (isAll(left, 'string') || isAll(right, 'string')) return joined([left, right])
  return isAll(left, 'number') && isAll(right, 'number') ? NUMBER : UNKNOWN
}

/** The result of a binary operator that means the same in JavaScript, WXS and bindings. */
export function operate<Node>(operator: string, [left, right]: [Node, Node], typeOf: (operand: Node) => Type): Type {
  if (operator === '+') return sumOf(typeOf(left), typeOf(right))
  if (operator === '&&') return union([typeOf(right), NOTHING])
  if (operator === '||' || operator === '??') return union([typeOf(left), typeOf(right)])
  if (operator === '=') return typeOf(right)
  if (/^([=!]==?|[<>]=?|in|instanceof)$/.test(operator)) return BOOLEAN
  return operator.endsWith('=') ? UNKNOWN : NUMBER
}
