import type { ScriptExpression } from '@minac/ir'
import { lack } from './unsupported'

/** Sound WXS that compiles here, but that wcc refuses or turns into broken JavaScript. */
export const REFUSALS = {
  numberForm: lack('this way of writing a number', 'Use plain digits, with one before the point: `0.5`, `1000`.'),
  dollar: lack('`$` in a name', 'Use letters, digits and `_`.'),
  keywordMember: lack('a reserved word after `.`', "Write it in brackets: `o['default']`."),
  reservedKey: lack('a number or a reserved word as a key', 'Put the key in quotes.'),
  reservedVariable: lack('a variable named `Math`, `Number` or `Date`', 'Give it another name.'),
  bareThis: lack('`this` or `arguments` as a value by itself here', 'Read a member of it: `this.x`, `arguments[0]`.'),
  shorthand: lack('a field without a value here', 'Write `{ name: name }`.'),
  caseLabel: lack('this `case` label', 'Use a number, a string, `true`, `false` or a plain variable.'),
  defaultFirst: lack('`default` anywhere but after the last `case`', 'Move it to the end.'),
  doWithoutBraces: lack('`do` without braces', 'Write `do { … } while (…)`.'),
  forWithTwoVariables: lack('two variables declared in a `for`', 'Declare the others before the loop.'),
  missingSemicolon: lack('`var` or a bare `return` that `}` or `else` follows on its line', 'Add a `;`.'),
  unpartedStatements: lack('statements with no `;` or line break of their own between them', 'Add a `;`.'),
  bracketedTarget: lack('`++` or `--` on brackets', 'Remove the brackets.'),
  commaInBranch: lack('commas between expressions as the body of `if` or `else`', 'Put braces round the body.'),
  memberOfConstant: lack('a member of this constant', 'Put the constant in brackets.'),
  literalInDivision: lack('a string or an array beside `/`', 'Put it in brackets.'),
} as const

export type Refusal = keyof typeof REFUSALS

/** Ordinary names here, but keywords to wcc. */
export const WCC_KEYWORDS = new Set(['Math', 'Number', 'Date'])

/** Whether wcc fails on `operand` as one of a row of operations; `before` and `after` are the operators beside it. */
export function refusalOfOperand(operand: ScriptExpression, before?: string, after?: string): Refusal | undefined {
  if (operand.kind === 'this' || operand.kind === 'arguments') return before ? 'bareThis' : undefined
  if (operand.parenthesized || !(after === '/' || (before === '/' && !after))) return undefined
  const isText = operand.kind === 'literal' && typeof operand.value === 'string'
  return isText || operand.kind === 'array' ? 'literalInDivision' : undefined
}

export function isMemberlessConstant(node: ScriptExpression): boolean {
  if (node.kind !== 'literal' || node.parenthesized) return false
  return typeof node.value === 'number' ? !Number.isFinite(node.value) : node.value === null || node.value === undefined
}
