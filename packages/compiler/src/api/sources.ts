// Compiling a set of files that are given as text.
import {
  emitScriptFile,
  linkGroupList,
  linkLookUp,
  type Output,
  type RpxMode,
  type ScriptFile,
  type SourceMap,
  type TemplateHints,
} from '@minac/emit'
import { languageOf, type Dialect, type Language, type ViewSummary } from '@minac/ir'
import { checkLinks, normalizePath } from '@minac/project'
import {
  comparePaths,
  isReadable,
  lazy,
  openSource,
  sortDiagnostics,
  type Content,
  type Diagnostic,
  type Reporter,
} from '@minac/source'
import { DIALECTS, RPX_MODES } from '../options/choices'
import { compileView } from '../phases/front-end'
import { checkChoice, UsageError } from '../options/usage-error'

/** Source text, or bytes to decode, by path from the source root. */
export type Sources = Record<string, string | Uint8Array>

export interface TemplateOptions {
  /** Default: `gwx`. */
  target?: 'gwx' | 'glass-easel'
  /** Default: `classic` for the target `gwx`, and `glass-easel` for that target. */
  dialect?: Dialect
  /** Default: true. */
  minify?: boolean
}

export interface StyleOptions {
  /** When rpx is worked out: on the device, or now, with 750rpx = 100vw = 20rem = 375px. Default: `runtime`. */
  rpx?: RpxMode
  /** Default: true. */
  minify?: boolean
}

export interface CompileResult {
  /** One JavaScript expression. Where `diagnostics` holds errors, it leaves out what could not be read. */
  code: string
  /** Worked out when first read. */
  readonly map: SourceMap
  diagnostics: Diagnostic[]
}

export type NamedSources = [name: string, content: Content][]

export type CompiledCode = Omit<CompileResult, 'map'>

export interface SetOptions extends TemplateOptions, StyleOptions {
  /** Whether loading the code installs `app.wxss`, if that is among the sheets. Default: true. */
  installsAppSheet?: boolean
  /** Takes the name that a file was given under. */
  hintsFor?: (name: string) => TemplateHints
  /** Keeps only what leads to a slot or a component. */
  isCut?: boolean
  sourceMap?: boolean
}

/** Has `compile` make something of each file, and checks the links between the results. Gives those by path. */
export function compileFiles<Result extends ViewSummary>(
  sources: NamedSources,
  compile: (reporter: Reporter, name: string) => Result,
): { files: Map<string, Result>; diagnostics: Diagnostic[] } {
  const files = new Map<string, Result>()
  const diagnostics = sources.flatMap(([name, content]) => {
    const path = normalizePath(name)
    const reporter = openSource(path, path, content)
    files.set(path, compile(reporter, name))
    return reporter.diagnostics
  })
  return { files, diagnostics: sortDiagnostics([...diagnostics, ...checkLinks(files)]) }
}

/** Compiles each file to a script. They come sorted by path. */
export function compileEach(
  sources: NamedSources,
  entry: 'wxml' | 'wxss',
  options: SetOptions,
): { files: ScriptFile[]; diagnostics: Diagnostic[] } {
  const { minify = true, sourceMap = false, isCut } = options
  const framework = checkChoice('target', options.target ?? 'gwx', ['gwx', 'glass-easel'])
  const dialect = checkChoice('dialect', options.dialect ?? (framework === 'gwx' ? 'classic' : framework), DIALECTS)
  const rpx = checkChoice('rpx', options.rpx ?? 'runtime', RPX_MODES)
  const accepted: Language[] = entry === 'wxml' ? ['wxml', 'wxs'] : ['wxss']

  const { files, diagnostics } = compileFiles(sources, (reporter, name) => {
    const language = languageOf(reporter.source.path)
    if (!language || !accepted.includes(language))
      throw new UsageError(`\`${name}\` is no .${accepted.join(' or .')} file.`)
    const emitOptions = { framework, minify, sourceMap, rpx, isCut, hints: options.hintsFor?.(name) }
    return compileView(language, reporter, dialect, (file) => emitScriptFile(file, emitOptions, reporter))
  })
  return { files: [...files.values()].sort((a, b) => comparePaths(a.source.path, b.source.path)), diagnostics }
}

/** `entry` is the language whose files the result looks up. */
export function compileSet(sources: NamedSources, entry: 'wxml' | 'wxss', options: SetOptions): CompileResult {
  const { target, minify = true, installsAppSheet } = options
  const link = (files: ScriptFile[]): Output =>
    target === 'glass-easel' ? linkGroupList(files, minify) : linkLookUp(files, entry, minify, installsAppSheet)
  const { files, diagnostics } = compileEach(sources, entry, options)
  // Few callers read it, so those pay for a second compilation, and the rest for no marks.
  const map = lazy(() => link(compileEach(sources, entry, { ...options, sourceMap: true }).files).createMap())
  return {
    code: link(files).code,
    get map() {
      return map()
    },
    diagnostics,
  }
}

function entriesOf(sources: Sources): NamedSources {
  if (typeof sources === 'object' && sources !== null && Object.values(sources).every(isReadable)) {
    return Object.entries(sources)
  }
  throw new UsageError('Give the sources as an object from path to text.')
}

/**
 * Compiles WXML and WXS files. For the target `gwx`, `code` is a function from a path to its render function,
 * `(data) => tree`. For `glass-easel` it is the runtime's group list, keyed by path without the extension.
 */
export function compileTemplates(sources: Sources, options: TemplateOptions = {}): CompileResult {
  const { target, dialect, minify } = options
  return compileSet(entriesOf(sources), 'wxml', { target, dialect, minify })
}

/** Compiles WXSS files. `code` is a function from a path to its installer, `(classPrefix, options) => void`. */
export function compileStyles(sources: Sources, options: StyleOptions = {}): CompileResult {
  const { rpx, minify } = options
  return compileSet(entriesOf(sources), 'wxss', { rpx, minify })
}
