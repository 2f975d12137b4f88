import { UsageError } from '@minac/compiler'
import type { Diagnostic } from '@minac/source'
import { colorsFor } from './colors'
import { formatPretty } from './format/pretty'
import { formatRuleCounts } from './format/rule-counts'
import { print, printErrorLine, printableJson, printableLines } from './printable'
import { selectReported, selectShown, type Verbosity } from './selection'

export const EXIT = { done: 0, faults: 1, wrongCall: 2 } as const

export function printJson(value: object, onOneLine = false): void {
  process.stdout.write(`${printableJson(JSON.stringify(value, null, onOneLine ? 0 : 2))}\n`)
}

export function printDiagnostics(
  diagnostics: Diagnostic[],
  root: string,
  verbosity: Verbosity,
  stream: NodeJS.WriteStream = process.stderr,
): void {
  const colors = colorsFor(stream)
  const reported = selectReported(diagnostics, verbosity)
  const shown = selectShown(reported, verbosity)
  if (shown.length > 0) print(stream, formatPretty(shown, root, colors))
  if (reported.length > 1) print(stream, formatRuleCounts(reported, shown, colors))
}

/** For what a command throws: a wrong call, or a fault in minac. */
export function printFailure(error: unknown): void {
  if (error instanceof UsageError) return printErrorLine(`error: ${error.message}`)
  // Left to Node, it would be shown with its line of the bundle, which is most of minac.
  const stack = error instanceof Error ? error.stack : undefined
  print(process.stderr, `This is a fault in minac. Please report it.\n${printableLines(stack ?? String(error))}\n`)
}
