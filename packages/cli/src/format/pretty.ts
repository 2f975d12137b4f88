import fs from 'node:fs'
import path from 'node:path'
import { decode, type Diagnostic } from '@minac/source'
import { SEVERITY_COLORS, type Colors } from '../colors'
import { printable } from '../printable'
import { codeFrame } from './code-frame'
import { fromWorkingFolder } from './words'

/** These are about a whole file, which may be huge or no text at all. */
const WITHOUT_FRAME = /^(file-too-large|unreadable-file|output-.*|non-js-in-worker-folder|reserved-output-name)$/

function linesOf(file: string): string[] {
  try {
    return decode(fs.readFileSync(file)).text.split(/\r\n?|\n/)
  } catch {
    return []
  }
}

function hintRows(hint: string, colors: Colors): string[] {
  const [first, ...rest] = hint.split('\n').map(printable)
  return [`  ${colors.dim('hint:')} ${first}`, ...rest.map((line) => `        ${line}`)]
}

export function formatPretty(diagnostics: Diagnostic[], root: string, colors: Colors): string {
  let current = { file: '', lines: [] as string[] }
  const blocks = diagnostics.map((diagnostic) => {
    const { code, severity, message, start, hint } = diagnostic
    const file = path.resolve(root, diagnostic.file)
    const hasFrame = !WITHOUT_FRAME.test(code)
    if (hasFrame && current.file !== file) current = { file, lines: linesOf(file) }
    const place = colors.cyan(`${printable(fromWorkingFolder(file))}:${start.line}:${start.column}`)
    const label = colors.bold(colors[SEVERITY_COLORS[severity]](severity))
    return [
      `${place} ${label}: ${printable(message)} ${colors.dim(`[${code}]`)}`,
      ...(hasFrame ? codeFrame(current.lines, diagnostic, colors) : []),
      ...(hint ? hintRows(hint, colors) : []),
      '\n',
    ].join('\n')
  })
  return blocks.join('')
}
