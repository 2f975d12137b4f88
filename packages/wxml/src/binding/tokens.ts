import type { Dialect } from '@minac/ir'
import { CodeTokens, defineToken, SHARED_SPELLINGS, spelt, type Lexicon } from '@minac/syntax'

export const BindingTokens = {
  ...CodeTokens,
  InfixWord: defineToken('InfixWord', 'InfixWord', [CodeTokens.BinaryOperator, CodeTokens.Word]),
  OptionalDot: defineToken('OptionalDot', '"?."'),
  Ellipsis: defineToken('Ellipsis', '"..."'),
}

const SPELLINGS = new Map([
  ...SHARED_SPELLINGS,
  ...spelt('??', BindingTokens.Infix),
  ...spelt('?.', BindingTokens.OptionalDot),
  ...spelt('...', BindingTokens.Ellipsis),
])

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
