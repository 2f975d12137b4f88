// The option `postcss`: the project's own plugins run on each of its sheets, before minac reads it.
// What a plugin reads cannot be seen, so their work is never kept: each build has a runner of its own.
import path from 'node:path'
import {
  GeneratedSource,
  kindOf,
  listFiles,
  openOrigin,
  realPathOf,
  toPosix,
  type Host,
  type Location,
  type Resolver,
  type SourceTree,
} from '@minac/project'
import { diagnosticAt, hasErrors, LIMITS, openSource, SourceFile, type Diagnostic, type Place } from '@minac/source'
import postcss, { type CssSyntaxError, type Message, type Result } from 'postcss'
import type { ResolvedOptions } from '../options/resolve'
import { outputsIn } from '../output/earlier-outputs'
import { hashOf } from '../output/ledger'
import { loadPostcssConfig, type PostcssConfig } from './config'
import { remToRpx } from './rem'
import type { Surroundings } from './surroundings'
import { adaptTailwind, isTailwind } from './tailwind'

export interface Styles {
  css: SourceFile
  diagnostics: Diagnostic[]
}

interface Processed extends Styles {
  /** Equal for equal results, so that the steps after this one need not run again. */
  fingerprint: string
}

/** Common plugins read these without saying so. They are put on the record for the watcher. */
const UNANNOUNCED_INPUTS = ['.browserslistrc', 'browserslist', '.gitignore', 'package.json']

function failure({ path, origin }: Location, diagnostics: Diagnostic[]): Processed {
  return { css: new SourceFile(path, '', origin), diagnostics, fingerprint: hashOf(JSON.stringify(diagnostics)) }
}

export class PostcssRunner {
  private readonly surroundings: Surroundings
  private readonly config: Promise<PostcssConfig>
  private readonly rpxPerRem: number | undefined
  private readonly results = new Map<string, Promise<Processed>>()
  /** By origin: the texts that plugins were given, or have read. */
  private readonly inputs = new Map<string, SourceFile>()

  /** `open` gives a sheet as CSS. */
  constructor(
    host: Host,
    tree: SourceTree,
    resolver: Resolver,
    options: ResolvedOptions,
    private readonly open: (location: Location) => Promise<Styles>,
  ) {
    const openSheet = async (sheet: string): Promise<SourceFile | undefined> => {
      const location = tree.locate(sheet)
      return location && (await this.openInput(location)).css
    }
    const openFile = async (origin: string): Promise<SourceFile | undefined> => {
      if (kindOf(host, origin) !== 'file') return undefined
      const written = toPosix(path.relative(tree.originOfOwn(''), origin))
      const sheet = tree.locate(tree.logicalPathOf(written))
      if (sheet?.origin === origin && sheet.path.endsWith('.wxss')) return openSheet(sheet.path)
      return openSource(written, origin, host.read(origin, LIMITS.fileBytes)).source
    }
    const root = realPathOf(options.root)
    this.surroundings = { root, outDir: realPathOf(options.outDir), host, resolver, openSheet, openFile }
    const { config, rpxPerRem } = typeof options.postcss === 'object' ? options.postcss : {}
    this.config = loadPostcssConfig(host, options.root, config)
    this.rpxPerRem = rpxPerRem
    for (const file of UNANNOUNCED_INPUTS) if (kindOf(host, file) === 'file') host.read(file, LIMITS.fileBytes)
  }

  process(location: Location): Promise<Processed> {
    if (!this.results.has(location.path)) this.results.set(location.path, this.run(location))
    return this.results.get(location.path)!
  }

  private async openInput(location: Location): Promise<Styles> {
    const styles = await this.open(location)
    this.inputs.set(location.origin, styles.css)
    return styles
  }

  private async run(location: Location): Promise<Processed> {
    const { surroundings, rpxPerRem } = this
    const config = await this.config
    const { css: source, diagnostics } = await this.openInput(location)
    const earlier = [...config.diagnostics, ...diagnostics]
    if (hasErrors(earlier)) return failure(location, earlier)

    const file = path.join(surroundings.root, source.origin)
    const plugins = config.plugins.map((plugin) =>
      isTailwind(plugin) ? adaptTailwind(plugin, source, surroundings) : plugin,
    )
    if (rpxPerRem !== undefined) plugins.push(remToRpx(rpxPerRem))
    try {
      const map = { inline: false, annotation: false, sourcesContent: false, prev: false }
      const result = await postcss(plugins).process(source.text, { ...config.syntax, from: file, to: file, map })
      this.noteDependencies(result.messages)
      return this.finish(result, source, earlier)
    } catch (error) {
      // A plugin that fails does not say what it has read, so a change to any file of the project may mend it.
      this.noteDependencies([{ type: 'dir-dependency', dir: surroundings.root }])
      return failure(location, [...earlier, this.describeFailure(error, source)])
    }
  }

  private finish(result: Result, source: SourceFile, earlier: Diagnostic[]): Processed {
    const trace = result.map.toJSON()
    const folder = path.dirname(path.join(this.surroundings.root, source.origin))
    const inputs = trace.sources.map((name) => this.inputOf(path.resolve(folder, decodeURIComponent(name)), source))
    const inputOf = (name: string): SourceFile | undefined => inputs[trace.sources.indexOf(name)]
    const css = new GeneratedSource(source, result.css, JSON.stringify(trace), inputOf)
    const warnings = result.warnings().map(({ text: problem, plugin = 'PostCSS', line, column, node }) => {
      const place = this.placeOf({ file: node?.source?.input.file, line, column }, source)
      return diagnosticAt(place, 'plugin-warning', { plugin, problem })
    })
    const diagnostics = [...earlier, ...warnings]
    const texts = inputs.map(({ text }) => text)
    return { css, diagnostics, fingerprint: hashOf(JSON.stringify([css.text, trace, texts, diagnostics])) }
  }

  private describeFailure(error: unknown, source: SourceFile): Diagnostic {
    const { root } = this.surroundings
    const fault = Object(error) as Partial<CssSyntaxError>
    const problem = (fault.reason ?? fault.message ?? String(error))
      .split('\n')[0]!
      .replaceAll(root + path.sep, '')
      .replaceAll(root, '.')
    return diagnosticAt(this.placeOf(fault, source), 'preprocessor-error', { tool: fault.plugin ?? 'PostCSS', problem })
  }

  private placeOf({ file, line = 1, column = 1 }: Partial<CssSyntaxError>, sheet: SourceFile): Place {
    const source = file === undefined ? sheet : this.inputOf(file, sheet)
    const start = source.offsetAt({ line, column })
    return { source, start, end: start + 1 }
  }

  /** A name that is no file's, as plugins give to the text that they make, stands for `sheet`. */
  private inputOf(file: string, sheet: SourceFile): SourceFile {
    const { host } = this.surroundings
    const origin = this.originOf(file)
    if (kindOf(host, origin) !== 'file') return sheet
    if (!this.inputs.has(origin)) this.inputs.set(origin, openOrigin(host, origin).source)
    return this.inputs.get(origin)!
  }

  private originOf(file: string): string {
    return toPosix(path.relative(this.surroundings.root, file))
  }

  /** Plugins read the disk themselves. What they say they have read is read again here, for the watcher. */
  private noteDependencies(messages: Message[]): void {
    const { host, outDir } = this.surroundings
    const outputs = outputsIn(host, this.originOf(outDir))
    for (const { type, file, dir } of messages) {
      if (type === 'dependency' && kindOf(host, this.originOf(file)) === 'file')
        host.read(this.originOf(file), LIMITS.fileBytes)
      if (type !== 'dir-dependency') continue
      const folder = this.originOf(dir)
      const entersFolder = (below: string, name: string): boolean =>
        name !== 'node_modules' && !name.startsWith('.') && !outputs.isOutputFolder(path.posix.join(folder, below))
      for (const below of listFiles(host, folder, entersFolder)) host.read(path.posix.join(folder, below), 0)
    }
  }
}
