// What an option's value may be: as a test, in words, and as a JSON schema for editors.
import { isJsonObject } from '@minac/project'

export interface Schema {
  type?: 'boolean' | 'string' | 'number' | 'null' | 'array' | 'object'
  enum?: readonly string[]
  pattern?: string
  minimum?: number
  exclusiveMinimum?: number
  anyOf?: Schema[]
  items?: Schema
  properties?: Record<string, Schema>
  propertyNames?: Schema
  additionalProperties?: Schema | false
}

export interface Rule {
  expected: string
  schema: Schema
  test(value: unknown): boolean
}

export const BOOLEAN: Rule = {
  expected: 'true or false',
  schema: { type: 'boolean' },
  test: (value) => typeof value === 'boolean',
}

export const POSITIVE_NUMBER: Rule = {
  expected: 'a positive number',
  schema: { type: 'number', exclusiveMinimum: 0 },
  test: (value) => typeof value === 'number' && value > 0,
}

export const BYTES_OR_NULL: Rule = {
  expected: 'a number of bytes, or null',
  schema: { anyOf: [{ type: 'number', minimum: 0 }, { type: 'null' }] },
  test: (value) => value === null || (typeof value === 'number' && value >= 0),
}

export function textLike(expected: string, pattern: RegExp): Rule {
  const test: Rule['test'] = (value) => typeof value === 'string' && pattern.test(value)
  return { expected, schema: { type: 'string', pattern: pattern.source }, test }
}

export function oneOf(choices: readonly string[], expected = `one of ${choices.join(', ')}`): Rule {
  return { expected, schema: { type: 'string', enum: choices }, test: (value) => choices.includes(value as string) }
}

export function either(expected: string, ...rules: Rule[]): Rule {
  const schema = { anyOf: rules.map((rule) => rule.schema) }
  return { expected, schema, test: (value) => rules.some((rule) => rule.test(value)) }
}

export function listOf(expected: string, item: Rule): Rule {
  const schema: Schema = { type: 'array', items: item.schema }
  return { expected, schema, test: (value) => Array.isArray(value) && value.every(item.test) }
}

export function everyEntry(test: (key: string, value: unknown) => boolean): Rule['test'] {
  return (value) => isJsonObject(value) && Object.entries(value).every((entry) => test(...entry))
}

/** An object with any keys that pass `key`. */
export function recordOf(expected: string, key: Rule, value: Rule): Rule {
  const schema: Schema = { type: 'object', propertyNames: key.schema, additionalProperties: value.schema }
  return { expected, schema, test: everyEntry((name, item) => key.test(name) && value.test(item)) }
}

/** An object with some of these keys, and no others. */
export function objectOf(expected: string, fields: Record<string, Rule>): Rule {
  const properties = Object.fromEntries(Object.entries(fields).map(([key, { schema }]) => [key, schema]))
  const test = everyEntry((key, value) => Object.hasOwn(fields, key) && fields[key]!.test(value))
  return { expected, schema: { type: 'object', properties, additionalProperties: false }, test }
}

export function eachOf(keys: string[], rule: Rule): Record<string, Rule> {
  return Object.fromEntries(keys.map((key) => [key, rule]))
}
