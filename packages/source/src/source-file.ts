import { countLeading } from './lists'

/** A range of a file's text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  start: number
  end: number
}

/** A place in a file. Both numbers count from 1; columns count UTF-16 units, as editors do. */
export interface Position {
  line: number
  column: number
}

export class SourceFile {
  #lineStarts: number[] | undefined

  constructor(
    /** The POSIX path that other files refer to, from the source root. */
    readonly path: string,
    readonly text: string,
    /** The path shown to people, from the project folder. It differs for npm packages and under `miniprogramRoot`. */
    readonly origin: string = path,
    /** Set where the file is Unicode, but not plain UTF-8. The text shows no trace of it. */
    readonly oddEncoding?: 'BOM' | 'UTF-16',
  ) {}

  positionAt(offset: number): Position {
    const starts = (this.#lineStarts ??= findLineStarts(this.text))
    const line = Math.max(
      countLeading(starts, (start) => start <= offset),
      1,
    )
    return { line, column: offset - starts[line - 1]! + 1 }
  }

  /** Where people see `offset`. Text that a tool made from other files leads back to those. */
  placeAt(offset: number): Position & { source: SourceFile } {
    return { source: this, ...this.positionAt(offset) }
  }

  offsetAt({ line, column }: Position): number {
    const starts = (this.#lineStarts ??= findLineStarts(this.text))
    return Math.min((starts[line - 1] ?? this.text.length) + column - 1, this.text.length)
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0]
  const lineBreak = /\r\n?|\n/g
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex)
  return starts
}
