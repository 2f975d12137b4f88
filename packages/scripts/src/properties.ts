// A property of a component, as its definition writes it.
import {
  arrayOf,
  BOOLEAN,
  fieldOf,
  isDeclared,
  itemsOf,
  NUMBER,
  STRING,
  union,
  UNKNOWN,
  type Type,
} from '@minac/ir/types'

export type ValueKind = 'string' | 'number' | 'boolean' | 'array' | 'object' | 'any'

const KINDS = new Map<string, ValueKind>([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['Array', 'array'],
  ['Object', 'object'],
])

const TYPES: Record<ValueKind, Type> = {
  string: STRING,
  number: NUMBER,
  boolean: BOOLEAN,
  array: arrayOf(() => UNKNOWN),
  object: UNKNOWN,
  any: UNKNOWN,
}

export function kindsOf(property: Type): ValueKind[] {
  const constructors = property.flatMap((variant) => {
    if (variant.kind !== 'object') return variant
    const type = fieldOf([variant], 'type')
    return [...(type.length > 0 ? type : UNKNOWN), ...itemsOf(fieldOf([variant], 'optionalTypes'))]
  })
  return [...new Set(constructors.map((variant) => (variant.kind === 'global' && KINDS.get(variant.name)) || 'any'))]
}

/** What the component's own template sees. A default value only hints at what is passed, unless its type is declared. */
export function typeOfProperty(property: Type): Type {
  const fallback = fieldOf(
    property.filter(({ kind }) => kind === 'object'),
    'value',
  )
  if (isDeclared(fallback)) return fallback
  const hints = fallback.filter(({ kind }) => kind === 'object' || kind === 'array')
  return union([...kindsOf(property).map((kind) => TYPES[kind]), hints])
}
