// Diagnostics in the form that Rollup and Vite print.
import path from 'node:path'
import { describeDiagnostic, type Diagnostic } from '@minac/source'
import type { RollupLog } from 'rollup'

interface Logger {
  warn(log: RollupLog): void
  error(log: RollupLog): void
}

function toLog(diagnostic: Diagnostic): RollupLog {
  const { file, start, code } = diagnostic
  const message = describeDiagnostic({ ...diagnostic, file: path.relative('.', file) })
  return { message, pluginCode: code, id: file, loc: { file, line: start.line, column: start.column - 1 } }
}

/** Rollup stops at the first error, so that one carries the messages of all. */
export function report(logger: Logger, diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) if (diagnostic.severity === 'warning') logger.warn(toLog(diagnostic))
  const errors = diagnostics.filter(({ severity }) => severity === 'error').map(toLog)
  if (errors[0]) logger.error({ ...errors[0], message: errors.map(({ message }) => message).join('\n') })
}
