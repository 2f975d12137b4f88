import type { Script } from '@minac/ir'
import type { Reporter, Span } from '@minac/source'
import { ScriptParser } from './parser'
import { resolveNames } from './scope'

export { ScriptParser }

// Built on first use. A parse is synchronous and starts afresh, so all builds can share it.
let parser: ScriptParser | undefined

/** Compiles a `.wxs` file, or the `range` of a WXML file that an inline `<wxs>` holds. */
export function compileScript(
  reporter: Reporter,
  range: Span = { start: 0, end: reporter.source.text.length },
): Script {
  return resolveNames((parser ??= new ScriptParser()).parse(reporter, range), reporter)
}
