import { countLeading, SourceFile, type Position } from '@minac/source'

/** A piece of text, and the offset in the original that it stands for. */
export interface Piece {
  text: string
  from: number
}

/** Text put together from pieces of one file. Its places lead back to that file. */
export class SplicedSource extends SourceFile {
  private readonly starts = [0]

  constructor(
    private readonly original: SourceFile,
    private readonly pieces: readonly Piece[],
  ) {
    super(original.path, pieces.map(({ text }) => text).join(''), original.origin)
    for (const { text } of pieces) this.starts.push(this.starts.at(-1)! + text.length)
  }

  override placeAt(offset: number): Position & { source: SourceFile } {
    const index = countLeading(this.starts, (start) => start <= offset) - 1
    const from = (this.pieces[index]?.from ?? 0) + offset - (this.starts[index] ?? 0)
    return this.original.placeAt(Math.min(from, this.original.text.length))
  }
}
