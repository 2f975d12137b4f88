import type { LogicModule } from '@minac/ir'
import { Writer, type Chunk } from './writer'

/** A module's code, with each request that has an entry in `requests` replaced by it. Marks cost time, so they are optional. */
export function emitLogic(module: LogicModule, requests: readonly (string | undefined)[], withMarks: boolean): Chunk {
  const { text } = module.source
  const offsets = withMarks ? module.mappedOffsets() : []
  const out = new Writer(true)
  let copied = 0
  let nextMark = 0
  const copyUpTo = (end: number): void => {
    for (let start; (start = offsets[nextMark]) !== undefined && start <= end; nextMark++) {
      if (start < copied) continue
      out.write(text.slice(copied, start)).mark({ start, end: start })
      copied = start
    }
    out.write(text.slice(copied, end))
  }
  module.requests.forEach(({ start, end }, index) => {
    const request = requests[index]
    if (request === undefined) return
    copyUpTo(start)
    out.string(request)
    copied = end
  })
  copyUpTo(text.length)
  return out.finish()
}
