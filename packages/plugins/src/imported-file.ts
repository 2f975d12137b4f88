// A WXML, WXSS or WXS file that the bundle imports.
import fs from 'node:fs'
import path from 'node:path'
import { compileModule, type CompiledModule, type ModuleOptions } from '@minac/compiler/files'
import type { Diagnostic } from '@minac/source'
import type { PluginOptions } from './options'

export const SOURCE_FILE = /\.(wxml|wxss|wxs)$/

/** The runtime's helpers, as an ES module that a bundler can shake. */
const HELPERS_FILE = path.join(__dirname, 'helpers.mjs')

function findSourceRoot(file: string, fallback: string): string {
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, 'app.json'))) return folder
    if (folder === fallback) break
  }
  return fallback
}

export function withAbsolutePaths(diagnostics: Diagnostic[], root: string): Diagnostic[] {
  return diagnostics.map((diagnostic) => ({ ...diagnostic, file: path.resolve(root, diagnostic.file) }))
}

/** `context` is the bundler's root. The diagnostics and the map that it gives have absolute paths. */
export function transformFile(
  file: string,
  content: string | Uint8Array,
  context: string,
  { sourceRoot: given, target, dialect, rpx, styles = 'installer' }: PluginOptions,
  css: Pick<ModuleOptions, 'cssRequest' | 'asCss'>,
): CompiledModule {
  const sourceRoot = given === undefined ? findSourceRoot(file, context) : path.resolve(context, given)
  const compiled = compileModule(file, content, {
    framework: target === 'glass-easel' ? target : 'gwx',
    sourceRoot,
    dialect,
    rpx,
    styles,
    helpersRequest: HELPERS_FILE,
    ...css,
  })
  const createMap: CompiledModule['createMap'] = () => ({ ...compiled.createMap(), sources: [file] })
  return { ...compiled, createMap, diagnostics: withAbsolutePaths(compiled.diagnostics, sourceRoot) }
}
