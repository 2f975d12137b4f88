import type { Span } from '@minac/source'
import type { Chunk } from './writer'

/** Replaces ranges of a chunk's code, given in order, and moves its marks to match. */
export function spliceChunk(chunk: Chunk, edits: readonly (Span & { text: string })[]): Chunk {
  if (edits.length === 0) return chunk
  let next = 0
  let shift = 0
  const marks = chunk.marks.map((offset, index) => {
    if (index % 2 === 1) return offset
    for (let edit; (edit = edits[next]) && edit.end <= offset; next++)
      shift += edit.text.length - (edit.end - edit.start)
    return Math.min(offset, edits[next]?.start ?? offset) + shift
  })
  const pieces = edits.map(({ start, text }, index) => chunk.code.slice(edits[index - 1]?.end ?? 0, start) + text)
  return { ...chunk, code: pieces.join('') + chunk.code.slice(edits.at(-1)!.end), marks }
}
