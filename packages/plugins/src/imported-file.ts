// A WXML, WXSS or WXS file that the bundle imports.
import fs from 'node:fs'
import path from 'node:path'
import { compileModule } from '@minac/compiler/files'
import type { SourceMap } from '@minac/emit'
import type { Diagnostic } from '@minac/source'
import type { PluginOptions } from './options'

export const SOURCE_FILE = /\.(wxml|wxss|wxs)$/

/** The runtime's helpers, as an ES module that a bundler can shake. */
export const HELPERS_FILE = path.join(__dirname, 'helpers.mjs')

export interface Transformed {
  code: string
  createMap(): SourceMap
  /** Their paths are absolute. */
  diagnostics: Diagnostic[]
  /** The files that this one refers to: those that exist, and those that do not. */
  found: string[]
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

interface PlainCss {
  /** What a module imports to get this sheet's plain CSS. Each bundler has its own form. */
  request: string
  /** Whether the bundler is now loading that import, and not the module. */
  isWanted: boolean
}

/** `context` is the bundler's root. */
export function transformFile(
  file: string,
  content: string | Uint8Array,
  context: string,
  { sourceRoot: given, target, dialect, rpx, styles = 'installer' }: PluginOptions,
  css: PlainCss,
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
  const { code, createMap, diagnostics, found, missing } = compileModule(file, content, options)
  return {
    code,
    createMap: () => ({ ...createMap(), sources: [file] }),
    diagnostics: withAbsolutePaths(diagnostics, sourceRoot),
    found,
    missing,
  }
}
