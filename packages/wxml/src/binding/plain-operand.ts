import type { Dialect, Expression } from '@minac/ir'
import { literalAt, type Token } from '@minac/syntax'
import { decodeString } from '../decode'
import { BindingTokens as T } from './tokens'

export function stringOf({ image, start, end }: Token, dialect: Dialect): Expression {
  return { kind: 'literal', value: decodeString(image.slice(1, -1), dialect), start, end }
}

/** The string or path that `endOfPlainOperand` has found between two indexes. */
export function readPlainOperand(tokens: readonly Token[], from: number, to: number, dialect: Dialect): Expression {
  const first = tokens[from]!
  if (first.tokenType === T.String) return stringOf(first, dialect)
  let node: Expression = { kind: 'name', name: first.image, start: first.start, end: first.end }
  for (let i = from + 2; i < to; i += 2) {
    const word = tokens[i]!
    node = { kind: 'member', object: node, key: literalAt(word, word.image), start: first.start, end: word.end }
  }
  return node
}
