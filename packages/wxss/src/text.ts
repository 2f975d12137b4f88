// The lexical pieces of CSS that selectors, values and preludes share, as sources of regular expressions.

export const SPACE = String.raw`[ \t\r\n\f]`
export const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`
export const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'`
const NAME_CHARACTER = String.raw`[\w\u0080-\uffff-]`
/** Each escape matches in one way only, so that a failing pattern cannot backtrack through them. */
const ESCAPE = String.raw`\\(?:(?:[\da-fA-F]{6}|[\da-fA-F]{1,5}(?![\da-fA-F]))(?:\r\n|${SPACE})?|[^\da-fA-F])`
/** May be empty. */
export const NAME = `${NAME_CHARACTER}*(?:${ESCAPE}${NAME_CHARACTER}*)*`
/** White space and comments, in any order. */
export const TRIVIA = `(?:${SPACE}+|${COMMENT})+`

const TRIVIA_HERE = new RegExp(String.raw`(?:${SPACE}+|/\*[^]*?\*/)*`, 'y')
export const STRINGS = new RegExp(STRING, 'g')
const COMMENTS = new RegExp(COMMENT, 'g')
const TRIVIA_OR_LITERAL = new RegExp(`${STRING}|${ESCAPE}|(${TRIVIA})`, 'g')
const ENDS_WORD = new RegExp(`${NAME_CHARACTER}|[.#@/]`)
const STARTS_WORD = new RegExp(String.raw`${NAME_CHARACTER}|[\\(%*]`)

/** Where a sticky pattern ends, or `start` if it does not match. */
export function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}

/** The offset after any white space and closed comments at `offset`. */
export function skipTrivia(text: string, offset: number): number {
  return endOf(TRIVIA_HERE, text, offset)
}

/** The least that can stand for the trivia from `start` to `end`: a bare comment parts two words, but is no space. */
export function foldTrivia(text: string, start: number, end: number): string {
  if (text[start] !== '/' || text.slice(start, end).replace(COMMENTS, '') !== '') return ' '
  return ENDS_WORD.test(text.charAt(start - 1)) && STARTS_WORD.test(text.charAt(end)) ? '/**/' : ''
}

/** Drops comments and folds white space, outside strings. */
export function tidy(text: string): string {
  return text.replace(TRIVIA_OR_LITERAL, (match, trivia: string | undefined, start: number) =>
    trivia ? foldTrivia(text, start, start + match.length) : match,
  )
}

/** Whether more brackets open than close, outside strings. */
export function hasOpenBracket(text: string): boolean {
  const bare = text.replace(STRINGS, '')
  return bare.split(/[([{]/).length > bare.split(/[)\]}]/).length
}

export function isQuoted(text: string): boolean {
  return text[0] === '"' || text[0] === "'"
}

/** Adds text to a list of parts, joining it to any text that ends the list. */
export function appendText<Part>(parts: (Part | string)[], text: string): void {
  if (text === '') return
  const last = parts.length - 1
  if (last >= 0 && typeof parts[last] === 'string') parts[last] += text
  else parts.push(text)
}
