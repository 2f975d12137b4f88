// Workflow commands, which GitHub Actions shows as notes on the lines of a change.
import type { Diagnostic } from '@minac/source'
import { printable } from '../printable'
import { linkPathOf, withHint } from './words'

const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent))
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent)

function formatOne(diagnostic: Diagnostic, root: string): string {
  const { severity, code, file, start, end } = diagnostic
  // GitHub takes columns only within one line, and counts the last one in.
  const columns =
    start.line === end.line ? { col: start.column, endColumn: Math.max(end.column - 1, start.column) } : {}
  const properties = { file: linkPathOf(root, file), line: start.line, endLine: end.line, ...columns, title: code }
  const list = Object.entries(properties).map(([name, value]) => `${name}=${escapeProperty(String(value))}`)
  return `::${severity} ${list.join(',')}::${escapeData(withHint(diagnostic))}\n`
}

export function formatGithub(diagnostics: Diagnostic[], root: string): string {
  return diagnostics.map((diagnostic) => formatOne(diagnostic, root)).join('')
}
