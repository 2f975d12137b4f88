// Splits text and attribute values into plain runs and bindings.
import type { Dialect } from '@minac/ir'
import { insertion, type Reporter, type Span } from '@minac/source'
import { Char } from '@minac/syntax'
import { scanBinding, type ScannedBinding } from '../binding/scan'
import { decodeText, findUnknownEntities, hasEscapes, unescapeAttribute } from '../decode'
import { GLASS_EASEL_REFUSALS } from '../glass-easel-refusals'

export interface ScannedValue extends Span {
  parts: (string | ScannedBinding)[]
  escaped?: string
}

/** Each finds the place where a value ends, or a binding starts in it. Looking ahead spares the array of a match. */
const STOPS = { '"': /(?=\{\{|")/g, "'": /(?=\{\{|')/g, unquoted: /(?=\{\{|\s|\/?>)/g, whole: /(?=\{\{)/g }
/** To glass-easel, a `<` that starts no tag is text. */
const TEXT_STOPS = { classic: /(?=\{\{|<)/g, 'glass-easel': /(?=\{\{|<[A-Za-z_:/!])/g }
const CLASSIC_QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/y
/** All that glass-easel takes without quotes, but for a lone binding. */
const BARE_WORD = /^[\w.-]+$/
/** An open quote takes in whatever precedes the next one; the end of a tag and a line break give it away. */
const RUNS_PAST_TAG = /^[^\n]*>[^]*\n\s*</

interface Run {
  parts: ScannedValue['parts']
  end: number
  /** The first binding or string that is never closed. */
  unclosed?: Span & { isString: boolean }
}

function scanRun(text: string, start: number, stop: RegExp, dialect: Dialect): Run {
  const run: Run = { parts: [], end: text.length }
  let plainStart = start
  let from = start
  for (;;) {
    stop.lastIndex = from
    const at = stop.test(text) ? stop.lastIndex : text.length
    const opensBinding = text.charCodeAt(at) === Char.OpenBrace
    const scanned = opensBinding && !run.unclosed ? scanBinding(text, at, dialect) : undefined
    const binding = scanned && 'tokens' in scanned ? scanned : undefined
    if (opensBinding && !binding) {
      const string = scanned && 'string' in scanned ? scanned.string : undefined
      run.unclosed ??= { start: string?.start ?? at, end: string ? string.start + 1 : at + 2, isString: !!string }
      from = at + 2
      continue
    }
    if (at > plainStart) run.parts.push(decodeText(text.slice(plainStart, at), dialect))
    if (!binding) {
      run.end = at
      return run
    }
    run.parts.push(binding)
    plainStart = binding.end
    from = binding.end
  }
}

/** Moves the spans of a run that was scanned apart from its file. */
function relocate({ parts, unclosed }: Run, place: (offset: number) => number): void {
  const move = (span: Span): void => {
    span.start = place(span.start)
    span.end = place(span.end)
  }
  if (unclosed) move(unclosed)
  for (const part of parts) {
    if (typeof part === 'string') continue
    move(part)
    part.tokens.forEach(move)
    if (part.innerBraces) move(part.innerBraces)
  }
}

export class ValueScanner {
  private readonly text: string
  private readonly fileHasEscapes: boolean
  private readonly mayHaveEntities: boolean

  constructor(
    private readonly reporter: Reporter,
    private readonly dialect: Dialect,
  ) {
    this.text = reporter.source.text
    this.fileHasEscapes = hasEscapes(this.text, dialect)
    this.mayHaveEntities = dialect !== 'classic' && /&[#A-Za-z]/.test(this.text)
  }

  /** Text up to the next `<` outside a binding; the first `skip` units are text whatever they are. */
  scanText(start: number, skip = 0): ScannedValue {
    const run = scanRun(this.text, start + skip, TEXT_STOPS[this.dialect], this.dialect)
    if (skip > 0) {
      const rest = typeof run.parts[0] === 'string' ? (run.parts.shift() as string) : ''
      run.parts.unshift(this.text.slice(start, start + skip) + rest)
    }
    if (this.dialect === 'classic' && !run.unclosed && this.text.startsWith('{<', run.end - 1) && run.end > start) {
      this.reporter.report('brace-before-tag', { start: run.end - 1, end: run.end })
    }
    return this.finish(run, start, run.end)
  }

  scanUnquoted(start: number): ScannedValue {
    const run = scanRun(this.text, start, STOPS.unquoted, this.dialect)
    const written = this.text.slice(start, run.end)
    const mends = written.includes('"') ? [] : [{ text: `"${written}"` }]
    if (this.dialect === 'classic') this.reporter.report('unquoted-attribute', { start, end: run.end }, { mends })
    else if (run.parts.length > 1 || (typeof run.parts[0] === 'string' && !BARE_WORD.test(run.parts[0]))) {
      this.reporter.report('refused-by-glass-easel', { start, end: run.end }, GLASS_EASEL_REFUSALS.unquoted)
    }
    return this.finish(run, start, run.end)
  }

  scanHalfQuoted(start: number, end: number): ScannedValue {
    this.reporter.report('missing-opening-quote', { start, end }, { mends: [insertion(start, this.text[end - 1]!)] })
    const run = this.scanClassicInside(this.text.slice(start, end - 1), start)
    return { ...this.finish(run, start, end), escaped: undefined }
  }

  /** A value in double quotes, with no backslash or line feed. Undefined where it may hold a fault. */
  scanOrdinary(start: number): ScannedValue | undefined {
    const close = this.text.indexOf('"', start + 1)
    const inner = this.text.slice(start + 1, close)
    // To glass-easel an entity is an escape, and a binding can run on past the quote.
    if (inner.includes('\r') || (this.dialect !== 'classic' && /&|\{\{/.test(inner))) return undefined
    if (!inner.includes('{{')) return { parts: inner ? [inner] : [], start, end: close + 1, escaped: undefined }
    const { parts, unclosed } = scanRun(this.text.slice(0, close), start + 1, STOPS.whole, this.dialect)
    return unclosed ? undefined : { parts, start, end: close + 1, escaped: undefined }
  }

  /** Undefined where the closing quote is missing. */
  scanQuoted(start: number): ScannedValue | undefined {
    if (this.dialect !== 'classic') return this.scanWithNestedQuotes(start)
    CLASSIC_QUOTED.lastIndex = start
    if (!CLASSIC_QUOTED.test(this.text)) return undefined
    const end = CLASSIC_QUOTED.lastIndex
    const inner = this.text.slice(start + 1, end - 1)
    if (inner.includes('\n')) {
      if (RUNS_PAST_TAG.test(inner)) return undefined
      this.reporter.report('line-break-in-attribute', { start, end })
    }
    const run = this.scanClassicInside(inner, start + 1)
    const nested = run.unclosed && this.scanWithNestedQuotes(start)
    return nested ?? this.finish(run, start, end)
  }

  private scanClassicInside(inner: string, base: number): Run {
    const unescaped = inner.includes('\\') ? unescapeAttribute(inner) : undefined
    if (!unescaped && !inner.includes('{{')) return { parts: inner ? [decodeText(inner, 'classic')] : [], end: 0 }
    const run = scanRun(unescaped?.text ?? inner, 0, STOPS.whole, 'classic')
    relocate(run, (offset) => base + (unescaped ? unescaped.offsets[offset]! : offset))
    return run
  }

  /** `a="{{b ? "c" : d}}"` is a fault to wcc, but what it means is plain. */
  private scanWithNestedQuotes(start: number): ScannedValue | undefined {
    const run = scanRun(this.text, start + 1, STOPS[this.text[start] as '"' | "'"], this.dialect)
    const end = run.end + 1
    if (end > this.text.length) return undefined
    if (this.dialect === 'classic') {
      if (run.unclosed || /\n|\/>|<\//.test(this.text.slice(start, end))) return undefined
      this.reporter.report('nested-quotes', { start, end })
    }
    return this.finish(run, start, end)
  }

  private checkEntities(parts: Run['parts'], start: number, end: number): void {
    let from = start
    for (const gap of [...parts.filter((part) => typeof part !== 'string'), { start: end, end }]) {
      for (const entity of findUnknownEntities(this.text.slice(from, gap.start))) {
        const span = { start: from + entity.start, end: from + entity.end }
        this.reporter.report('refused-by-glass-easel', span, GLASS_EASEL_REFUSALS.entity)
      }
      from = gap.end
    }
  }

  private finish({ parts, unclosed }: Run, start: number, end: number): ScannedValue {
    if (unclosed) this.reporter.report(unclosed.isString ? 'unclosed-string' : 'unclosed-binding', unclosed)
    else if (this.mayHaveEntities) this.checkEntities(parts, start, end)
    const written = this.fileHasEscapes ? this.text.slice(start, end) : ''
    return { parts, start, end, escaped: written && hasEscapes(written, this.dialect) ? written : undefined }
  }
}
