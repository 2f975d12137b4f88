import type { Token, TokenType } from '@minac/syntax'
import { EOF } from 'chevrotain'
import { ScriptTokens as T } from './tokens'

/** What can follow a `}` or a line break and still belong to the same statement. */
const CONTINUES = /^(?:else|catch|finally|[.?:,)\]{]|[-+*/%<>=&|^]+)$/

export function hasUnpairedBraces(tokens: readonly Token[]): boolean {
  const count = (type: TokenType): number => tokens.filter(({ tokenType }) => tokenType === type).length
  return count(T.OpenBrace) !== count(T.CloseBrace)
}

/**
 * How many tokens to skip from `first`, the start of a statement whose parse stopped at `fault`.
 * It is at least one, so that the parser always moves on.
 */
export function tokensInStatement(tokens: readonly Token[], first: number, fault: number): number {
  let braces = 0
  let brackets = 0
  let index = first
  for (; index < tokens.length; index++) {
    const token = tokens[index]!
    // Chevrotain pads its input with these.
    if (token.tokenType === EOF) break
    const { tokenType: type } = token
    const isPastFault = index >= fault && index > first
    if (isPastFault && braces === 0) {
      const previous = tokens[index - 1]!
      const startsLine = token.afterLineBreak && !CONTINUES.test(token.image) && previous.tokenType !== T.Comma
      const startsStatement = brackets <= 0 || type === T.Var || type === T.Return || type === T.If
      const followsSemicolon = index > fault && previous.tokenType === T.Semicolon
      if (type === T.CloseBrace || (startsLine && startsStatement) || (followsSemicolon && brackets <= 0)) break
      if (followsSemicolon && token.afterLineBreak) break
    }
    if (type === T.OpenBrace) braces++
    else if (type === T.CloseBrace) braces = Math.max(braces - 1, 0)
    else if (braces === 0 && (type === T.OpenParen || type === T.OpenBracket)) brackets++
    else if (braces === 0 && (type === T.CloseParen || type === T.CloseBracket)) brackets--
  }
  return index - first
}
