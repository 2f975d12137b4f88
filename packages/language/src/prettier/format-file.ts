import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import { catalogue, type Diagnostic } from '@minac/source'
import type { Language } from '@minac/ir'
import type { ParserOptions } from 'prettier'
import { formatMarkup } from './markup'
import { readOriginal, type Original } from './reading'
import { formatSafely } from './safety-net'
import { formatScript } from './script'
import { formatStyle } from './style'

/** Prettier shows the lines round `loc`, and does not write the file. */
function toSyntaxError({ message, hint, start, end }: Pick<Diagnostic, 'message' | 'hint' | 'start' | 'end'>): Error {
  const error = new SyntaxError(`${message} ${hint ?? ''}`.trimEnd() + ` (${start.line}:${start.column})`)
  return Object.assign(error, { loc: { start, end } })
}

/** Prettier reads every file as UTF-8. To write back one in GBK would destroy its Chinese text. */
function checkEncoding(text: string, path: string | undefined): void {
  const offset = text.indexOf('\ufffd')
  if (offset < 0 || !path || !fs.existsSync(path) || isUtf8(fs.readFileSync(path))) return
  const lines = text.slice(0, offset).split('\n')
  const start = { line: lines.length, column: lines.at(-1)!.length + 1 }
  const { hint } = catalogue['legacy-encoding']
  throw toSyntaxError({ message: 'This file is not UTF-8.', hint, start, end: start })
}

const FORMATTERS: Record<Language, (original: Original, options: ParserOptions) => Promise<string | undefined>> = {
  wxml: (original, options) => formatSafely(original, [() => formatMarkup(original, options)]),
  wxss: (original, options) => formatSafely(original, [() => formatStyle(original.text, options)]),
  wxs: (original, options) => formatScript(original, options, 0),
}

/** Throws where the text has an error. Gives it back unchanged where formatting would change its meaning. */
export async function formatFile(language: Language, text: string, options: ParserOptions): Promise<string> {
  checkEncoding(text, options.filepath)
  const original = readOriginal(language, text)
  if (original.error) throw toSyntaxError(original.error)
  return (await FORMATTERS[language](original, options)) ?? text
}
