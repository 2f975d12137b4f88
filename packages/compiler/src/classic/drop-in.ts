// The two functions of the npm package miniprogram-compiler.
import path from 'node:path'
import {
  DiskHost,
  isJsonObject,
  kindOf,
  listFiles,
  normalizePath,
  openOrigin,
  parseJson,
  type Host,
} from '@minac/project'
import { describeDiagnostic, LIMITS, resolveRequest, withoutExtension, type Diagnostic } from '@minac/source'
import { compileSet, type CompiledCode, type NamedSources } from '../api/sources'
import { UsageError } from '../options/usage-error'
import { compileAsWcc } from './wcc-script'

export interface WxmlToJsOptions {
  /** Paths from the root. Default: every `.wxml` file outside `node_modules`. */
  wxmlList?: string[]
  /** Default: every `.wxs` file outside `node_modules`. */
  wxsList?: string[]
  /** For the logic thread: keep only the components in `usingComponents`, the slots, and what leads to them. */
  cut?: boolean
  /** Accepted for the original's sake. There is no buffer to overflow here. */
  maxBuffer?: number
}

export interface WxssToJsOptions {
  /** Paths from the root. Default: every `.wxss` file outside `node_modules`. */
  wxssList?: string[]
  /** Accepted for the original's sake. There is no buffer to overflow here. */
  maxBuffer?: number
}

/** Its message lists every error, and `diagnostics` holds them as data. */
class CompileError extends Error {
  override readonly name = 'CompileError'

  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics.map(describeDiagnostic).join('\n'))
  }
}

/** From tag to request. */
function usedComponentsOf(host: Host, template: string): Record<string, unknown> {
  const file = `${withoutExtension(template)}.json`
  if (!kindOf(host, file)) return {}
  const { value } = parseJson(openOrigin(host, file))
  return isJsonObject(value) && isJsonObject(value.usingComponents) ? value.usingComponents : {}
}

/** The original also compiles the components that the listed ones use, even those above the root. */
function withUsedComponents(host: Host, templates: string[]): string[] {
  const all = new Set(templates)
  for (const template of all) {
    for (const request of Object.values(usedComponentsOf(host, template))) {
      const used = `${resolveRequest(template, String(request))}.wxml`
      if (kindOf(host, used) === 'file') all.add(used)
    }
  }
  return [...all]
}

class Folder {
  readonly host: Host
  private all: string[] | undefined

  constructor(private readonly root: string) {
    this.host = new DiskHost(path.resolve(root))
    if (!this.host.list('')) throw new UsageError(`There is no folder \`${root}\`.`)
  }

  files(extension: string, listed: string[] | undefined): string[] {
    if (listed)
      return listed.map((file) => normalizePath(path.isAbsolute(file) ? path.relative(this.root, file) : file))
    this.all ??= listFiles(this.host, '', (folder, name) => folder !== 'node_modules' && name !== '.minac')
    return this.all.filter((file) => file.endsWith(extension))
  }

  read(files: string[]): NamedSources {
    return files.map((file) => [file, this.host.read(file, LIMITS.fileBytes)])
  }
}

function asBody({ code, diagnostics }: CompiledCode): string {
  const errors = diagnostics.filter((diagnostic) => diagnostic.severity === 'error')
  if (errors.length > 0) throw new CompileError(errors)
  return `return ${code}`
}

/** The body of a function that returns a look-up from a path to its render function. Throws on an error. */
export function wxmlToJs(root: string, options: WxmlToJsOptions = {}): string {
  const folder = new Folder(root)
  const templates = withUsedComponents(folder.host, folder.files('.wxml', options.wxmlList))
  const sources = folder.read([...templates, ...folder.files('.wxs', options.wxsList)])
  if (!options.cut) return asBody(compileSet(sources, 'wxml', {}))
  const components = new Set(templates.flatMap((template) => Object.keys(usedComponentsOf(folder.host, template))))
  return asBody(compileAsWcc(sources, { minify: true, isCut: true, components }))
}

/** The body of a function that returns a look-up from a path to its installer of styles. Throws on an error. */
export function wxssToJs(root: string, { wxssList }: WxssToJsOptions = {}): string {
  const folder = new Folder(root)
  return asBody(compileSet(folder.read(folder.files('.wxss', wxssList)), 'wxss', {}))
}
