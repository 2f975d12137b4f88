// Style sheets as data for the runtime's `styleSheet` helper, which describes the format.
import type { StyleImport, StyleSheet } from '@minac/ir'
import { comparePaths, type Span } from '@minac/source'
import { CssPrinter, findUnscopedSelector, hasHostRules, type CssSink, type Section } from '../style/print'
import { convertRpx, type RpxMode } from '../style/rpx'
import { stringLiteral, Writer, type Chunk } from '../writer'

export type { RpxMode }

export interface StyleOptions {
  path: string
  rpx: RpxMode
  minify: boolean
}

/** The sheet that every page gets. */
const APP_SHEET = 'app.wxss'

/** One expression: the `content` argument of the `styleSheet` helper. */
export function emitStyle(sheet: StyleSheet, { path, rpx, minify }: StyleOptions): Chunk {
  const out = new Writer(minify)
  const writeSection = (section: Section): void => {
    const pieces = new PieceWriter(out, rpx)
    out.write('[')
    new CssPrinter(path, pieces).print(sheet.nodes, section)
    pieces.finish()
    out.write(']')
  }
  const hasHost = hasHostRules(sheet.nodes)
  const unscoped = findUnscopedSelector(sheet.nodes)

  out.write('[')
  writeSection('body')
  if (hasHost || unscoped) out.write(',').string(unscoped ?? '')
  if (hasHost) {
    out.write(',')
    writeSection('host')
  }
  return out.write(']').finish()
}

/** A statement that does what wcsc's script does as it loads: it installs all `:host` rules, then `app.wxss`. */
export function writeStyleStartup(
  out: Writer,
  sheets: readonly { path: string; sheet: StyleSheet }[],
  writeSheet: (path: string) => void,
): void {
  if (sheets.length === 0) return
  const withHost = sheets.filter(({ sheet }) => hasHostRules(sheet.nodes)).map(({ path }) => path)
  out.call('startStyles').write('[')
  out.list(withHost.sort(comparePaths), (path) => writeSheet(path)).write(']')
  if (sheets.some(({ path }) => path === APP_SHEET)) {
    out.write(',')
    writeSheet(APP_SHEET)
  }
  out.write(');').newline()
}

/** Writes the items of an array. Text that runs on stays in one string literal, with source marks inside it. */
class PieceWriter implements CssSink {
  #pending = ''
  #inString = false
  #separator = ''

  constructor(
    private readonly out: Writer,
    private readonly mode: RpxMode,
  ) {}

  node(span: Span): void {
    const followsBlock = this.#pending.endsWith('}')
    this.#flush()
    if (followsBlock && !this.out.minify) {
      this.finish()
      this.out.write(this.#separator).newline()
      this.#separator = ''
    }
    if (!this.#inString) {
      this.out.write(this.#separator)
      this.#separator = ''
    }
    this.out.mark(span)
  }

  text(text: string): void {
    this.#pending += text
  }

  classPrefix(): void {
    this.#item('')
  }

  rpx(amount: number): void {
    if (this.mode === 'runtime') this.#item(String(amount))
    else this.text(convertRpx(amount, this.mode))
  }

  import({ reference }: StyleImport, isConditional: boolean): void {
    this.#item(isConditional ? `[${reference},1]` : `[${reference}]`)
  }

  /** Ends the string literal, if one is open. */
  finish(): void {
    this.#flush()
    if (this.#inString) this.out.write('"')
    this.#inString = false
  }

  #item(code: string): void {
    this.finish()
    this.out.write(this.#separator + code)
    this.#separator = ','
  }

  #flush(): void {
    if (this.#pending === '') return
    const literal = stringLiteral(this.#pending)
    this.out.write(this.#inString ? literal.slice(1, -1) : this.#separator + literal.slice(0, -1))
    this.#pending = ''
    this.#inString = true
    this.#separator = ','
  }
}
