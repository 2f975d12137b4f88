// A file's IR as text, less all that formatting may change. Two files with the same meaning compile to the same result.
import type { ScriptExpression, ViewFile } from '@minac/ir'
import { STRING } from './style-text'

type Fields = Record<string, unknown>

const SPARE_SPACE_IN_VALUE = new RegExp(String.raw`(${STRING})|(?<=[,(]) | (?=[,)!])`, 'g')
const SPARE_SPACE_IN_PRELUDE = new RegExp(String.raw`(${STRING})|(?<=[,(:]) | (?=[,):])`, 'g')

function withoutSpareSpace(parts: unknown[], spare: RegExp): unknown[] {
  return parts
    .map((part) => (typeof part === 'string' ? part.replace(spare, '$1') : part))
    .filter((part) => part !== '')
}

/** Whether a `void` or `delete` stands in the expression, with no brackets of any kind round it. */
function hasOpenVoid(node: ScriptExpression): boolean {
  const isOpenIn = (...operands: ScriptExpression[]): boolean =>
    operands.some((operand) => !operand.parenthesized && hasOpenVoid(operand))
  switch (node.kind) {
    case 'unary':
      return node.operator === 'void' || node.operator === 'delete' || isOpenIn(node.operand)
    case 'binary':
      return isOpenIn(node.left, node.right)
    case 'assign':
      return isOpenIn(node.value)
    case 'conditional':
      return isOpenIn(node.test, node.whenFalse)
    case 'sequence':
      return isOpenIn(...node.items)
    default:
      return false
  }
}

/**
 * Brackets mean nothing once the tree is built, except where wcc builds another tree.
 * - `void` and `delete` take in all that follows: `void 0 === a` is `void (0 === a)`.
 * - `- -a` becomes `--a`.
 */
function bracketsMatter(node: ScriptExpression, isSigned: boolean): boolean {
  return hasOpenVoid(node) || (isSigned && node.kind === 'unary')
}

function simplify(this: Fields, key: string, value: unknown): unknown {
  if (key === 'start' || key === 'end' || key === 'parenthesized') return undefined
  // The source text of a WXML value. One with backslashes is never touched.
  if (key === 'escaped' && 'parts' in this) return undefined
  if (Array.isArray(value)) {
    if (this.kind === 'declaration' && key === 'value') return withoutSpareSpace(value, SPARE_SPACE_IN_VALUE)
    if (key === 'prelude') return withoutSpareSpace(value, SPARE_SPACE_IN_PRELUDE)
    return key === 'body' ? value.filter((node: Fields) => node.kind !== 'empty') : value
  }
  if (typeof value !== 'object' || value === null) return value
  const isSigned = this.kind === 'unary' && /^[+-]$/.test(this.operator as string)
  const node = value as ScriptExpression
  return node.parenthesized && bracketsMatter(node, isSigned) ? ['brackets', { ...node, parenthesized: false }] : value
}

export function meaningOf({ ir }: ViewFile): string {
  return JSON.stringify(ir, simplify)
}
