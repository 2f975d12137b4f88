// wx:if, wx:elif and wx:else
import type { Attribute, Branch, ConditionNode, TemplateNode, Value } from '@minac/ir'
import { LIMITS, type Span } from '@minac/source'
import type { Lowering } from './context'

const ELSE_MENDS = [
  { text: 'wx:elif', at: 'wx:else' },
  { text: 'wx:else', title: 'Remove the value' },
]

export function requiredValueOf(directive: Attribute, { reporter }: Lowering): Value {
  if (!directive.value) reporter.report('directive-without-value', directive, { name: directive.name })
  return directive.value ?? { parts: [], start: directive.start, end: directive.end }
}

export function createBranch(directive: Attribute, children: TemplateNode[], span: Span, lowering: Lowering): Branch {
  if (directive.name === 'wx:else' && directive.value?.parts.length)
    lowering.reporter.report('else-with-value', directive, { mends: ELSE_MENDS })
  const test = directive.name === 'wx:else' ? undefined : requiredValueOf(directive, lowering)
  return { test, children, start: span.start, end: span.end }
}

export function startCondition(branch: Branch): ConditionNode {
  return { kind: 'condition', branches: [branch], start: branch.start, end: branch.end }
}

function adviceAfter(previous: TemplateNode | undefined): string {
  if (previous?.kind === 'loop')
    return '`wx:for` runs outside `wx:if` on one element. Move the `wx:if` to a `<block>` round it.'
  if (previous?.kind === 'scope-data')
    return 'On a `<block>`, `wx:scope-data` stands outside the condition. Move it to an element inside.'
  return 'Put it straight after an element with `wx:if` or `wx:elif`, with only comments between them.'
}

/** Adds a `wx:elif` or `wx:else` to the condition just before it; `previous` is whatever node stands there. */
export function continueCondition(
  previous: TemplateNode | undefined,
  directive: Attribute,
  branch: Branch,
  { reporter }: Lowering,
): ConditionNode {
  if (previous?.kind !== 'condition' || !previous.branches.at(-1)!.test) {
    reporter.report('branch-without-if', directive, { name: directive.name, advice: adviceAfter(previous) })
    return startCondition(branch)
  }
  previous.branches.push(branch)
  if (previous.branches.length === LIMITS.chainLength + 1) {
    reporter.report('nested-too-deeply', directive, { construct: 'chain of branches', limit: LIMITS.chainLength })
  }
  previous.end = branch.end
  return previous
}
