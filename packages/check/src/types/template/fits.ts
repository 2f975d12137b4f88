// Whether a value suits a property. WeChat converts what it can, so only a value that it would lose is a mistake.
import { HOLE, isDeclared, type PrimitiveType, type Variant, type Type } from '@minac/ir/types'
import type { ValueKind } from '@minac/scripts'

const WORDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'a boolean',
  array: 'an array',
  object: 'an object',
}

export function describeKinds(kinds: string[]): string {
  return [...new Set(kinds)].map((kind) => WORDS[kind]).join(' or ')
}

function textFits({ value }: PrimitiveType, kind: ValueKind): boolean {
  if (kind === 'string' || value === '') return true
  // Any text but '' is true.
  if (kind === 'boolean') return value !== 'false'
  if (kind !== 'number') return false
  // Text that is not known may well be a number's.
  return value === undefined || !Number.isNaN(Number(String(value).replaceAll(HOLE, '0')))
}

function variantFits(variant: Variant, kind: ValueKind): boolean {
  if (kind === 'any') return true
  switch (variant.kind) {
    case 'string':
      return textFits(variant, kind)
    case 'number':
    case 'boolean':
      return (kind !== 'array' && kind !== 'object') || (!isDeclared([variant]) && 'value' in variant && !variant.value)
    case 'array':
      return kind !== 'number' || (!isDeclared([variant]) && variant.items().length === 0)
    case 'object':
      return kind === 'object' || kind === 'boolean' || variant.fields.size === 0
    default:
      return true
  }
}

export function fits(type: Type, kinds: readonly ValueKind[]): boolean {
  return kinds.length === 0 || type.some((variant) => kinds.some((kind) => variantFits(variant, kind)))
}
