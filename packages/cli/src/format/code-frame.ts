import type { Diagnostic } from '@minac/source'
import { SEVERITY_COLORS, type Colors } from '../colors'
import { printable } from '../printable'
import { widthOf } from './text-width'

const LINES_BEFORE = 2
/** A minified file has very long lines; this many characters are shown on each side of the fault. */
const REACH = 60

function clip(line: string, from: number, to: number): string {
  return (from > 0 && line.length > from ? '…' : '') + printable(line.slice(from, to)) + (line.length > to ? '…' : '')
}

/** The lines round a fault, with a marker under it. */
export function codeFrame(lines: string[], { start, end, severity }: Diagnostic, colors: Colors): string[] {
  const line = lines[start.line - 1]
  if (line === undefined) return []
  const column = start.column - 1
  const from = column > REACH * 1.5 ? column - REACH : 0
  const to = Math.max(column + REACH, from + 2 * REACH)
  const faultEnd = Math.min(end.line === start.line ? end.column - 1 : line.length, to)
  const indent = widthOf((from > 0 ? '…' : '') + printable(line.slice(from, column)))
  const marker = '^'.repeat(Math.max(widthOf(printable(line.slice(column, faultEnd))), 1))

  const gutterWidth = String(start.line).length
  const row = (label: string | number, text: string): string =>
    `${colors.dim(`  ${String(label).padStart(gutterWidth)} |`)} ${text}`.trimEnd()
  const rows = []
  for (let number = Math.max(start.line - LINES_BEFORE, 1); number <= start.line; number++) {
    rows.push(row(number, clip(lines[number - 1]!, from, to)))
  }
  return [...rows, row('', ' '.repeat(indent) + colors[SEVERITY_COLORS[severity]](marker))]
}
