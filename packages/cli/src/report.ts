import type { Diagnostic } from '@minac/compiler'
import { colorsFor } from './colors'
import { formatPretty } from './format/pretty'

export const EXIT = { done: 0, faults: 1, wrongCall: 2 } as const

export function printJson(value: object, onOneLine = false): void {
  process.stdout.write(`${JSON.stringify(value, null, onOneLine ? 0 : 2)}\n`)
}

export function printDiagnostics(
  diagnostics: Diagnostic[],
  root: string,
  stream: NodeJS.WriteStream = process.stderr,
): void {
  if (diagnostics.length > 0) stream.write(formatPretty(diagnostics, root, colorsFor(stream)))
}
