import { decode } from './decode'
import { Reporter } from './diagnostics'
import { LIMITS } from './limits'
import { SourceFile } from './source-file'

/** A file's content; or, for one that is not read, why not. */
export type Content = string | Uint8Array | { tooLarge: true } | { unreadable: string }

export function isReadable(content: unknown): content is string | Uint8Array {
  return typeof content === 'string' || ArrayBuffer.isView(content)
}

const START = { start: 0, end: 0 }

const SCRIPT = /\.[cm]?[jt]s$/

/** `path` is the name in the output, so the JSON data that an npm package loads as a module counts as a script. */
function byteLimitOf(path: string): number {
  if (SCRIPT.test(path)) return LIMITS.fileBytes
  return path.endsWith('.json') ? LIMITS.jsonBytes : LIMITS.viewBytes
}

/** Decodes a file, and gives the reporter that goes with it. A file that cannot be read is reported, and is empty. */
export function openSource(path: string, origin: string, content: Content): Reporter {
  const limit = byteLimitOf(path)
  if (!isReadable(content) || content.length > limit) {
    const reporter = new Reporter(new SourceFile(path, '', origin))
    if (!isReadable(content) && 'unreadable' in content)
      reporter.report('unreadable-file', START, { reason: content.unreadable })
    else reporter.report('file-too-large', START, { limit: limit / 1024 / 1024 })
    return reporter
  }
  const { text, legacyEncoding, oddEncoding } = decode(content)
  const reporter = new Reporter(new SourceFile(path, text, origin, oddEncoding))
  if (legacyEncoding) {
    const start = Math.max(text.search(legacyEncoding === 'GBK' ? /[^\0-\x7f]/ : /\ufffd/), 0)
    reporter.report(legacyEncoding === 'GBK' ? 'legacy-encoding' : 'unknown-encoding', { start, end: start + 1 })
  }
  return reporter
}
