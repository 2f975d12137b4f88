import type { LogicModule } from '@minac/ir'
import { spliceChunk } from './splice'
import { stringLiteral, type Chunk } from './writer'

/** A module's code, with each request that has an entry in `requests` replaced by it. Marks cost time, so they are optional. */
export function emitLogic(module: LogicModule, requests: readonly (string | undefined)[], withMarks: boolean): Chunk {
  const marks = withMarks ? module.mappedOffsets().flatMap((offset) => [offset, offset]) : []
  const edits = module.requests.flatMap(({ start, end }, index) => {
    const request = requests[index]
    return request === undefined ? [] : { start, end, text: stringLiteral(request) }
  })
  return spliceChunk({ code: module.source.text, marks, helpers: [] }, edits)
}
