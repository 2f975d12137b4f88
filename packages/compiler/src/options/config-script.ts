// A config file that is a script, as the object that it exports.
import { isJsonObject, type JsonFile } from '@minac/project'
import type { Reporter, SourceFile } from '@minac/source'
import { defaultExportOf, reasonOf, syntaxFaultOf, type ScriptRunner } from './script-runner'

/** Node ends without a word if all that is left waits for a promise that nothing will settle. */
function unlessStuck<Value>(promise: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Error('It waits for a promise that never settles.'))
    process.once('beforeExit', giveUp)
    promise.then(resolve, reject).finally(() => process.off('beforeExit', giveUp))
  })
}

async function evaluate({ origin, text }: SourceFile, runner: ScriptRunner, context?: object): Promise<unknown> {
  const exported = await defaultExportOf(await runner.run(origin, text))
  return context && typeof exported === 'function' ? exported(context) : exported
}

/** With a `context`, the script may also export a function of that. */
export async function runConfigScript(reporter: Reporter, runner: ScriptRunner, context?: object): Promise<JsonFile> {
  const { source, diagnostics } = reporter
  try {
    const value = await unlessStuck(evaluate(source, runner, context))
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
