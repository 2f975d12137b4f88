// A config file that is a script, as the object that it exports.
import { isJsonObject, type JsonFile } from '@minac/project'
import type { Reporter } from '@minac/source'
import { defaultExportOf, reasonOf, syntaxFaultOf, type ScriptRunner } from './script-runner'

/** With a `context`, the script may also export a function of that. */
export async function runConfigScript(reporter: Reporter, runner: ScriptRunner, context?: object): Promise<JsonFile> {
  const { source, diagnostics } = reporter
  try {
    const exported = await defaultExportOf(await runner.run(source.origin, source.text))
    const value: unknown = context && typeof exported === 'function' ? await exported(context) : exported
    if (!isJsonObject(value)) throw new Error('It exports no object.')
    // A copy, so that a getter which throws does so here.
    return { source, value: { ...value }, diagnostics }
  } catch (error) {
    const fault = syntaxFaultOf(error)
    const place = fault?.location
    const start = place ? source.offsetAt({ line: place.line, column: place.column + 1 }) : 0
    reporter.report('config-failed', { start, end: start }, { reason: fault?.text ?? reasonOf(error) })
    return { source, value: undefined, diagnostics }
  }
}
