// Loads an imported WXML, WXSS or WXS file for Rollup and Vite.
import fs from 'node:fs'
import type { CompiledModule } from '@minac/compiler/files'
import { toPosix } from '@minac/project'
import type { LoadResult, PluginContext } from 'rollup'
import { SOURCE_FILE, transformFile } from './imported-file'
import type { PluginOptions } from './options'
import { report } from './rollup-logs'

/** Vite, and Rollup's CSS plugins, know CSS by the end of its id. */
const CSS_QUERY = 'minac&lang.css'

/** With one of these in the query, the import is Vite's or another plugin's to load. */
const FOREIGN_QUERIES = ['raw', 'url', 'worker', 'sharedworker']

interface Request {
  file: string
  /** `css` is the sheet's own rules, for the bundler. `inline` is a module that exports all its CSS as a string. */
  form: 'module' | 'css' | 'inline'
}

/** Gives nothing for an id that minac does not load. */
export function parseId(id: string): Request | undefined {
  const queryStart = SOURCE_FILE.test(id) && fs.existsSync(id) ? -1 : id.lastIndexOf('?')
  const file = queryStart === -1 ? id : id.slice(0, queryStart)
  if (!SOURCE_FILE.test(file) || id.startsWith('\0') || !fs.existsSync(file)) return undefined
  const query = new URLSearchParams(id.slice(file.length))
  if (FOREIGN_QUERIES.some((name) => query.has(name))) return undefined
  if (query.has('minac')) return { file, form: 'css' }
  return { file, form: query.has('inline') && file.endsWith('.wxss') ? 'inline' : 'module' }
}

/** The sheet and all that it imports, each once, in the order of their rules. */
function listSheets(entry: string, importsOf: (file: string) => string[]): string[] {
  const seen = new Set<string>()
  const sheets: string[] = []
  const visit = (file: string): void => {
    if (seen.has(file)) return
    seen.add(file)
    for (const imported of importsOf(file)) visit(toPosix(imported))
    sheets.push(file)
  }
  visit(toPosix(entry))
  return sheets
}

/** Each sheet goes through Vite's CSS pipeline, which gives a string for `?inline`. */
function joinSheets(sheets: string[]): string {
  const requests = sheets.map((sheet) => JSON.stringify(`${sheet}?inline&${CSS_QUERY}`))
  const imports = requests.map((request, index) => `import sheet${index} from ${request}\n`)
  const names = sheets.map((_, index) => `sheet${index}`)
  return `${imports.join('')}export default [${names.join(', ')}].join('\\n')\n`
}

/** `context` is the bundler's root. */
export function loadImport(plugin: PluginContext, id: string, context: string, options: PluginOptions): LoadResult {
  const request = parseId(id)
  if (!request) return undefined

  const compile = (file: string): CompiledModule => {
    plugin.addWatchFile(file)
    const css = { cssRequest: `${file}?${CSS_QUERY}`, asCss: request.form === 'css' }
    const result = transformFile(file, fs.readFileSync(file), context, options, css)
    for (const other of [...result.missing, ...result.configs]) plugin.addWatchFile(other)
    report(plugin, result.diagnostics)
    return result
  }

  if (request.form === 'inline') {
    const sheets = listSheets(request.file, (file) => compile(file).found)
    return { code: joinSheets(sheets), map: { mappings: '' } }
  }
  const { code, createMap } = compile(request.file)
  return { code, map: createMap() }
}
