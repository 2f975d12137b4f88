// A stack from the browser, in terms of the user's sources.
import { unescape } from 'node:querystring'
import { originalPositionFor, TraceMap, type SourceMapInput } from '@jridgewell/trace-mapping'
import type { SourceMap } from '@minac/emit'
import { perObject } from '@minac/source'
import { APP_PATH, PATHS } from '../protocol'
import type { Output } from './builds'
import { mapOf } from './output-files'

const FRAME = new RegExp(String.raw`https?://[^/\s]+${APP_PATH}([^\s?:)]+)(?:\?[^\s:)]*)?:(\d+):(\d+)`, 'g')

const traceOf = perObject((map: SourceMap) => new TraceMap(map as SourceMapInput))

export function mapStack(stack: string, output: Output | undefined): string {
  const lines = stack.split('\n')
  const own = lines.filter((line) => !line.includes(PATHS.client))
  // The preview's frames say nothing to the user, unless there are no others.
  const shown = own.length > 1 ? own : lines
  return shown.join('\n').replace(FRAME, (frame, file: string, line: string, column: string) => {
    const map = output && mapOf(output, unescape(file))
    if (!map || Number(line) < 1) return frame
    const found = originalPositionFor(traceOf(map), { line: Number(line), column: Math.max(Number(column) - 1, 0) })
    return found.source === null ? frame : `${found.source}:${found.line}:${found.column + 1}`
  })
}
