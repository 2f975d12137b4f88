// Selectors, values and the conditions of at-rules. Only their white space changes.
import { doc, type Doc, type ParserOptions } from 'prettier'
import { lineBreakFor, verbatim } from './layout'

const { fill, group, hardline, indent, join, line, softline } = doc.builders

/** Strings, addresses, comments and attribute selectors are whole tokens. wcsc keeps the spaces inside `url( )`. */
export const STRING = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'`
const TOKEN = new RegExp(
  String.raw`${STRING}|url\((?:${STRING}|[^)])*\)|/\*[^]*?\*/|//|\[(?:${STRING}|[^\]])*\]|[ \t\r\n\f]+|[\w#%.-]+|[^]`,
  'gi',
)
const SPACE = /^[ \t\r\n\f]/
const COMBINATOR = /^[>+~]$/
const KEEPS_ITS_LINES = /^grid(?:-area|-template(?:-areas|-columns|-rows)?)?$/

function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? []
}

function trimSpaces(tokens: string[]): string[] {
  const isWord = (token: string): boolean => !SPACE.test(token)
  return tokens.slice(Math.max(tokens.findIndex(isWord), 0), tokens.findLastIndex(isWord) + 1)
}

function depthChangeAt(token: string): number {
  return Number(token === '(') - Number(token === ')')
}

/** Cuts at each separator that stands outside all brackets, and trims the pieces. */
function split(tokens: string[], separator: RegExp): string[][] {
  const pieces: string[][] = [[]]
  let depth = 0
  for (const token of tokens) {
    depth += depthChangeAt(token)
    if (depth === 0 && separator.test(token)) pieces.push([])
    else pieces.at(-1)!.push(token)
  }
  return pieces.map(trimSpaces)
}

function hasPairedBrackets(tokens: string[]): boolean {
  let depth = 0
  for (const token of tokens) {
    depth += depthChangeAt(token)
    if (depth < 0) return false
  }
  return depth === 0
}

/** Whether its spaces can be changed by rule: it has no comment, escape, open bracket or empty item. */
function isRegular(tokens: string[]): boolean {
  const words = tokens.filter((token) => !SPACE.test(token))
  const hasEmptyItem = words.some(
    (token, index) =>
      token === ',' && (/^[,(]$/.test(words[index - 1] ?? ',') || /^[,)]$/.test(words[index + 1] ?? ',')),
  )
  return !hasEmptyItem && hasPairedBrackets(words) && !words.some((token) => /^(?:\/[*/]|[\\{};"'[]$)/.test(token))
}

/** `//` starts no comment in WXSS, but people write it. */
export function hasLineComment(text: string): boolean {
  return tokensOf(text).includes('//')
}

/** Keeps the lines, and only indents them. */
export function printLines(text: string): Doc {
  return tokensOf(text).map((token) =>
    SPACE.test(token) && token.includes('\n') ? lineBreakFor(token) : verbatim(token),
  )
}

/** On one line, with a space after each comma and none inside brackets. */
function printFlat(tokens: string[]): string {
  const pieces = tokens.map((token, index) => {
    if (!SPACE.test(token)) return token === ',' ? ', ' : token
    return /^[,(]$/.test(tokens[index - 1] ?? '') || /^[,)]$/.test(tokens[index + 1] ?? '') ? '' : ' '
  })
  return pieces.join('')
}

function printComplexSelector(tokens: string[]): Doc {
  let depth = 0
  const spaced = tokens.flatMap((token) => {
    depth += depthChangeAt(token)
    return depth === 0 && COMBINATOR.test(token) ? [' ', token, ' '] : token
  })
  const words = split(spaced, SPACE)
    .filter((word) => word.length > 0)
    .map(printFlat)
  const parts = words.map((word, index) =>
    index === 0 ? word : [COMBINATOR.test(words[index - 1]!) ? ' ' : line, word],
  )
  return group(indent(parts))
}

export function printSelector(selector: string): Doc {
  const tokens = tokensOf(selector)
  // wcsc drops the character after a slash, as in `/deep/`.
  if (!isRegular(tokens) || tokens.includes('/') || selector.includes('>>')) return printLines(selector)
  return join([',', hardline], split(tokens, /^,$/).map(printComplexSelector))
}

/** A word of a value, with the arguments of any function in it. */
function printWord(tokens: string[]): Doc {
  const parts: Doc[] = []
  let depth = 0
  let firstArgument = 0
  for (const [index, token] of tokens.entries()) {
    if (depth === 0) firstArgument = index + 1
    depth += depthChangeAt(token)
    if (depth === 0) parts.push(token === ')' ? printArguments(tokens.slice(firstArgument, index)) : verbatim(token))
  }
  return parts
}

function printArguments(tokens: string[]): Doc {
  const items = split(tokens, /^,$/).map(printWords)
  return group(['(', indent([softline, join([',', line], items)]), softline, ')'])
}

function printWords(tokens: string[]): Doc {
  const words = split(tokens, SPACE).map(printWord)
  return words.length === 1 ? words : group(indent(fill(join(line, words))))
}

function printItems(property: string, tokens: string[]): Doc {
  const items = split(tokens, /^,$/)
  if (items.length === 1) return [' ', printWords(tokens)]
  const printed = items.map(printWords)
  const takesLineForEach = !property.startsWith('--') && items.some((item) => split(item, SPACE).length > 1)
  if (takesLineForEach) return indent([hardline, join([',', hardline], printed)])
  const withCommas = printed.map((item, index) => (index < printed.length - 1 ? [item, ','] : item))
  return group(indent([line, fill(join(line, withCommas))]))
}

/** All that follows the colon. */
export function printValue(property: string, written: string): Doc {
  const all = trimSpaces(tokensOf(written))
  // A second colon is a missing semicolon, or a filter for Internet Explorer.
  if (!isRegular(all) || all.includes(':')) return [' ', verbatim(all.join(''))]
  const bang = all.lastIndexOf('!')
  const hasFlag = bang > 0 && !all.slice(bang).includes(')')
  const tokens = hasFlag ? trimSpaces(all.slice(0, bang)) : all
  const flag = hasFlag ? ` ${printFlat(all.slice(bang))}` : ''
  const rows = KEEPS_ITS_LINES.test(property) ? split(tokens, /^\s*\n/) : []
  if (rows.length > 1) return [indent(rows.map((row) => [hardline, printFlat(row)])), flag]
  return [printItems(property, tokens), flag]
}

/** All that follows the name of an at-rule. */
export function printPrelude(name: string, written: string, { singleQuote }: ParserOptions): Doc {
  const tokens = trimSpaces(tokensOf(written))
  if (tokens.length === 0) return ''
  const gap = SPACE.test(written) || name === 'import' ? ' ' : ''
  if (!isRegular(tokens)) return [gap, verbatim(tokens.join(''))]
  const text = printFlat(tokens)
  // wcsc replaces an import by its rules, so these quotes never reach the page.
  const path = name === 'import' ? /^["']([^"'\\:]*)["']$/.exec(text)?.[1] : undefined
  if (path !== undefined) return singleQuote ? ` '${path}'` : ` "${path}"`
  const hasFeatures = (name === 'media' || name === 'supports') && !/["']|(?:selector|url)\(/i.test(text)
  return [gap, verbatim(hasFeatures ? text.replace(/(\([\w-]+) ?: ?/g, '$1: ') : text)]
}
