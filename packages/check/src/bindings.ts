// The expressions of a template, for lints that look at each by itself.
import { operandsOf, valuesOf, walkTemplate, type Expression, type Template } from '@minac/ir'

export interface Bindings {
  /** Every expression, at any depth. */
  expressions: Expression[]
  /** The names that loops, `let:` and `slot:` declare anywhere. */
  locals: Set<string>
}

export function bindingsOf(template: Template): Bindings {
  const expressions: Expression[] = []
  const locals = new Set<string>()
  walkTemplate(template, (node) => {
    if (node.kind === 'let' || node.kind === 'slot-value') locals.add(node.name)
    if (node.kind === 'loop') for (const { name, visible } of [node.item, node.index]) if (visible) locals.add(name)
    for (const part of valuesOf(node).flatMap(({ parts }) => parts))
      if (typeof part !== 'string') expressions.push(part)
  })
  for (const node of expressions) for (const operand of operandsOf(node)) expressions.push(operand)
  return { expressions, locals }
}
