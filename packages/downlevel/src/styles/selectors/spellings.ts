// Valid selectors that wcsc takes only in another spelling.
import { combinations, eachChoice, mapSimples, type SelectorContext, type SelectorPass } from './model'

const WITH_FLAG = /^(:not\()?(\[[^=]*=)\s*("[^"]*"|'[^']*'|[^\s"']+(?=\s))\s*([is])\s*\]\)?$/i
/** A value with more letters than this has too many mixes of case to list. */
const MOST_LETTERS = 3

/** `3n - 1` is `3n-1`. */
export const closeUpNth: SelectorPass = (selector) => [
  mapSimples(selector, (simple) =>
    simple.replace(/(:nth-[\w-]+\()([^()]*)\)/gi, (whole, opener: string, argument: string) =>
      /\bof\b/.test(argument) ? whole : `${opener}${argument.replace(/\s+/g, '').replace(/^\+/, '')})`,
    ),
  ),
]

function inEveryCase(value: string, context: SelectorContext): string[] {
  const cases = [...value].map((letter) =>
    /[a-z]/i.test(letter) ? [letter.toLowerCase(), letter.toUpperCase()] : [letter],
  )
  if (cases.filter(({ length }) => length > 1).length <= MOST_LETTERS)
    return combinations(cases).map((letters) => letters.join(''))
  const reason = `WXSS has no flag \`i\`, so ${value} matches only as written, in one case, or with a first capital`
  context.warn(reason, 'List the values that occur, without the flag.')
  const lower = value.toLowerCase()
  return [...new Set([value, lower, value.toUpperCase(), lower.replace(/[a-z]/, (letter) => letter.toUpperCase())])]
}

/** The ways to write `simple`, each a list of simple selectors. */
function withoutFlag(simple: string, context: SelectorContext): string[][] {
  const [, negation, head, value, flag] = WITH_FLAG.exec(simple) ?? []
  if (value === undefined) return [[simple]]
  const tests = (flag!.toLowerCase() === 'i' ? inEveryCase(value, context) : [value]).map((text) => `${head}${text}]`)
  return negation ? [tests.map((test) => `:not(${test})`)] : tests.map((test) => [test])
}

/** `[a=b i]` is `[a=b], [a=B]`. */
export const dropAttributeFlags: SelectorPass = (selector, context) =>
  eachChoice(selector, ({ simples }) =>
    combinations(simples.map((simple) => withoutFlag(simple, context))).map((lists) => lists.flat()),
  ) ?? [selector]
