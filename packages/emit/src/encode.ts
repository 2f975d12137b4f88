// Chunks as UTF-8. Encoding would be most of a rebuild, so what an earlier output holds is copied from there.
import type { Chunk } from './writer'

interface Range {
  bytes: Buffer
  start: number
  end: number
}

/** Where each chunk stands in the latest output that holds it. */
const ranges = new WeakMap<Chunk, Range>()

export function encode(chunks: Chunk[]): Uint8Array {
  const known = chunks.map((chunk) => ranges.get(chunk))
  // A UTF-16 unit takes at most three bytes, and memory that is never touched costs nothing.
  const sizeOf = (index: number, range?: Range): number =>
    range ? range.end - range.start : chunks[index]!.code.length * 3
  const bytes = Buffer.allocUnsafe(known.reduce((sum: number, range, index) => sum + sizeOf(index, range), 0))
  const ends: number[] = []
  let runStart: number | undefined
  let end = 0
  known.forEach((range, index) => {
    end += range ? range.end - range.start : bytes.write(chunks[index]!.code, end)
    ends.push(end)
    if (!range) return
    // Chunks that were neighbours are copied as one.
    runStart ??= range.start
    const next = known[index + 1]
    if (next?.bytes === range.bytes && next.start === range.end) return
    range.bytes.copy(bytes, end - (range.end - runStart), runStart, range.end)
    runStart = undefined
  })
  known.forEach((range, index) => {
    const moved = { bytes, start: ends[index - 1] ?? 0, end: ends[index]! }
    if (range) Object.assign(range, moved)
    else ranges.set(chunks[index]!, moved)
  })
  return bytes.subarray(0, end)
}
