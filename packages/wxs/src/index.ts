import type { Dialect, Script, ScriptStatement } from '@minac/ir'
import { lazy, Reporter, type Span } from '@minac/source'
import { ScriptParser } from './parser'
import { resolveNames } from './scope'

export { ScriptParser }

// Built on first use. A parse is synchronous and starts afresh, so all builds can share it.
const sharedParser = lazy(() => new ScriptParser())

/** glass-easel gives a script `exports`, as CommonJS does; with wcc it is an ordinary, undeclared name. */
function declareExports(start: number): ScriptStatement {
  const at = { start, end: start }
  const value = { kind: 'member', object: { kind: 'name', name: 'module', ...at }, name: 'exports', ...at } as const
  return { kind: 'var', declarations: [{ name: { kind: 'name', name: 'exports', ...at }, value }], ...at }
}

/** Compiles a `.wxs` file, or the `range` of a WXML file that an inline `<wxs>` holds. */
export function compileScript(
  reporter: Reporter,
  dialect: Dialect = 'classic',
  range: Span = { start: 0, end: reporter.source.text.length },
): Script {
  const parser = sharedParser()
  const body = parser.parse(reporter, range, dialect)
  // Where a brace is missing, a `return` only seems to be outside its function.
  const script = resolveNames(body, parser.hasLostBlocks ? new Reporter(reporter.source) : reporter)
  if (dialect === 'classic' || !script.freeNames.some(({ name }) => name === 'exports')) return script
  return resolveNames([declareExports(range.start), ...body], new Reporter(reporter.source))
}
