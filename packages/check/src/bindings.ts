// What the lints that span files need of a template. It is kept with the IR, so they need not walk it again.
import { operandsOf, valuesOf, walkTemplate, type CallNode, type Expression, type Template } from '@minac/ir'
import { perObject } from '@minac/source'

export const bindingsOf = perObject((template: Template) => {
  const expressions: Expression[] = []
  const locals = new Set<string>()
  const templateCalls: CallNode[] = []
  walkTemplate(template, (node) => {
    if (node.kind === 'call') templateCalls.push(node)
    if (node.kind === 'let' || node.kind === 'slot-value') locals.add(node.name)
    if (node.kind === 'loop') for (const { name, visible } of [node.item, node.index]) if (visible) locals.add(name)
    for (const part of valuesOf(node).flatMap(({ parts }) => parts))
      if (typeof part !== 'string') expressions.push(part)
  })
  for (const node of expressions) for (const operand of operandsOf(node)) expressions.push(operand)
  return {
    /** The names that loops, `let:` and `slot:` declare anywhere. */
    locals,
    templateCalls,
    calls: expressions.filter((node) => node.kind === 'call'),
    members: expressions.filter((node) => node.kind === 'member'),
    entries: expressions.flatMap((node) => (node.kind === 'object' ? node.entries : [])),
  }
})
