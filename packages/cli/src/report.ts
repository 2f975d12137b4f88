import type { Diagnostic } from '@minac/compiler'
import { colorsFor } from './colors'

export const EXIT = { done: 0, faults: 1, wrongCall: 2 } as const

export function printJson(value: object, onOneLine = false): void {
  process.stdout.write(`${JSON.stringify(value, null, onOneLine ? 0 : 2)}\n`)
}

export async function printDiagnostics(
  diagnostics: Diagnostic[],
  root: string,
  stream: NodeJS.WriteStream = process.stderr,
): Promise<void> {
  if (diagnostics.length === 0) return
  // Measuring the width of text takes long to set up, and a clean build has no use for it.
  const { formatPretty } = await import('./format/pretty')
  stream.write(formatPretty(diagnostics, root, colorsFor(stream)))
}
