import type { Span } from '@minac/source'
import { createToken, type IToken, type TokenType } from 'chevrotain'

export type { TokenType }

export interface Token extends IToken, Span {
  afterLineBreak: boolean
}

/** `label` is how messages and the generated grammars name it. */
export function defineToken(name: string, label = name, categories: TokenType[] = []): TokenType {
  return createToken({ name, label, categories })
}

export function makeToken(tokenType: TokenType, image: string, start: number, end: number): Token {
  const tokenTypeIdx = tokenType.tokenTypeIdx!
  return { tokenType, tokenTypeIdx, image, startOffset: start, start, end, afterLineBreak: false, payload: undefined }
}

const Word = defineToken('Word')
const BinaryOperator = defineToken('BinaryOperator')
const PrefixOperator = defineToken('PrefixOperator')

/** The tokens that bindings and WXS share. */
export const CodeTokens = {
  Word,
  BinaryOperator,
  PrefixOperator,
  Name: defineToken('Name', 'Name', [Word]),
  Constant: defineToken('Constant', 'Constant', [Word]),
  Number: defineToken('Number'),
  String: defineToken('String'),
  Infix: defineToken('Infix', 'Infix', [BinaryOperator]),
  Sign: defineToken('Sign', 'Sign', [BinaryOperator, PrefixOperator]),
  Not: defineToken('Not', 'Not', [PrefixOperator]),
  PrefixWord: defineToken('PrefixWord', 'PrefixWord', [PrefixOperator, Word]),
  OpenParen: defineToken('OpenParen', '"("'),
  CloseParen: defineToken('CloseParen', '")"'),
  OpenBracket: defineToken('OpenBracket', '"["'),
  CloseBracket: defineToken('CloseBracket', '"]"'),
  OpenBrace: defineToken('OpenBrace', '"{"'),
  CloseBrace: defineToken('CloseBrace', '"}"'),
  Dot: defineToken('Dot', '"."'),
  Comma: defineToken('Comma', '","'),
  Colon: defineToken('Colon', '":"'),
  Question: defineToken('Question', '"?"'),
  /** Tokens that no rule takes: each parser turns them into a message of its own. */
  UnclosedString: defineToken('UnclosedString'),
  Foreign: defineToken('Foreign'),
}

/** Maps each of the space-separated `spellings` to a type. */
export function spelt(spellings: string, type: TokenType): [string, TokenType][] {
  return spellings.split(' ').map((spelling) => [spelling, type])
}

const SHARED_SPELLINGS: [string, TokenType][] = [
  ...spelt('true false null undefined', CodeTokens.Constant),
  ...spelt('* / % << >> >>> < > <= >= == != === !== & ^ | && ||', CodeTokens.Infix),
  ...spelt('+ -', CodeTokens.Sign),
  ...spelt('! ~', CodeTokens.Not),
  ...spelt('=> **', CodeTokens.Foreign),
]

/** The text of a token that has only one, which is then its label, in quotes. */
export function spellingOf({ LABEL = '' }: TokenType): string | undefined {
  return LABEL.startsWith('"') ? LABEL.slice(1, -1) : undefined
}

/** A language's keywords and punctuation: the shared ones, those of `extra`, and those that their labels spell. */
export function spellingsOf(
  vocabulary: Record<string, TokenType>,
  extra: [string, TokenType][],
): Map<string, TokenType> {
  const spellings = new Map([...SHARED_SPELLINGS, ...extra])
  for (const type of Object.values(vocabulary)) {
    const spelling = spellingOf(type)
    if (spelling) spellings.set(spelling, type)
  }
  return spellings
}

/** A leading zero makes a number octal, as in old JavaScript. */
export function numberValue(image: string): number {
  return /^0[0-7]+$/.test(image) ? parseInt(image, 8) : Number(image)
}

/** WeChat's classic compilers know digits and a point, but no exponent and no hexadecimal. */
export function isPlainNumber(image: string): boolean {
  return /^[\d.]+$/.test(image)
}
