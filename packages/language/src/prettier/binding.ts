// The spaces and quotes in bindings. Brackets, numbers and the order of tokens stay as they were written.
import { scanBinding } from '@minac/wxml'
import type { Dialect } from '@minac/ir'

export interface BindingStyle {
  dialect: Dialect
  bracketSpacing: boolean
  /** Whether `"a"` becomes `'a'`. */
  changesQuotes: boolean
}

const ENDS_OPERAND = /[\w$"')\]}]$|\d\.$/
const INFIX = /^(?:[-+*/%<>=&|^]+|!==?|\?\??)$/
/** One dialect reads these as operators, and the other may read them as names. */
const WORD_OPERATOR = /^(?:typeof|void|instanceof)$/

function withSingleQuotes(token: string): string {
  return token.startsWith('"') && !token.includes("'") ? `'${token.slice(1, -1)}'` : token
}

function joinTokens(tokens: string[], bracketSpacing: boolean): string {
  /** The brackets that are open, and each `?` that waits for its `:`. */
  const open: string[] = []
  let text = ''
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1] ?? ''
    const isInfix = token === ':' ? open.at(-1) === '?' : INFIX.test(token) && ENDS_OPERAND.test(previous)
    if (/^[([{?]$/.test(token)) open.push(token)
    else if (/^[)\]}]$/.test(token) || (token === ':' && isInfix)) open.pop()

    // Two braces that touch would start or end a binding.
    const isInsideBraces = (previous === '{') !== (token === '}')
    if (isInsideBraces && (bracketSpacing || previous === token)) text = `${text.trimEnd()} `
    else if (/^[)\]}]$/.test(token)) text = text.trimEnd()
    else if (/^[+-]$/.test(token) && text.endsWith(token)) text += ' '
    text += isInfix ? ` ${token} ` : token === ',' || token === ':' ? `${token} ` : token
  }
  return text.trimEnd()
}

/** `gaps` has what stands before each token, and what stands after the last. */
function printBinding(written: string[], gaps: string[], style: BindingStyle): string {
  const tokens = style.changesQuotes ? written.map(withSingleQuotes) : written
  const inside = tokens.some((token) => WORD_OPERATOR.test(token))
    ? tokens.map((token, index) => (index > 0 && gaps[index] ? ` ${token}` : token)).join('')
    : joinTokens(tokens, style.bracketSpacing)
  const pad = style.bracketSpacing || /^\{|\}$/.test(inside) ? ' ' : ''
  return `{{${pad}${inside}${pad}}}`
}

/** Tidies each binding in text or in an attribute's value, and nothing round them. */
export function tidyBindings(text: string, style: BindingStyle): string {
  // The dialects differ in what a backslash hides.
  if (text.includes('\\')) return text
  let result = ''
  let copied = 0
  for (let start = text.indexOf('{{'); start >= 0; start = text.indexOf('{{', copied)) {
    const binding = scanBinding(text, start, style.dialect)
    if (!('tokens' in binding)) break
    const { tokens, end } = binding
    const gaps = [...tokens, { start: end - 2 }].map((token, index) =>
      text.slice(tokens[index - 1]?.end ?? start + 2, token.start),
    )
    // One with comments, or that its author has broken into lines, is left as it is.
    const isPlain = tokens.length > 0 && gaps.every((gap) => /^[ \t]*$/.test(gap))
    const images = tokens.map((token) => token.image)
    result += text.slice(copied, start) + (isPlain ? printBinding(images, gaps, style) : text.slice(start, end))
    copied = end
  }
  return result + text.slice(copied)
}
