import type { StyleDeclaration, ValuePart } from '@minac/ir'
import { excerpt, insertion, LIMITS, type Reporter, type Span } from '@minac/source'
import type { Declaration } from 'postcss'
import { reportLineComment } from './line-comment'
import { appendText, endOf, foldTrivia, hasOpenBracket, isQuoted, NAME, SPACE, STRING, tidy, TRIVIA } from './text'
import { acceptsProperty, acceptsValue } from './wcsc-declaration'

const PLAIN_PROPERTY = /^[A-Za-z_-][\w-]*$/
/** A leading `*` is the old hack for Internet Explorer. */
const CSS_PROPERTY = new RegExp(String.raw`^\*?(?!\d|$)${NAME}$`)
const NEEDS_SCAN = /rpx|url\(|\/\*|[\t\r\n\f]| {2}/i
const BRACKET_OR_STRING = new RegExp(String.raw`${STRING}|[()[\]{}]`, 'g')
const NEXT_DECLARATION = /(?!progid)[a-z-]+[ \t]*:/iy

/** Names and strings are matched only so that nothing inside them is taken for a length. */
const VALUE_TOKEN = new RegExp(
  [
    `(${TRIVIA})`,
    String.raw`([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)(\w*)`,
    String.raw`[uU][rR][lL]\(${SPACE}*(?:(${STRING})${SPACE}*|(?!["' \t\r\n\f])([^)\\]*(?:\\[^][^)\\]*)*))\)`,
    STRING,
    String.raw`(?:[A-Za-z_#@\u0080-\uffff-]|(?=\\[^]))${NAME}`,
  ].join('|'),
  'g',
)
/** An address with a scheme or a host, or a fragment of the page. */
const NOT_A_FILE = /^(?:[a-z][a-z\d+.-]*:|\/\/|#|$)/i

export function lowerDeclaration(node: Declaration, span: Span, reporter: Reporter): StyleDeclaration {
  const { start, end } = span
  const hasColon = node.raws.between !== ''
  const property = hasColon && PLAIN_PROPERTY.test(node.prop) ? node.prop : readOddProperty(node, start, reporter)
  if (!hasColon) return { kind: 'declaration', property, start, end }

  const valueStart = end - node.value.length
  if (!acceptsValue(reporter.source.text, valueStart, end)) {
    reporter.report('css-unsupported-value', { start: valueStart, end })
  }
  const text = node.value.trim()
  if (text.length > LIMITS.styleNesting && isTooDeep(text)) {
    reporter.report('nested-too-deeply', span, { construct: 'value', limit: LIMITS.styleNesting })
  }
  // In a custom property, white space alone is a value, and older engines tell it from none.
  if (text === '') return { kind: 'declaration', property, value: node.value ? [' '] : [], start, end }
  const isPlain = !NEEDS_SCAN.test(text) && !text.endsWith('\\')
  const value = isPlain ? [text] : splitValue(node.value, valueStart, property, reporter)
  return { kind: 'declaration', property, value, start, end }
}

function isTooDeep(value: string): boolean {
  let depth = 0
  for (const [token] of value.matchAll(BRACKET_OR_STRING)) {
    if (isQuoted(token)) continue
    depth += '([{'.includes(token) ? 1 : -1
    if (depth > LIMITS.styleNesting) return true
  }
  return false
}

function readOddProperty(node: Declaration, start: number, reporter: Reporter): string {
  const property = tidy(node.prop).trim()
  const span = { start, end: start + node.prop.length }
  const details = { text: excerpt(property || ':') }
  const isName = node.raws.between !== '' && CSS_PROPERTY.test(property)
  const isAccepted = acceptsProperty(node.prop)
  if (property.startsWith('//')) reportLineComment(start, isAccepted, reporter)
  else if (!isAccepted) reporter.report(isName ? 'css-unsupported-property' : 'css-invalid-property', span, details)
  else if (!isName) reporter.report('css-missing-colon', span, details)
  return property
}

function splitValue(text: string, base: number, property: string, reporter: Reporter): ValuePart[] {
  const parts: ValuePart[] = []
  let copied = 0
  let isLeftOpen: boolean | undefined
  const replace = (start: number, end: number, part: ValuePart): void => {
    appendText(parts, text.slice(copied, start))
    if (typeof part === 'string') appendText(parts, part)
    else parts.push(part)
    copied = end
  }

  VALUE_TOKEN.lastIndex = 0
  for (let match = VALUE_TOKEN.exec(text); match; match = VALUE_TOKEN.exec(text)) {
    const start = match.index
    const end = VALUE_TOKEN.lastIndex
    const trivia = match[1]
    const amount = match[2]
    const unit = match[3]
    const url = match[4] ?? match[5]
    if (unit === 'rpx') {
      // In `1rpx+2rpx` the sign is all that parts the two lengths.
      const keepsPlus = text[start] === '+' && start > 0 && /[\w%]/.test(text[start - 1]!)
      replace(keepsPlus ? start + 1 : start, end, { kind: 'rpx', amount: Number(amount) })
    } else if (trivia !== undefined && (start === 0 || end === text.length)) replace(start, end, '')
    else if (trivia !== undefined && trivia !== ' ') {
      replace(start, end, foldTrivia(text, start, end))
      const runsOn = trivia.includes('\n') && !/^(--|\/\/)/.test(property) && endOf(NEXT_DECLARATION, text, end) > end
      if (!runsOn) continue
      // A value with an open bracket has run on for that reason, which has been reported.
      isLeftOpen ??= hasOpenBracket(text)
      const span = { start: base + start - 1, end: base + start }
      if (!isLeftOpen) reporter.report('css-missing-semicolon', span, { property, mends: [insertion(span.end, ';')] })
    } else if (url !== undefined) {
      const address = isQuoted(url) ? url.slice(1, -1) : url.trimEnd()
      if (NOT_A_FILE.test(address)) continue
      replace(start, end, { kind: 'url', text: match[0], address, start: base + start, end: base + end })
    }
  }
  appendText(parts, text.slice(copied))
  return parts.length > 0 ? parts : [' ']
}
