import { CodeTokens, defineToken, spellingsOf, spelt, type Lexicon, type TokenType } from '@minac/syntax'

function keyword(word: string): TokenType {
  return defineToken(word[0]!.toUpperCase() + word.slice(1), `"${word}"`, [CodeTokens.Word])
}

const AssignmentOperator = defineToken('AssignmentOperator')

export const ScriptTokens = {
  ...CodeTokens,
  Var: keyword('var'),
  Function: keyword('function'),
  Return: keyword('return'),
  If: keyword('if'),
  Else: keyword('else'),
  For: keyword('for'),
  While: keyword('while'),
  Do: keyword('do'),
  Switch: keyword('switch'),
  Case: keyword('case'),
  Default: keyword('default'),
  Break: keyword('break'),
  Continue: keyword('continue'),
  This: keyword('this'),
  Arguments: keyword('arguments'),
  Require: keyword('require'),
  AssignmentOperator,
  Equals: defineToken('Equals', '"="', [AssignmentOperator]),
  CompoundAssignment: defineToken('CompoundAssignment', 'CompoundAssignment', [AssignmentOperator]),
  Increment: defineToken('Increment'),
  Arrow: defineToken('Arrow', '"=>"'),
  Semicolon: defineToken('Semicolon', '";"'),
}

/** `let`, `new`, `try` and their like are not here: to wcc they are ordinary names. */
export const LEXICON: Lexicon = {
  spellings: spellingsOf(ScriptTokens, [
    ...spelt('NaN Infinity', ScriptTokens.Constant),
    ...spelt('typeof void delete', ScriptTokens.PrefixWord),
    ...spelt('+= -= *= /= %= <<= >>= >>>= &= |= ^=', ScriptTokens.CompoundAssignment),
    ...spelt('++ --', ScriptTokens.Increment),
    ...spelt('?? ?. ...', ScriptTokens.Foreign),
  ]),
  comment: /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y,
  string: /"[^"\\\n]*(?:\\\r?[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\\r?[^][^'\\\n]*)*'/y,
}
