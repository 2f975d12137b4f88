// Style sheets as data for the runtime's `styleSheet` helper, which describes the format.
import type { StyleImport, StyleSheet } from '@minac/ir'
import type { Span } from '@minac/source'
import { CssPrinter, findUnscopedSelector, hasHostRules, type CssSink, type Framework, type Section } from './print'
import { convertRpx, type RpxMode } from './rpx'
import { stringLiteral, Writer, type Chunk } from '../writer'

export interface StyleOptions {
  path: string
  rpx: RpxMode
  minify: boolean
  framework?: Framework
}

/** One expression: the `content` argument of the `styleSheet` helper. */
export function emitStyle(sheet: StyleSheet, { path, rpx, minify, framework }: StyleOptions): Chunk {
  const out = new Writer(minify)
  const writeSection = (section: Section): void => {
    const pieces = new PieceWriter(out, rpx)
    out.write('[')
    new CssPrinter(path, pieces, framework).print(sheet.nodes, section)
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

/** Writes the items of an array. Text that runs on stays in one string literal, with source marks inside it. */
class PieceWriter implements CssSink {
  #text = ''
  /** As in a chunk, but with offsets in `#text`. */
  #marks: number[] = []
  #separator = ''

  constructor(
    private readonly out: Writer,
    private readonly mode: RpxMode,
  ) {}

  node(span: Span): void {
    if (!this.out.minify && this.#text.endsWith('}')) {
      this.finish()
      this.out.write(this.#separator).newline()
      this.#separator = ''
    }
    this.#marks.push(this.#text.length, span.start)
  }

  text(text: string): void {
    this.#text += text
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

  /** Writes the text so far as one item. */
  finish(): void {
    const text = this.#text
    if (text === '') return
    const marks = this.#marks
    const literal = stringLiteral(text)
    const hasEscapes = literal.length > text.length + 2
    let shift = this.#separator.length + 1
    for (let index = 0, from = 0; index < marks.length; index += 2) {
      const offset = marks[index]!
      if (hasEscapes) shift += stringLiteral(text.slice(from, offset)).length - 2 - (offset - from)
      from = offset
      marks[index] = offset + shift
    }
    this.out.append({ code: this.#separator + literal, marks: new Int32Array(marks), helpers: [] })
    this.#text = ''
    this.#marks = []
    this.#separator = ','
  }

  #item(code: string): void {
    this.finish()
    this.out.write(this.#separator + code)
    this.#separator = ','
  }
}
