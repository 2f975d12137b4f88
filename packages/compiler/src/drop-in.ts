// The two functions of the npm package miniprogram-compiler.
import path from 'node:path'
import { DiskHost, listFiles, toPosix } from '@minac/project'
import { LIMITS, type Content, type Diagnostic } from '@minac/source'
import { compileSet, normalizePath } from './compile-sources'

export interface WxmlToJsOptions {
  /** Paths from the root. Default: every `.wxml` file outside `node_modules`. */
  wxmlList?: string[]
  /** Default: every `.wxs` file outside `node_modules`. */
  wxsList?: string[]
}

export interface WxssToJsOptions {
  /** Paths from the root. Default: every `.wxss` file outside `node_modules`. */
  wxssList?: string[]
}

/** Its message lists every error, and `diagnostics` holds them as data. */
class CompileError extends Error {
  override readonly name = 'CompileError'

  constructor(readonly diagnostics: Diagnostic[]) {
    const describe = ({ file, start, message, hint }: Diagnostic): string =>
      `${file}:${start.line}:${start.column}: ${message} ${hint ?? ''}`.trim()
    super(diagnostics.map(describe).join('\n'))
  }
}

function compileFolder(root: string, entry: 'wxml' | 'wxss', lists: Record<string, string[] | undefined>): string {
  const host = new DiskHost(path.resolve(root))
  let all: string[] | undefined
  const filesOf = ([extension, list]: [string, string[] | undefined]): string[] =>
    list?.map((file) => normalizePath(path.isAbsolute(file) ? toPosix(path.relative(root, file)) : file)) ??
    (all ??= listFiles(host, '', (folder) => folder !== 'node_modules')).filter((file) => file.endsWith(extension))
  const read = (file: string): [string, Content] => [file, host.read(file, LIMITS.fileBytes)]
  const { code, diagnostics } = compileSet(Object.entries(lists).flatMap(filesOf).map(read), entry, {})
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === 'error')
  if (errors.length > 0) throw new CompileError(errors)
  return `return ${code}`
}

/** The body of a function that returns a look-up from a path to its render function. Throws on an error. */
export function wxmlToJs(root: string, { wxmlList, wxsList }: WxmlToJsOptions = {}): string {
  return compileFolder(root, 'wxml', { '.wxml': wxmlList, '.wxs': wxsList })
}

/** The body of a function that returns a look-up from a path to its installer of styles. Throws on an error. */
export function wxssToJs(root: string, { wxssList }: WxssToJsOptions = {}): string {
  return compileFolder(root, 'wxss', { '.wxss': wxssList })
}
