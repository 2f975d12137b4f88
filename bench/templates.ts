// The compiled templates of a source, from each side.
import fs from 'node:fs'
import path from 'node:path'
import { loadMinac } from '../test/conformance/minac.js'
import { official } from '../test/conformance/official.js'
import type { Source } from './corpus.js'

export function throwOnErrors(diagnostics: { severity: string; message: string }[]): void {
  const error = diagnostics.find(({ severity }) => severity === 'error')
  if (error) throw new Error(`minac failed: ${error.message}`)
}

export function readTemplates({ root, wxmlList, wxsList }: Source): Record<string, string> {
  return Object.fromEntries(
    [...wxmlList, ...wxsList].map((file) => [file, fs.readFileSync(path.join(root, file), 'utf8')]),
  )
}

/** Each is a function body that returns a look-up from path to render function. */
export function compileBothWays(source: Source): { minac: string; official: string } {
  const { code, diagnostics } = loadMinac().compileTemplates(readTemplates(source))
  throwOnErrors(diagnostics)
  return { minac: `return (${code}\n)`, official: official.wxmlToJs(source.root, source) }
}
