import type { Dialect } from '@minac/ir'
import { excerpt, LIMITS, type Reporter, type Span } from '@minac/source'
import { Char, makeToken, type Token, type TokenType } from '@minac/syntax'
import { GLASS_EASEL_REFUSALS } from '../glass-easel-refusals'
import { ValueScanner, type ScannedValue } from './scan-value'
import { MarkupTokens as T } from './tokens'

const NAME = '[A-Za-z_:-][\\w:.-]*'
const SPACE = '[ \\t\\r\\n]*'
const TAG_START = new RegExp(`<${SPACE}(${NAME})`, 'y')
/** wcc allows a space after `<`, but this is text such as `a < b`. */
const COMPARISON = /<[ \t]+[^<>"']*</y
const END_TAG = new RegExp(`</${SPACE}(${NAME})?${SPACE}(?:(>)|[^<>]*>?)`, 'y')
const ATTRIBUTE_NAME = new RegExp(NAME, 'y')
/** Matches up to the `=` of an attribute that needs none of the care below: most do not. */
const ORDINARY_ATTRIBUTE = /[A-Za-z_:-][\w:-]*(?=="[^"\\\n]*")/y
const BLANK = /[ \t\r\n]+(?=<[A-Za-z/!]|$)/y
/** A stray word in a tag, with the value that it may have, so that `@tap="go"` is one fault. */
const STRAY = /(?:"[^"\n]*"|'[^'\n]*'|[^\s<>/]|\/(?!>))+|[^]/y
const UNQUOTED_VALUE = /[^\s<>/="']|\/(?!>)/y
/** wcc takes `a=b c"` for `a="b c"`. */
const WITHOUT_OPENING_QUOTE = /(?<==)[A-Za-z_][^"\n<>=]*"(?=[\s/>])/y
const NEXT_ATTRIBUTE = new RegExp(`${NAME}${SPACE}=`, 'y')
/** A stray word of this form is a whole attribute, so the rest of its tag can still be trusted. */
const WHOLE_ATTRIBUTE = /^[^"'=]+=(?:"[^"]*"|'[^']*')$/
/** After a stray `<`, this is what is left of a tag. */
const BROKEN_TAG = /<[^<>]*>|<(?=<)/y
const DROPPED_CHARACTER = /^[!#$%&'()*+,;?@[\\\]^`{|}~][ \t\r\n]/
const DECLARATION = /<[!?][^<>]*>?/y
const REST_OF_TAG = /[^>\n]*?(?=\/?>|\n|$)/y

function isSpace(code: number): boolean {
  return code === Char.Space || code === Char.LineFeed || code === Char.Tab || code === Char.CarriageReturn
}

/**
 * Cuts markup into Chevrotain tokens. What a character means depends on where it stands (`<` in a binding, a quote
 * in a value, anything in a `<wxs>`), so this is a small state machine. It reports stray characters and goes on.
 */
export class MarkupScanner {
  private readonly tokens: Token[] = []
  private readonly text: string
  private readonly values: ValueScanner
  private offset = 0

  constructor(
    private readonly reporter: Reporter,
    private readonly dialect: Dialect,
    private readonly options: { keepsBlanks: boolean; joinsAttributes: boolean },
  ) {
    this.text = reporter.source.text
    this.values = new ValueScanner(reporter, dialect)
  }

  /** `truncated` is set where a fault took the rest of the file, so that nothing more can be said of its tags. */
  truncated = false
  /** The offsets, in order, of faults that may have hidden a tag or changed its name. */
  readonly brokenTags: number[] = []
  private tagStart = 0
  /** Set once the tag being read has a fault that makes the rest of it unsure. */
  private isTagBroken = false

  scan(): Token[] {
    const { text } = this
    while (this.offset < text.length) {
      if (this.reporter.errorCount > LIMITS.diagnosticsPerFile) this.truncate()
      else if (text.charCodeAt(this.offset) !== Char.LessThan) this.scanText()
      else if (text.charCodeAt(this.offset + 1) === Char.Slash) this.scanEndTag()
      else if (text.startsWith('<!--', this.offset)) this.scanComment()
      else this.scanStartTag()
    }
    return this.tokens
  }

  private scanText(): void {
    BLANK.lastIndex = this.offset
    if (!this.options.keepsBlanks && BLANK.test(this.text)) this.offset = BLANK.lastIndex
    else this.pushValue(T.Text, this.values.scanText(this.offset))
  }

  private scanComment(): void {
    const start = this.offset
    const close = this.text.indexOf('-->', start + 4)
    if (close < 0) this.reporter.report('unclosed-comment', { start, end: start + 4 })
    const end = close < 0 ? this.text.length : close
    this.push(T.Comment, this.text.slice(start + 4, end), close < 0 ? end : end + 3)
  }

  private scanEndTag(): void {
    const start = this.offset
    const { 0: written, 1: name = '', 2: closed } = this.match(END_TAG)!
    const end = start + written.length
    if (!name || !closed) {
      this.reporter.report('invalid-end-tag', { start, end }, { written: excerpt(written) })
      this.brokenTags.push(start)
    } else if (this.dialect !== 'classic' && written[2] !== name[0]) {
      this.reporter.report('refused-by-glass-easel', { start, end }, GLASS_EASEL_REFUSALS.spaceInEndTag)
    }
    this.push(T.EndTag, name, end)
  }

  private scanStartTag(): void {
    const start = this.offset
    const isText = this.dialect !== 'classic' && !/[A-Za-z_:!]/.test(this.text[start + 1] ?? '')
    if (isText) return this.pushValue(T.Text, this.values.scanText(start, 1))
    const opening = this.match(TAG_START)
    if (!opening || this.match(COMPARISON)) return this.skipStrayOpening()
    const tag = opening[1]!
    this.tagStart = start
    this.isTagBroken = false
    this.push(T.TagStart, tag, start + opening[0].length)
    const span = { start, end: this.offset }
    this.checkName(tag, span)
    this.skipSlip()
    for (;;) {
      this.skipSpaces()
      const character = this.text[this.offset]
      if (character === '>') {
        this.push(T.TagEnd, '>', this.offset + 1)
        if (tag === 'wxs') this.scanScript()
        return
      }
      if (character === '/' && this.text[this.offset + 1] === '>') {
        this.push(T.EmptyTagEnd, '/>', this.offset + 2)
        return
      }
      if (character === undefined || character === '<' || this.reporter.errorCount > LIMITS.diagnosticsPerFile) {
        if (!this.isTagBroken) this.reporter.report('unclosed-tag', span, { tag })
        this.brokenTags.push(start)
        if (character === undefined) this.truncated = true
        return
      }
      if (!this.scanOrdinaryAttribute() && !this.scanAttribute()) return
    }
  }

  /** False, with nothing read or reported, where the attribute is not ordinary. */
  private scanOrdinaryAttribute(): boolean {
    ORDINARY_ATTRIBUTE.lastIndex = this.offset
    if (!this.options.joinsAttributes || !ORDINARY_ATTRIBUTE.test(this.text)) return false
    const equals = ORDINARY_ATTRIBUTE.lastIndex
    const value = this.values.scanOrdinary(equals + 1)
    if (!value) return false
    this.push(T.JoinedAttribute, this.text.slice(this.offset, equals), value.end).payload = value
    return true
  }

  /** False where the tag cannot be read any further. */
  private scanAttribute(): boolean {
    const start = this.offset
    const name = this.match(ATTRIBUTE_NAME)?.[0] ?? ''
    if (name === '' || !this.canEndName(start + name.length)) {
      const written = this.match(STRAY)![0]
      this.offset += written.length
      this.reportStrayAttribute(written, start)
      return true
    }
    this.push(T.AttributeName, name, start + name.length)
    this.checkName(name, { start, end: this.offset })
    this.skipSlip()
    this.skipSpaces()
    if (this.text[this.offset] !== '=') return true
    this.push(T.Equals, '=', this.offset + 1)
    this.skipSpaces()
    return this.scanAttributeValue(name)
  }

  /** False where the tag cannot be read any further. */
  private scanAttributeValue(name: string): boolean {
    const quote = this.text[this.offset]
    if (quote !== '"' && quote !== "'") {
      const value = this.scanWithoutQuotes()
      if (value) this.pushValue(T.AttributeValue, value)
      return true
    }
    const { errorCount } = this.reporter
    const value = this.values.scanQuoted(this.offset)
    if (value) {
      // A binding that is left open may have lost its end to a misplaced quote.
      if (this.reporter.errorCount > errorCount) this.isTagBroken = true
      this.pushValue(T.AttributeValue, value)
      return true
    }
    const valueStart = this.offset
    this.offset += this.match(REST_OF_TAG)![0].length
    if (!this.isTagBroken)
      this.reporter.report('unclosed-attribute', { start: valueStart, end: this.offset }, { name, quote })
    this.markTagBroken(valueStart)
    this.pushValue(T.AttributeValue, { parts: [], start: valueStart, end: this.offset })
    if (this.offset === this.text.length) this.truncate()
    return !this.truncated
  }

  private scanWithoutQuotes(): ScannedValue | undefined {
    const start = this.offset
    // The second `=` is reported as a stray word. An empty value keeps the first from being reported too.
    if (this.text[start] === '=') return { parts: [], start, end: start }
    const halfQuoted = this.dialect === 'classic' && this.match(WITHOUT_OPENING_QUOTE)
    if (halfQuoted) return this.values.scanHalfQuoted(start, start + halfQuoted[0].length)
    return this.match(UNQUOTED_VALUE) && !this.match(NEXT_ATTRIBUTE) ? this.values.scanUnquoted(start) : undefined
  }

  private canEndName(offset: number): boolean {
    return offset === this.text.length || ' \t\r\n=/><'.includes(this.text[offset]!) || this.isSlipAt(offset)
  }

  /** wcc drops one stray character between a name and a space. */
  private isSlipAt(offset: number): boolean {
    const code = this.text.charCodeAt(offset)
    if (code <= Char.Space || code === Char.Equals || code === Char.GreaterThan || this.dialect !== 'classic')
      return false
    return DROPPED_CHARACTER.test(this.text.slice(offset, offset + 2))
  }

  private skipSlip(): void {
    const start = this.offset
    if (!this.isSlipAt(start)) return
    this.offset++
    this.reporter.report('stray-character', { start, end: this.offset }, { written: this.text[start]! })
  }

  private checkName(name: string, span: Span): void {
    if (this.dialect === 'classic' && name.includes('.')) this.reporter.report('dot-in-name', span, { name })
  }

  private reportStrayAttribute(written: string, start: number): void {
    const isSameMistake = this.isTagBroken
    if (!WHOLE_ATTRIBUTE.test(written)) this.markTagBroken(start)
    if (isSameMistake) return
    const event = /^@([\w-]+)/.exec(written)?.[1]
    const advice = event
      ? { text: `Write \`bind:${event}\` to listen to an event.`, mends: [{ text: `bind:${event}`, at: `@${event}` }] }
      : 'An attribute is a name of letters, digits, `-`, `_` and `:`, then perhaps `="value"`.'
    this.reporter.report('invalid-attribute', { start, end: this.offset }, { written: excerpt(written), advice })
  }

  private markTagBroken(offset: number): void {
    this.isTagBroken = true
    // One offset is enough for a tag, however many stray words it has.
    if ((this.brokenTags.at(-1) ?? -1) < this.tagStart) this.brokenTags.push(offset)
  }

  private scanScript(): void {
    const close = this.text.indexOf('</wxs', this.offset)
    const end = close < 0 ? this.text.length : close
    this.push(T.Script, this.text.slice(this.offset, end), end)
  }

  private skipStrayOpening(): void {
    const start = this.offset
    const declaration = this.match(DECLARATION)?.[0]
    if (declaration) {
      this.offset += declaration.length
      const code = this.dialect === 'classic' ? 'markup-declaration' : 'ignored-declaration'
      this.reporter.report(code, { start, end: this.offset }, { written: excerpt(declaration) })
    } else {
      if (this.match(BROKEN_TAG)) this.brokenTags.push(start)
      this.reporter.report('stray-less-than', { start, end: start + 1 })
      this.pushValue(T.Text, this.values.scanText(start, 1))
    }
  }

  private truncate(): void {
    this.truncated = true
    this.offset = this.text.length
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset
    return pattern.exec(this.text)
  }

  private skipSpaces(): void {
    while (isSpace(this.text.charCodeAt(this.offset))) this.offset++
  }

  private push(type: TokenType, image: string, end: number): Token {
    const token = makeToken(type, image, this.offset, end)
    this.tokens.push(token)
    this.offset = end
    return token
  }

  private pushValue(type: TokenType, value: ScannedValue): void {
    this.offset = value.start
    this.push(type, '', value.end).payload = value
  }
}
