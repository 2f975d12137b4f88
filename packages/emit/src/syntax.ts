// Pieces of expression syntax that every printer needs.
import { BINARY_PRECEDENCE, PRECEDENCE, type Expression, type Primitive, type ScriptExpression } from '@minac/ir'
import type { Writer } from './writer'

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'

/** A short name for each number. No keyword has one letter, or a digit. */
export function shortName(index: number): string {
  return LETTERS[index % LETTERS.length]! + (index < LETTERS.length ? '' : Math.floor(index / LETTERS.length))
}

/** `undefined`, `NaN` and `Infinity` are written so that no variable of the host's can hide them. */
export function writePrimitive(out: Writer, value: Primitive): void {
  if (typeof value === 'string') out.string(value)
  else if (value === undefined) out.write('void 0')
  else if (typeof value === 'number' && !Number.isFinite(value)) out.write(Number.isNaN(value) ? '(0/0)' : '(1/0)')
  else out.write(String(value))
}

/** Spaces keep a word apart from its operand, and `- -a` from turning into `--a`. */
export function prefixOperator(operator: string): string {
  if (/^[a-z]/.test(operator)) return `${operator} `
  return /^[+-]/.test(operator) ? ` ${operator}` : operator
}

/** How tightly a node binds as it is written in a source. */
export function precedenceOf(node: Expression | ScriptExpression): number {
  switch (node.kind) {
    case 'sequence':
    case 'conditional':
    case 'unary':
      return PRECEDENCE[node.kind]
    case 'assign':
      return PRECEDENCE.assignment
    case 'binary':
      return BINARY_PRECEDENCE[node.operator]
    case 'update':
      return node.prefix ? PRECEDENCE.unary : PRECEDENCE.postfix
    default:
      return PRECEDENCE.member
  }
}
