// Compiles single files for the graph, each at most once until it changes.
import type { Plan } from '@minac/downlevel'
import { languageOf, surveyTemplate, type Dialect, type LogicModule } from '@minac/ir'
import {
  compileLogic,
  conditionCode,
  conditionJson,
  isNpmPath,
  mayHaveDirectives,
  parseJson,
  preprocess,
  type Compiled,
  type Host,
  type JsonFile,
  type Loader,
  type Location,
  type LogicOptions,
  type Project,
  type View,
} from '@minac/project'
import { levelOf, LIMITS, openSource, Reporter, SourceFile, type Diagnostic } from '@minac/source'
import type { Cache } from '../builder/cache'
import type { Codec } from '../disk-cache'
import { logicCodec } from '../disk-cache/logic-codec'
import { viewCodec } from '../disk-cache/view-codec'
import { hashOf } from '../output/ledger'
import { compileView } from './front-end'
import type { ResolvedOptions } from '../options/resolve'
import type { PostcssRunner, Processed, Styles } from '../postcss'
import type { Backend, ViewContext } from '../targets/target'

function open(host: Host, { path, origin, text }: Location): Reporter {
  return openSource(path, origin, text ?? host.read(origin, LIMITS.fileBytes))
}

export function readJson(cache: Cache, location: Location): JsonFile {
  const { path, origin } = location
  return cache.get(`json ${path}`, [origin], (host) => parseJson(open(host, location)))
}

export class FileLoader<V extends View> implements Loader<V> {
  /** `setting` in project.config.json, as one input for the cache. */
  private readonly setting: string
  private postcss: PostcssRunner | undefined
  /** All templates share one plan. */
  private readonly planKeys = new Map<Plan, string>()

  constructor(
    private readonly project: Project,
    private readonly cache: Cache,
    private readonly emitView: Backend<V>['emitView'],
    private readonly options: ResolvedOptions,
    private readonly logicOptions: LogicOptions,
  ) {
    this.setting = hashOf(JSON.stringify([project.settings.sourceRoot, project.settings.written.setting]))
  }

  json(location: Location): JsonFile {
    const file = readJson(this.cache, location)
    return this.project.settings.isConditional ? conditionJson(file) : file
  }

  view(location: Location, dialect: Dialect, framework = dialect, plan?: Plan): Compiled<V> | Promise<Compiled<V>> {
    const { path, origin } = location
    const isFromPostcss = Boolean(this.options.postcss) && path.endsWith('.wxss') && !isNpmPath(path)
    const context = { framework, isFromPostcss, isInLibrary: this.project.kind === 'library', plan }
    const key = plan ? `planned view ${path}` : `view ${path}`
    const inputs = [origin, dialect, framework, this.project.kind, this.setting, plan && this.keyOfPlan(plan)]
    const compileStyles = ({ css, diagnostics }: Styles): Compiled<V> =>
      this.compile(new Reporter(css), 'classic', context, diagnostics)
    if (isFromPostcss) {
      return Promise.all([this.writtenStyles(location), this.postprocessed(location)]).then(([written, styles]) =>
        this.cache.get(key, [...inputs, written, styles.fingerprint], () => compileStyles(styles)),
      )
    }
    const make = (host: Host): Compiled<V> | Promise<Compiled<V>> => {
      if (!languageOf(origin)) return this.openStyles(host, location).then(compileStyles)
      const compile = (reporter: Reporter): Compiled<V> => this.compile(reporter, dialect, context, [])
      const opened = this.openCode(host, location)
      return opened instanceof Promise ? opened.then(compile) : compile(opened)
    }
    const codec = (): Codec<Compiled<V>> => viewCodec(location, this.options.sourceMap)
    return this.cache.getStored(key, inputs, codec, make)
  }

  logic(location: Location, isWorker: boolean): Promise<Compiled<LogicModule>> {
    const { path, origin } = location
    const { compilerOptions } = this.logicOptions
    const make = async (host: Host): Promise<Compiled<LogicModule>> => {
      const opened = this.openCode(host, location)
      const reporter = opened instanceof Promise ? await opened : opened
      const { scripts } = this.project.settings
      const { target, sourceMap } = this.options
      const options = { ...this.logicOptions, scripts, sourceMap, isForUpload: target === 'weapp' }
      return { result: await compileLogic(reporter, options, isWorker), diagnostics: reporter.diagnostics }
    }
    const inputs = [origin, isWorker, compilerOptions, this.setting]
    // Text that no file holds leaves no fact to check a stored result by. SWC's version is not in the cache's key.
    if (location.text !== undefined || this.logicOptions.swc) return this.cache.get(`logic ${path}`, inputs, make)
    const codec = (): Codec<Compiled<LogicModule>> => logicCodec(location)
    return Promise.resolve(this.cache.getStored(`logic ${path}`, inputs, codec, make))
  }

  asset({ path, origin }: Location, diagnostics: Diagnostic[]): Uint8Array {
    const content = this.cache.get(`asset ${path}`, [origin], (host) => host.read(origin))
    if (ArrayBuffer.isView(content)) return content
    if (typeof content === 'string') return Buffer.from(content)
    diagnostics.push(...openSource(path, origin, content).diagnostics)
    return new Uint8Array()
  }

  private openCode(host: Host, location: Location): Reporter | Promise<Reporter> {
    const reporter = open(host, location)
    const isConditional = this.project.settings.isConditional && mayHaveDirectives(reporter.source.text)
    return isConditional ? conditionCode(reporter) : reporter
  }

  private compile(reporter: Reporter, dialect: Dialect, context: ViewContext, earlier: Diagnostic[]): Compiled<V> {
    const result = compileView(
      languageOf(reporter.source.path)!,
      reporter,
      dialect,
      (file) => {
        const view = this.emitView(file, this.options, reporter, dialect, context)
        // A library's output holds no assets and leaves out no component, so its build has no use for a survey.
        if (file.language === 'wxml' && this.project.kind !== 'library') view.survey ??= surveyTemplate(file.ir)
        return view
      },
      { takesShortPath: !this.options.sourceMap },
    )
    const diagnostics = [...earlier, ...reporter.diagnostics]
    // A slip in an installed package that WeChat lets through is not the user's to mend.
    const isShown = ({ code }: Diagnostic): boolean => levelOf(code) !== 'warning'
    return { result, diagnostics: isNpmPath(reporter.source.path) ? diagnostics.filter(isShown) : diagnostics }
  }

  /** A sheet as CSS: after Less or Sass, if it is written in one of those. */
  private async openStyles(host: Host, location: Location): Promise<Styles> {
    const { source, diagnostics } = await this.openCode(host, location)
    if (languageOf(location.origin)) return { css: source, diagnostics }
    const result = await preprocess(source, host, this.options.root, this.project.settings)
    const css = result.css ?? new SourceFile(source.path, '', source.origin)
    return { css, diagnostics: [...diagnostics, ...result.diagnostics] }
  }

  /** The same, kept apart from the result, for a sheet that goes on to PostCSS. */
  private writtenStyles(location: Location): Promise<Styles> {
    const inputs = [location.origin, this.setting]
    return this.cache.get(`styles ${location.path}`, inputs, (host) => this.openStyles(host, location))
  }

  private async postprocessed(location: Location): Promise<Processed> {
    const { PostcssRunner } = await import('../postcss')
    this.postcss ??= new PostcssRunner(this.project.tree, this.options, (sheet) => this.writtenStyles(sheet))
    return this.postcss.process(location)
  }

  private keyOfPlan(plan: Plan): string {
    if (!this.planKeys.has(plan)) this.planKeys.set(plan, hashOf(JSON.stringify(plan)))
    return this.planKeys.get(plan)!
  }
}
