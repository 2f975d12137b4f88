import type { Span } from '@minac/source'
import { modify } from 'jsonc-parser'

/**
 * The edits that set one value, in the file's own indentation and line ends. Comments stay. Undefined where something
 * other than an object is in the way.
 */
export function editJson(text: string, path: string[], value: unknown): (Span & { text: string })[] | undefined {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const formattingOptions = {
    insertSpaces: indent[0] === ' ',
    tabSize: indent.length,
    eol: /\r?\n/.exec(text)?.[0] ?? '\n',
  }
  try {
    const edits = modify(text, path, value, { formattingOptions })
    return edits.map(({ offset, length, content }) => ({ start: offset, end: offset + length, text: content }))
  } catch {
    return undefined
  }
}
