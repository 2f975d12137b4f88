import { loneBindingOf, type Attribute } from '@minac/ir'
import { comparePaths } from '@minac/source'
import { writeFields } from '../binding-writer'
import { stringLiteral, type Writer } from '../writer'
import type { BindingEmitter } from './expression'

const GENERIC = 'generic:'
const MODEL = 'model:'

/** The key in `attr`: camel case, except for `data-` names and those with a colon. `model:` is dropped. */
function keyOf(written: string): string {
  const name = written.startsWith(MODEL) ? written.slice(MODEL.length) : written
  if (!name.includes('-') || name.includes(':') || name.startsWith('data-')) return name
  // A dash raises the next letter, even past digits and further dashes.
  return name.replace(/-([^A-Za-z]*)([A-Za-z]?)/g, (_, between: string, letter: string) => {
    return between.replaceAll('-', '') + letter.toUpperCase()
  })
}

/** wcc evaluates attributes in the order of their names, and where two give one key the later name wins. */
function inWccOrder(attributes: Attribute[], key: (name: string) => string): Map<string, Attribute> {
  const byKey = new Map<string, Attribute>()
  for (const attribute of attributes.length > 1 ? attributes.toSorted(byName) : attributes)
    byKey.set(key(attribute.name), attribute)
  return byKey
}

function byName(a: Attribute, b: Attribute): number {
  return comparePaths(a.name, b.name)
}

export function isGeneric({ name }: Attribute): boolean {
  return name.startsWith(GENERIC)
}

function mayHoldFunction({ value }: Attribute, { scope }: BindingEmitter): boolean {
  const lone = value && loneBindingOf(value)
  return !!lone && scope.comesFromModule(lone)
}

/** Beside `value`, wcc ignores `model:value`. */
function withoutHiddenModels(attributes: Attribute[]): Attribute[] {
  if (!attributes.some(({ name }) => name.startsWith(MODEL))) return attributes
  const names = new Set(attributes.map(({ name }) => name))
  return attributes.filter(({ name }) => !name.startsWith(MODEL) || !names.has(name.slice(MODEL.length)))
}

export function writeAttributes(out: Writer, written: Attribute[], bindings: BindingEmitter): void {
  const attributes = withoutHiddenModels(written)
  const fields = inWccOrder(attributes, keyOf)
  const sharesKey = fields.size < attributes.length
  if (!sharesKey || !attributes.some((attribute) => mayHoldFunction(attribute, bindings))) {
    return writeAttributeFields(out, fields, bindings)
  }
  // A WXS function has a key of its own: `a-b="{{m.f}}" aB="x"` gives both `$wxs:aB` and `aB`. So each is set in turn.
  const lastOfEachName = [...inWccOrder(attributes, (name) => name).values()]
  out.call('merge').write('[')
  out.list(lastOfEachName, (one) => writeAttributeFields(out, inWccOrder([one], keyOf), bindings))
  out.write('])')
}

function writeAttributeFields(out: Writer, fields: Map<string, Attribute>, bindings: BindingEmitter): void {
  const handlers: string[] = []
  fields.forEach((attribute, key) => {
    if (mayHoldFunction(attribute, bindings)) handlers.push(key)
  })
  if (handlers.length > 0) out.call('withHandlers')
  writeFields(out, fields, (attribute) => {
    const { value } = attribute
    if (value) bindings.attribute(value)
    else out.mark(attribute).write('true')
  })
  if (handlers.length > 0) out.write(`,[${handlers.map(stringLiteral).join()}])`)
}

export function writeGenerics(out: Writer, generics: Attribute[], bindings: BindingEmitter): void {
  const entries = inWccOrder(generics, (name) => `wx-${name.slice(GENERIC.length)}`)
  const writeComponent = ({ value }: Attribute): void => {
    if (!value?.parts.length) out.string('')
    else bindings.untrackedText({ ...value, parts: ['wx-', ...value.parts] })
  }
  writeFields(out, entries, writeComponent)
}
