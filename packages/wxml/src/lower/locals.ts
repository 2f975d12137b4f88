// let: and slot:
import { camelCase, type Attribute, type TemplateNode } from '@minac/ir'
import { isIdentifier, type Span } from '@minac/source'
import { requiredValueOf } from './condition'
import { literalOf, type Lowering } from './context'

/** Each local is seen by those after it, by the element's attributes, and by all inside the element. */
export function wrapInLocals(
  content: TemplateNode[],
  locals: Attribute[],
  { start, end }: Span,
  lowering: Lowering,
): TemplateNode[] {
  return locals.reduceRight((children, attribute): TemplateNode[] => {
    const key = camelCase(attribute.name.slice(attribute.name.indexOf(':') + 1))
    const isLet = attribute.name.startsWith('let:')
    const name = isLet ? key : literalOf(attribute, lowering) || key
    if (!isIdentifier(name)) lowering.reporter.report('invalid-local-name', attribute, { name })
    if (!isLet) return [{ kind: 'slot-value', name, key, children, start, end }]
    return [{ kind: 'let', name, value: requiredValueOf(attribute, lowering), children, start, end }]
  }, content)
}

export function reportLocalBesideDirective(attribute: Attribute, { reporter }: Lowering): void {
  const advice = 'Move `wx:if` or `wx:for` to a `<block>` round the element.'
  reporter.report('refused-combination', attribute, { name: attribute.name, other: 'a `wx:` directive', advice })
}
