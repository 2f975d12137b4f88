// <template name> and <template is>
import type { Attribute, TemplateNode, Value } from '@minac/ir'
import type { WxmlElement } from '../syntax-tree'
import { findAttribute, literalOf, type Lowering } from './context'

/** Data is one binding; spaces round it do not make it a string, as they would elsewhere. */
export function dataOf(attribute: Attribute | undefined, { reporter }: Lowering): Value | undefined {
  const value = attribute?.value
  if (!value || value.parts.length === 0) return undefined
  const parts = value.parts.filter((part) => typeof part !== 'string' || part.trim() !== '')
  if (parts.length === 1 && typeof parts[0] !== 'string') return { ...value, parts }
  if (reporter.errorCount === 0 || value.parts.every((part) => typeof part !== 'string' || !part.includes('{{'))) {
    reporter.report('invalid-template-data', value)
  }
  return undefined
}

export function isTemplateCall({ attributes }: WxmlElement): boolean {
  return !findAttribute(attributes, 'name') && !!findAttribute(attributes, 'is')
}

export function lowerTemplate(element: WxmlElement, lowering: Lowering): TemplateNode[] {
  const { attributes, start, end } = element
  // Definitions count wherever they stand, so children are lowered even where they are then dropped.
  const children = lowering.lowerChildren(element.children)
  if (isTemplateCall(element)) {
    const is = findAttribute(attributes, 'is')!
    const name = is.value ?? { parts: [], start: is.start, end: is.end }
    return [{ kind: 'call', name, data: dataOf(findAttribute(attributes, 'data'), lowering), start, end }]
  }
  const name = literalOf(findAttribute(attributes, 'name'), lowering)
  if (name) lowering.definitions.set(name, { name, children, start, end })
  return []
}
