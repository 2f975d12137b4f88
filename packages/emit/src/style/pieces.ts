// Style sheets as data for the runtime's `styleSheet` helper, which describes the format.
import type { StyleImport, StyleSheet } from '@minac/ir'
import type { Span } from '@minac/source'
import { CssPrinter, findUnscopedSelector, hasHostRules, type CssSink, type Framework, type Section } from './print'
import { convertRpx, type RpxMode } from './rpx'
import { stringLiteral, type Writer } from '../writer'

export interface StyleOptions {
  path: string
  rpx: RpxMode
  framework?: Framework
}

/** One expression: the `content` argument of the `styleSheet` helper. */
export function writeStyle(out: Writer, sheet: StyleSheet, { path, rpx, framework }: StyleOptions): void {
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
  out.write(']')
}

/** Moves marks from offsets in `text` to those in its string literal. */
function marksInLiteral(marks: number[], text: string): number[] {
  let [from, reached] = [0, 1]
  return marks.map((offset, index) => {
    if (index % 2 === 1) return offset
    reached += stringLiteral(text.slice(from, offset)).length - 2
    from = offset
    return reached
  })
}

/** Writes the items of an array. Text that runs on stays in one string literal, with source marks inside it. */
class PieceWriter implements CssSink {
  #text = ''
  /** As in a chunk, but with offsets in `#text`. */
  readonly #marks: number[] = []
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
    if (this.out.keepsMarks) this.#marks.push(this.#text.length, span.start)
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
    const literal = stringLiteral(text)
    this.out.write(this.#separator)
    if (this.#marks.length === 0) this.out.write(literal)
    else this.out.append({ code: literal, marks: marksInLiteral(this.#marks.splice(0), text), helpers: [] })
    this.#text = ''
    this.#separator = ','
  }

  #item(code: string): void {
    this.finish()
    this.out.write(this.#separator + code)
    this.#separator = ','
  }
}
