// Less and Sass. Both read through the host, so that builds work in memory and stay inside the project.
/// <reference types="less" />
import path from 'node:path'
import {
  decode,
  diagnosticAt,
  folderOf,
  isReadable,
  joinPaths,
  leavesRoot,
  LIMITS,
  SourceFile,
  startOfFile,
  type Diagnostic,
  type Position,
} from '@minac/source'
import type * as Sass from 'sass'
import { Aliases } from '../config/aliases'
import type { Settings } from '../config/settings'
import { loadTool } from '../tools'
import { GeneratedSource } from './generated-source'
import { kindOf, type Host } from './host'
import { findPackageFolder } from './npm'
import { isNpmPath, splitRequest } from './paths'
import { withSharedStyles } from './shared-styles'

interface Preprocessed {
  /** The CSS; undefined after an error. */
  css?: SourceFile
  diagnostics: Diagnostic[]
}

/** An import of a `.wxss` file is for WeChat, not the tool. It passes through as this rule, then gets its name back. */
const KEPT_IMPORT = '@wxss-i'

/** Gives the file names that a path may stand for. */
type Speller = (path: string) => string[]

interface Found {
  origin: string
  content: string | Uint8Array
}

class Inputs {
  private readonly opened = new Map<string, SourceFile>()
  private readonly aliases: Aliases

  constructor(
    private readonly host: Host,
    private readonly sourceRoot: string,
    readonly entry: SourceFile,
  ) {
    this.opened.set(entry.origin, entry)
    this.aliases = new Aliases(host, sourceRoot)
  }

  get(origin: string): SourceFile | undefined {
    return this.opened.get(origin)
  }

  read(folder: string, request: string, spell: Speller): Found | undefined {
    const [name, rest] = splitRequest(request.replace(/^~/, ''))
    const installed = /^[./]/.test(request) ? undefined : findPackageFolder(this.host, folder, name)
    const bases = [
      joinPaths(request.startsWith('/') ? this.sourceRoot : folder, request),
      ...(request.startsWith('/') ? [] : [joinPaths(this.sourceRoot, request)]),
      ...(installed ? [joinPaths(installed, rest)] : []),
    ]
    const found = this.readFirst(bases.flatMap(spell))
    if (found || folder.includes('node_modules/')) return found
    return this.readFirst(
      [request, request.replace(/^~/, '')].flatMap((each) => this.aliases.originsOf(each)).flatMap(spell),
    )
  }

  private readFirst(origins: string[]): Found | undefined {
    for (const origin of origins) {
      if (kindOf(this.host, origin) !== 'file') continue
      const real = this.host.realPath(origin)
      const isInPackage = `${origin} ${real}`.includes('node_modules/')
      if (leavesRoot(real) && !isInPackage && !this.aliases.covers(real)) continue
      const content = this.host.read(origin, LIMITS.fileBytes)
      if (isReadable(content)) return { origin, content }
    }
    return undefined
  }

  open(folder: string, request: string, spell: Speller): SourceFile | undefined {
    const found = this.read(folder, request, spell)
    if (!found) return undefined
    const source = new SourceFile(found.origin, decode(found.content).text)
    // The shared file may import the entry, which must keep its places.
    if (found.origin !== this.entry.origin) this.opened.set(found.origin, source)
    return source
  }

  result(css: string, map: string | object, originOf: (name: string) => string): Preprocessed {
    const text = css.replaceAll(`${KEPT_IMPORT} `, '@import ')
    const inputOf = (name: string): SourceFile | undefined => this.get(originOf(name))
    return { css: new GeneratedSource(this.entry, text, map as string, inputOf), diagnostics: [] }
  }

  failure(tool: string, problem: string, origin: string | undefined, position: Position): Preprocessed {
    const source = this.opened.get(origin ?? '') ?? this.entry
    const start = source.offsetAt(position)
    return { diagnostics: [diagnosticAt({ source, start, end: start + 1 }, 'preprocessor-error', { tool, problem })] }
  }
}

async function runLess(less: LessStatic, inputs: Inputs, root: string): Promise<Preprocessed> {
  const manager = Object.assign(new less.FileManager(), {
    supports: () => true,
    supportsSync: () => true,
    // For `data-uri()` and `image-size()`. The first leaves a plain `url()` where there is no file.
    loadFileSync: (request: string, folder: string) => {
      const file = inputs.read(folder, request, (path) => [path])
      if (!file) return { error: { type: 'File', message: `Cannot find \`${request}\`.` } }
      return { filename: path.resolve(root, file.origin), contents: Buffer.from(file.content) }
    },
    loadFile: async (request: string, folder: string) => {
      if (request.endsWith('.wxss'))
        return { filename: request, contents: `${KEPT_IMPORT} ${JSON.stringify(request)};` }
      const file = inputs.open(folder, request, (path) => [`${path}.less`, path])
      if (!file) throw { type: 'File', message: `Cannot find \`${request}\`.` }
      return { filename: file.origin, contents: file.text }
    },
  })
  const plugin: Less.Plugin = { install: (_, plugins) => plugins.addFileManager(manager) }
  try {
    const options = { filename: inputs.entry.origin, plugins: [plugin], sourceMap: { sourceMapBasepath: '.' } }
    const { css, map } = await less.render(inputs.entry.text, options)
    return inputs.result(css, map ?? { version: 3, sources: [], mappings: '' }, joinPaths)
  } catch (error) {
    const { message, filename, line, column } = error as Less.RenderError
    return inputs.failure('Less', message, filename, { line: line ?? 1, column: (column ?? 0) + 1 })
  }
}

function runSass(sass: typeof Sass, inputs: Inputs): Preprocessed {
  const urlOf = (origin: string): URL => new URL(`source:${encodeURIComponent(origin)}`)
  const originOf = (url: URL | string | null | undefined): string =>
    decodeURIComponent(String(url).slice('source:'.length))
  const syntaxOf = (origin: string): Sass.Syntax => (origin.endsWith('.sass') ? 'indented' : 'scss')
  const spell: Speller = (path) =>
    [path, path.replace(/[^/]*$/, '_$&'), `${path}/index`, `${path}/_index`].flatMap((stem) =>
      /\.(s[ac]|c)ss$/.test(stem) ? [stem] : [`${stem}.scss`, `${stem}.sass`, `${stem}.css`],
    )
  const importer: Sass.Importer<'sync'> = {
    nonCanonicalScheme: 'relative',
    canonicalize(request, { containingUrl }) {
      if (request.startsWith('source:')) return null
      if (request.endsWith('.wxss')) return new URL(`kept:${encodeURIComponent(decodeURI(request))}`)
      const importing = containingUrl ? originOf(containingUrl) : inputs.entry.origin
      const file = inputs.open(folderOf(importing), decodeURI(request), spell)
      return file ? urlOf(file.origin) : null
    },
    load(url) {
      const name = decodeURIComponent(url.pathname)
      if (url.protocol === 'kept:') return { contents: `${KEPT_IMPORT} ${JSON.stringify(name)};`, syntax: 'scss' }
      return { contents: inputs.get(name)!.text, syntax: syntaxOf(name), sourceMapUrl: url }
    },
  }
  const { text, origin } = inputs.entry
  try {
    const options = { url: urlOf(origin), syntax: syntaxOf(origin), importers: [importer], logger: sass.Logger.silent }
    const { css, sourceMap } = sass.compileString(text, { ...options, sourceMap: true, charset: false })
    return inputs.result(css, sourceMap!, originOf)
  } catch (error) {
    const { sassMessage, message, span } = error as Sass.Exception
    const position = { line: (span?.start.line ?? 0) + 1, column: (span?.start.column ?? 0) + 1 }
    return inputs.failure('Sass', sassMessage ?? message, span?.url && originOf(span.url), position)
  }
}

export function needsPreprocessor(origin: string): boolean {
  return /\.(less|s[ac]ss)$/.test(origin)
}

/** Compiles a `.less`, `.scss` or `.sass` file with the project's own copy of the tool. */
export async function preprocess(
  source: SourceFile,
  host: Host,
  root: string,
  { sourceRoot, styles }: Settings,
): Promise<Preprocessed> {
  const isOwn = !isNpmPath(source.path) || !source.origin.includes('node_modules/')
  const inputs = new Inputs(host, sourceRoot, styles && isOwn ? withSharedStyles(source, styles, host) : source)
  const name = source.origin.endsWith('.less') ? 'less' : 'sass'
  // In a pnpm workspace, only the package that is written in it may have the tool.
  const tool = loadTool(host, root, name) ?? loadTool(host, path.join(root, folderOf(source.origin)), name)
  if (!tool) {
    return { diagnostics: [diagnosticAt(startOfFile(source.origin), 'missing-tool', { purpose: 'This file', name })] }
  }
  return name === 'less' ? runLess(tool as LessStatic, inputs, root) : runSass(tool as typeof Sass, inputs)
}
