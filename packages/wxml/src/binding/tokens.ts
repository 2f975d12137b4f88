import type { Dialect } from '@minac/ir'
import { CodeTokens, defineToken, spellingsOf, spelt, type Lexicon } from '@minac/syntax'

export const BindingTokens = {
  ...CodeTokens,
  InfixWord: defineToken('InfixWord', 'InfixWord', [CodeTokens.BinaryOperator, CodeTokens.Word]),
  OptionalDot: defineToken('OptionalDot', '"?."'),
  Ellipsis: defineToken('Ellipsis', '"..."'),
}

const SPELLINGS = spellingsOf(BindingTokens, spelt('??', BindingTokens.Infix))

export const LEXICONS: Record<Dialect, Lexicon> = {
  classic: {
    spellings: SPELLINGS,
    // wcc finds the end of a binding first, so `}}` ends a comment too.
    comment: /\/\*[^]*?(?:\*\/|(?=\}\})|$)/y,
    string: /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/y,
  },
  'glass-easel': {
    spellings: SPELLINGS,
    comment: /\/\*[^]*?(?:\*\/|$)/y,
    string: /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/y,
  },
}
