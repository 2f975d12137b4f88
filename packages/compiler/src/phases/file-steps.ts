// The steps that compile single files.
import type { Plan } from '@minac/downlevel'
import { languageOf, redirect, surveyTemplate, type Dialect, type LogicModule } from '@minac/ir'
import {
  compileLogic,
  conditionCode,
  conditionJson,
  foldersUpToPackage,
  hasOnlyViews,
  isNpmPath,
  kindOf,
  loadTool,
  mayHaveDirectives,
  needsPreprocessor,
  openFile,
  preprocess,
  readJson,
  Resolver,
  type Compiled,
  type Host,
  type JsonFile,
  type Location,
  type LogicOptions,
  type Project,
  type Question,
  type Step,
  type View,
} from '@minac/project'
import { joinPaths, levelOf, perObject, openSource, Reporter, SourceFile, type Diagnostic } from '@minac/source'
import { logicCodec, viewCodec } from '../disk-cache/codecs'
import type { Codec, StoredSteps } from '../disk-cache/stored-steps'
import { UsageError } from '../options/usage-error'
import { hashOf } from '../output/ledger'
import { compileView } from './front-end'
import type { ResolvedOptions } from '../options/resolve'
import type { PostcssRunner, Styles } from '../postcss'
import { roleOfSheet, weighSheetFault } from './sheet-faults'
import type { Run } from './run'
import type { Backend, ViewContext } from '../targets/target'

type Compiling<Result> = Compiled<Result> | Promise<Compiled<Result>>

/** All templates share one plan. */
const keyOfPlan = perObject((plan: Plan) => hashOf(JSON.stringify(plan)))

function logicOptionsOf(project: Project, { step, options }: Run): LogicOptions {
  const { tree, settings } = project
  const { scripts } = settings
  const { root, minify, esTarget, sourceMap, target, environment } = options
  const needsSwc = esTarget === 'es5' && !hasOnlyViews(project)
  const swc = needsSwc ? loadTool<LogicOptions['swc']>(tree.host, root, '@swc/core') : undefined
  if (needsSwc && !swc) throw new UsageError('Lowering to ES5 needs SWC: run `npm install --save-dev @swc/core`.')
  const folders = [settings.sourceRoot, '', ...(options.isPublished ? foldersUpToPackage(tree.host) : [])]
  const origin = folders
    .map((folder) => joinPaths(folder, 'tsconfig.json'))
    .find((file) => kindOf(tree.host, file) === 'file')
  const tsconfig = origin ? readJson(step, { path: origin, origin }).value : undefined
  const compilerOptions = (tsconfig as LogicOptions | null | undefined)?.compilerOptions
  return { minify, esTarget, swc, compilerOptions, scripts, sourceMap, environment, isForUpload: target === 'weapp' }
}

export class FileSteps<V extends View> {
  readonly logicOptions: LogicOptions
  private readonly options: ResolvedOptions
  private readonly stored: StoredSteps | undefined
  /** `setting` in project.config.json, and `compilerOptions` in tsconfig.json, each as one input. */
  private readonly setting: string
  private readonly tsconfig: string

  constructor(
    private readonly project: Project,
    run: Run,
    private readonly emitView: Backend<V>['emitView'],
  ) {
    this.options = run.options
    this.stored = run.stored
    this.logicOptions = logicOptionsOf(project, run)
    this.setting = hashOf(JSON.stringify([project.settings.sourceRoot, project.settings.written.setting]))
    this.tsconfig = hashOf(JSON.stringify([this.logicOptions.compilerOptions]))
  }

  json(step: Step, location: Location): JsonFile {
    const file = readJson(step, location)
    return this.project.settings.isConditional ? conditionJson(file) : file
  }

  view(
    location: Location,
    dialect: Dialect,
    framework: Dialect,
    { plan, redirects }: Pick<ViewContext, 'plan' | 'redirects'> = {},
  ): Question<Compiling<V>> {
    const { path, origin } = location
    const { kind } = this.project
    const isFromPostcss = Boolean(this.options.postcss) && path.endsWith('.wxss') && !isNpmPath(path)
    const context = { framework, isFromPostcss, isInLibrary: kind === 'library', plan, redirects }
    const key = `${kind} ${plan ? 'planned' : redirects ? 'redirected' : 'plain'} view ${path}`
    const role = roleOfSheet(this.project, location)
    const inputs = [origin, dialect, framework, role, this.setting, plan && keyOfPlan(plan), JSON.stringify(redirects)]
    const compileStyles = ({ css, diagnostics }: Styles): Compiled<V> =>
      this.compile(new Reporter(css), 'classic', context, diagnostics)
    if (isFromPostcss) {
      const make = async (step: Step): Promise<Compiled<V>> => {
        const [written, runner] = await Promise.all([this.writtenStyles(step, location), this.postcss(step)])
        const styles = await runner.process(location)
        // The plugins run every time. What follows them runs only if their result differs.
        return step.get(`processed ${key}`, [...inputs, written, styles.fingerprint], () => compileStyles(styles))
      }
      return { key, inputs, make }
    }
    const make = (host: Host): Compiling<V> => {
      if (needsPreprocessor(origin)) return this.openStyles(host, location).then(compileStyles)
      const compile = (reporter: Reporter): Compiled<V> => this.compile(reporter, dialect, context, [])
      const opened = this.openCode(host, location)
      return opened instanceof Promise ? opened.then(compile) : compile(opened)
    }
    return this.storable(key, inputs, viewCodec<V>(location, this.options.sourceMap), make)
  }

  logic(location: Location, isWorker: boolean): Question<Compiling<LogicModule>> {
    const make = async (host: Host): Promise<Compiled<LogicModule>> => {
      const opened = this.openCode(host, location)
      const reporter = opened instanceof Promise ? await opened : opened
      return { result: await compileLogic(reporter, this.logicOptions, isWorker), diagnostics: reporter.diagnostics }
    }
    const inputs = [location.origin, location.text, isWorker, this.tsconfig, this.setting]
    // SWC's version is not in the cache's key.
    const codec = this.logicOptions.swc ? undefined : logicCodec(location, this.options.environment)
    return this.storable(`${this.project.kind} logic ${location.path}`, inputs, codec, make)
  }

  asset(step: Step, { path, origin }: Location, diagnostics: Diagnostic[]): Uint8Array {
    const content = step.get(`asset ${origin}`, [], ({ host }) => host.read(origin))
    if (ArrayBuffer.isView(content)) return content
    if (typeof content === 'string') return Buffer.from(content)
    diagnostics.push(...openSource(path, origin, content).diagnostics)
    return new Uint8Array()
  }

  private storable<Result>(
    key: string,
    inputs: unknown[],
    codec: Codec<Compiled<Result>> | undefined,
    make: (host: Host) => Compiling<Result>,
  ): Question<Compiling<Result>> {
    const question = { key, inputs, make: ({ host }: Step) => make(host) }
    return codec && this.stored ? this.stored.remembering(question, codec) : question
  }

  private openCode(host: Host, location: Location): Reporter | Promise<Reporter> {
    const reporter = openFile(host, location)
    const isConditional = this.project.settings.isConditional && mayHaveDirectives(reporter.source.text)
    return isConditional ? conditionCode(reporter) : reporter
  }

  private compile(reporter: Reporter, dialect: Dialect, context: ViewContext, earlier: Diagnostic[]): Compiled<V> {
    const result = compileView(
      languageOf(reporter.source.path)!,
      reporter,
      dialect,
      (file) => {
        if (context.redirects) redirect(file, context.redirects)
        const view = this.emitView(file, this.options, reporter, dialect, context)
        // An output of views alone holds no assets and leaves out no component, so it has no use for a survey.
        if (file.language === 'wxml' && !hasOnlyViews(this.project)) view.survey ??= surveyTemplate(file.ir)
        return view
      },
      { takesShortPath: !this.options.sourceMap },
    )
    const diagnostics = [...earlier, ...reporter.diagnostics]
    // A slip in an installed package that WeChat lets through is not the user's to mend.
    const isShown = ({ code }: Diagnostic): boolean =>
      levelOf(code) !== 'warning' || code === 'uncompiled-package-sheet'
    return { result, diagnostics: isNpmPath(reporter.source.path) ? diagnostics.filter(isShown) : diagnostics }
  }

  /** A sheet as CSS: after Less or Sass, if it is written in one of those. */
  private async openStyles(host: Host, location: Location): Promise<Styles> {
    const { source, diagnostics } = await this.openCode(host, location)
    if (!needsPreprocessor(location.origin)) return { css: source, diagnostics }
    const result = await preprocess(source, host, this.options.root, this.project.settings)
    const css = result.css ?? new SourceFile(source.path, '', source.origin)
    const role = roleOfSheet(this.project, location)
    const faults = result.diagnostics.map((fault) => weighSheetFault(fault, role, location.origin))
    return { css, diagnostics: [...diagnostics, ...faults] }
  }

  /** The same, as a step of its own, for a sheet that goes on to PostCSS. */
  private writtenStyles(step: Step, location: Location): Promise<Styles> {
    const key = `${this.project.kind} styles ${location.path}`
    const inputs = [location.origin, roleOfSheet(this.project, location), this.setting]
    return step.get(key, inputs, ({ host }) => this.openStyles(host, location))
  }

  private postcss(outer: Step): Promise<PostcssRunner> {
    const { kind, tree, config } = this.project
    return outer.get(`${kind} postcss`, [], async (step) => {
      step.isVolatile = true
      const { PostcssRunner } = await import('../postcss')
      return new PostcssRunner(step.host, tree, new Resolver(tree, config, []), this.options, (sheet) =>
        this.writtenStyles(step, sheet),
      )
    })
  }
}
