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

/** Each is a function body that returns a look-up from path to render function. */
export function compileBothWays(source: Source): { minac: string; official: string } {
  const read = (file: string): [string, string] => [file, fs.readFileSync(path.join(source.root, file), 'utf8')]
  const files = Object.fromEntries([...source.wxmlList, ...source.wxsList].map(read))
  const { code, diagnostics } = loadMinac().compileTemplates(files)
  throwOnErrors(diagnostics)
  return { minac: `return (${code}\n)`, official: official.wxmlToJs(source.root, source) }
}
