// A WXML, WXSS or WXS file that the bundle imports.
import fs from 'node:fs'
import path from 'node:path'
import { compileModule, type Diagnostic, type SourceMap } from '@minac/compiler'
import type { PluginOptions } from './options'

export const SOURCE_FILE = /\.(wxml|wxss|wxs)$/

/** The runtime's helpers, as an ES module that a bundler can shake. */
export const HELPERS_FILE = path.join(__dirname, 'helpers.mjs')

export interface Transformed {
  code: string
  createMap(): SourceMap
  /** Their paths are absolute. */
  diagnostics: Diagnostic[]
  missing: string[]
}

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

/** `context` is the bundler's root. `css` is how this bundler asks for a sheet's plain CSS, and whether it is asking now. */
export function transformFile(
  file: string,
  content: string | Uint8Array,
  context: string,
  { sourceRoot: given, target, dialect, rpx, styles = 'installer' }: PluginOptions,
  css: { request: string; isWanted: boolean },
): Transformed {
  const sourceRoot = given === undefined ? findSourceRoot(file, context) : path.resolve(context, given)
  const options = {
    framework: target === 'glass-easel' ? target : ('gwx' as const),
    sourceRoot,
    dialect,
    rpx,
    styles,
    helpersRequest: HELPERS_FILE,
    cssRequest: css.request,
    asCss: css.isWanted,
  }
  const { code, createMap, diagnostics, missing } = compileModule(file, content, options)
  return {
    code,
    createMap: () => ({ ...createMap(), sources: [file] }),
    diagnostics: withAbsolutePaths(diagnostics, sourceRoot),
    missing,
  }
}
