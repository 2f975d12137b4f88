// What an element renders, before its directives are applied.
import type { Attribute, TemplateNode } from '@minac/ir'
import { GLASS_EASEL_REFUSALS } from '../glass-easel-refusals'
import type { WxmlElement } from '../syntax-tree'
import { addReference, findAttribute, literalOf, type Lowering } from './context'
import { lowerTemplate } from './template'

function lowerLink(element: WxmlElement, kind: 'import' | 'include', lowering: Lowering): TemplateNode[] {
  const { attributes, start, end } = element
  const src = findAttribute(attributes, 'src')
  lowering.lowerChildren(element.children)
  const reference = src && literalOf(src, lowering) && addReference(kind, src, lowering)
  if (reference) return [{ kind, reference, sharesScope: lowering.dialect === 'classic', start, end }]
  const span = { start, end: start + kind.length + 1 }
  lowering.reporter.report('link-without-src', span, { tag: kind })
  if (lowering.dialect !== 'classic')
    lowering.reporter.report('refused-by-glass-easel', span, GLASS_EASEL_REFUSALS.linkWithoutSrc)
  return []
}

/** `isSteered` tells that a directive wraps the result, which then needs no group of its own. */
export function lowerContent(
  element: WxmlElement,
  attributes: Attribute[],
  isSteered: boolean,
  lowering: Lowering,
): TemplateNode[] {
  const { tag, start, end } = element
  switch (tag) {
    case 'template':
      return lowerTemplate(element, lowering)
    case 'import':
    case 'include':
      return lowerLink(element, tag, lowering)
    case 'block': {
      const children = lowering.lowerChildren(element.children)
      const slot = lowering.dialect === 'classic' ? undefined : findAttribute(attributes, 'slot')?.value
      return !slot && (isSteered || children.length === 0) ? children : [{ kind: 'group', slot, children, start, end }]
    }
    default:
      if (tag.startsWith('wx-') && lowering.dialect === 'classic') {
        lowering.reporter.report('reserved-tag', { start, end: start + tag.length + 1 }, { tag })
      }
      return [{ kind: 'element', tag, attributes, children: lowering.lowerChildren(element.children), start, end }]
  }
}
