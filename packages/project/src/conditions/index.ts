import { Reporter } from '@minac/source'
import { isNpmPath } from '../files/paths'

export { conditionJson } from './json'

export function mayHaveDirectives(text: string): boolean {
  return /#(if|el|endif|define)/.test(text)
}

/** A reporter for the file as WeChat reads it under `setting.condition`, with all that has been found so far. */
export async function conditionCode(written: Reporter): Promise<Reporter> {
  const { applyDirectives } = await import('./directives')
  // A comment in an installed package is not the user's to mend.
  const reporter = new Reporter(
    applyDirectives(isNpmPath(written.source.path) ? new Reporter(written.source) : written),
  )
  reporter.diagnostics.push(...written.diagnostics)
  return reporter
}
