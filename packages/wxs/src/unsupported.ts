// JavaScript that WXS lacks, recognised where a parse stops, so that the message can say what to write instead.
import type { Advice, Span } from '@minac/source'
import type { Token } from '@minac/syntax'
import { ScriptTokens as T } from './tokens'

export interface Lack {
  construct: string
  advice: Advice
}

export function lack(construct: string, advice: Advice): Lack {
  return { construct, advice }
}

const FOR_IN = 'Count through an array with `for (var i = 0; i < list.length; i++)`.'
const WRITE_VAR = { text: 'Write `var`.', mends: [{ text: 'var' }] }
const MODULES = "Use `require('./file.wxs')` and `module.exports`."

/** By the word before the token that did not fit. */
const AFTER_WORD = new Map([
  ['let', lack('`let`', WRITE_VAR)],
  ['const', lack('`const`', WRITE_VAR)],
  ['try', lack('`try` or `catch`', 'Test for the bad case first; a call that throws gives undefined to the template.')],
  ['new', lack('`new`', 'Use `getDate()` and `getRegExp()`, or a function that returns an object.')],
  ['class', lack('classes', 'Use a function that returns an object.')],
  ['async', lack('`async` functions', 'Do that work in the page’s logic.')],
  ['await', lack('`await`', 'Do that work in the page’s logic.')],
  ['import', lack('`import`', MODULES)],
  ['export', lack('`export`', MODULES)],
  ['throw', lack('`throw`', 'Return a value that stands for the failure.')],
])

/** By the token that did not fit. */
const AT_TOKEN = new Map([
  ['=>', lack('arrow functions', 'Write `function (x) { return … }`.')],
  ['`', lack('template strings', 'Join strings with `+`.')],
  ['/', lack('regular expression literals', "Write `getRegExp('pattern', 'flags')`.")],
  ['**', lack('`**`', 'Write `Math.pow(a, b)`.')],
  ['??', lack('`??`', 'Write `a == null ? b : a`.')],
  ['?.', lack('`?.`', 'Write `a && a.b`.')],
  ['...', lack('spread or rest syntax', 'Use `concat`, or `arguments`.')],
  ['in', lack('`in` or `for…in`', `Compare a member with \`undefined\`. ${FOR_IN}`)],
  ['of', lack('`for…of`', FOR_IN)],
  ['instanceof', lack('`instanceof`', "Compare the `constructor` string: `v.constructor === 'Array'`.")],
])

const DESTRUCTURING = lack('destructuring', 'Declare each variable by itself: `var a = o.a`.')
const METHOD = lack('method shorthand', 'Write `{ name: function () { … } }`.')

/** `before` and `after` are the tokens round `found`, where the parser wanted `expected`. */
export function findUnsupported(
  before: Token,
  found: Token,
  after: Token,
  expected: string,
): (Lack & { span: Span }) | undefined {
  const at = (span: Span, known: Lack | undefined): (Lack & { span: Span }) | undefined => known && { ...known, span }
  if (before.tokenType === T.Name && AFTER_WORD.has(before.image)) return at(before, AFTER_WORD.get(before.image))
  if (found.tokenType === T.CloseParen && after.image === '=>') return at(after, AT_TOKEN.get('=>'))
  if (before.tokenType === T.Var && /^[[{]/.test(found.image)) return at(found, DESTRUCTURING)
  if (expected === '`:`' && before.tokenType === T.Name && found.tokenType === T.OpenParen) return at(before, METHOD)
  return at(found, AT_TOKEN.get(found.image.startsWith('`') ? '`' : found.image))
}
