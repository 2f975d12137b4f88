import path from 'node:path'
import { Disk, Engine, kindOf, MemoryFiles, RecordingHost, toPosix, type Project } from '@minac/project'
import { diagnosticAt, hasErrors, sortDiagnostics, startOfFile, withoutRepeats, type Diagnostic } from '@minac/source'
import { CacheFolder } from '../disk-cache/cache-folder'
import { factsToSave, resume, setupOf, type LastBuild, type Summary } from '../disk-cache/last-build'
import { StoredSteps } from '../disk-cache/stored-steps'
import { checkOptions } from '../options/check-options'
import type { BuildOptions, Config } from '../options/options'
import { configure, resolveOptions, type InternalOptions, type ResolvedOptions } from '../options/resolve'
import { UsageError } from '../options/usage-error'
import { OutputFolder, type Obstacle } from '../output/output-folder'
import { keepOutOfGit } from '../output/own-folder'
import type { CheckOptions, Compilation } from '../phases'
import type { Run } from '../phases/run'
import { inputsOf, type Inputs } from './inputs'

/** All that a build found out. The public API gives a part of it. */
export interface Outcome extends Compilation {
  options: ResolvedOptions
}

function describeObstacle({ file, kind, reason }: Obstacle, { root, outDir }: ResolvedOptions): Diagnostic {
  const place = startOfFile(toPosix(path.relative(root, path.join(outDir, file))))
  if (kind === 'failure') return diagnosticAt(place, 'output-failed', { reason: reason! })
  return diagnosticAt(place, 'output-conflict', {
    reason: kind === 'edited' ? 'was changed after minac wrote it' : 'minac did not write',
  })
}

export function summaryOf({ project, output, diagnostics }: Compilation): Summary {
  return { diagnostics, manifest: output?.manifest, isGame: project.kind === 'game' }
}

/** What belongs to one purpose and one set of options. */
interface Session {
  settings: string
  folder: OutputFolder
  disk?: { folder: CacheFolder; steps: StoredSteps }
  hasSaved: boolean
}

/** Builds or checks one project again and again, redoing only what has changed. It shares nothing with other builders. */
export class ProjectBuilder {
  readonly root: string
  /** What the config file said at the last run. */
  config: Config = {}
  private readonly call: BuildOptions
  private readonly host: RecordingHost
  private readonly engine: Engine
  private readonly realRoot: string
  private session: Session | undefined
  private queue: Promise<unknown> = Promise.resolve()

  constructor(
    options: BuildOptions,
    private readonly internal: InternalOptions = {},
  ) {
    this.call = checkOptions(options)
    const { root, files, outDir } = this.call
    if (outDir) this.call.outDir = path.resolve(outDir)
    this.root = path.resolve(root ?? '.')
    const disk = files && root === undefined ? undefined : new Disk(this.root)
    this.host = new RecordingHost(files ? new MemoryFiles(files, disk) : disk!)
    this.engine = new Engine(this.host)
    this.realRoot = disk?.realRoot ?? this.root
  }

  /** What the last run depends on. */
  get inputs(): Inputs {
    return inputsOf(this.host.allFacts, this.realRoot)
  }

  /** `file` is from the project folder. */
  hasRead(file: string): boolean {
    return this.host.hasRead(file)
  }

  /** `file` is absolute, or from the project folder; it may be a folder. It takes effect when the next run starts. */
  invalidate(file: string): void {
    for (const root of [this.root, this.realRoot])
      this.host.invalidate(toPosix(path.relative(root, path.resolve(root, file))))
  }

  /** Looks for changes itself, for a caller that cannot name them all. Tells whether the next run could differ. */
  rescan(): boolean {
    return this.host.rescan()
  }

  kindOfProject(): Promise<Project['kind']> {
    return this.run('build', async (run) => (await import('../phases/analyse')).openProjects(run)[0].kind)
  }

  /** `despiteErrors` gives as much output as can be made, and writes none of it. */
  build({ despiteErrors = false } = {}): Promise<Outcome> {
    return this.run('build', (run) => this.compile(run, despiteErrors))
  }

  /** One build, for a caller that needs it only on the disk. With the cache, that may take little or no compiling. */
  update(): Promise<Summary & { options: ResolvedOptions }> {
    return this.run('build', async (run) => {
      const { options } = run
      const { folder, disk } = this.session!
      // The faults of a config script, and the results of PostCSS plugins, can differ with no change to a file.
      const isRepeatable = run.diagnostics.length === 0 && !options.postcss
      const cache = options.write && isRepeatable ? disk?.folder : undefined
      const last = cache?.read<LastBuild>('build')
      const setup = setupOf(options)
      const resumed = last?.setup === setup ? await resume(last, this.host, folder, run) : undefined
      if (resumed && resumed !== last) cache!.write('build', resumed)
      if (resumed) return { ...resumed.summary, options }
      const outcome = await this.compile(run, false)
      const summary = summaryOf(outcome)
      if (cache && !hasErrors(outcome.diagnostics)) {
        const { findRelinkable } = await import('../phases/relink')
        cache.write('build', {
          setup,
          summary,
          facts: factsToSave(this.host),
          outputs: folder.stampsOf([...outcome.output!.files.keys()]),
          relinkable: findRelinkable(outcome, this.engine.knownByInterface(), run),
        } satisfies LastBuild)
      }
      return { ...summary, options }
    })
  }

  /** Everything that `minac check` reports. It writes nothing. */
  check(options: CheckOptions = {}): Promise<Diagnostic[]> {
    return this.run('check', async (run) => {
      const found = await (await import('../phases')).checkProject(run, options)
      this.engine.dropUnused()
      return sortDiagnostics(withoutRepeats(found))
    })
  }

  async close(): Promise<void> {
    await this.queue
    this.session?.disk?.steps.save(true)
    this.session = undefined
    this.engine.steps.clear()
  }

  /** Runs take turns. */
  private run<Result>(purpose: 'build' | 'check', task: (run: Run) => Promise<Result>): Promise<Result> {
    const result = this.queue.then(async () => task(await this.start(purpose)))
    this.queue = result.catch(() => {})
    return result
  }

  private async start(purpose: 'build' | 'check'): Promise<Run> {
    const { host, engine, root, call, internal } = this
    host.startBuild()
    if (!kindOf(host, '')) throw new UsageError(`There is no folder \`${call.root}\`. Give the folder of a project.`)
    const step = engine.startRun()
    const configured = await step.get('config', [], (inner) => {
      inner.isVolatile = !internal.keepsConfig
      return configure(inner.host, root, call, internal)
    })
    this.config = configured.config
    const options = { ...resolveOptions(root, configured, call), ...internal }
    host.ignoredFolder = toPosix(path.relative(root, options.outDir))
    const settings = JSON.stringify({ ...options, files: undefined, purpose })
    if (this.session?.settings !== settings) {
      // Every step but that of the config rests on the options, and none lists them as an input.
      for (const key of engine.steps.keys()) if (key !== 'config') engine.steps.delete(key)
      // Sources that are only in memory have no folder to keep a cache in.
      const isOnDisk = !options.files || call.root !== undefined
      const cache = options.cache && isOnDisk && purpose === 'build' ? new CacheFolder(options) : undefined
      const disk = cache && { folder: cache, steps: new StoredSteps(cache, host) }
      this.session = { settings, disk, folder: new OutputFolder(options.outDir), hasSaved: false }
    }
    return { step, stored: this.session.disk?.steps, options, diagnostics: configured.diagnostics }
  }

  private async compile(run: Run, despiteErrors: boolean): Promise<Outcome> {
    const session = this.session!
    const { options } = run
    // The phases are loaded only now, since a build that the last one answers needs none.
    const compilation = await (await import('../phases')).compileProject(run, despiteErrors)
    if (compilation.output) this.engine.dropUnused()
    // To save after every rebuild would take longer than the rebuild.
    if (!session.hasSaved) session.disk?.steps.save(!compilation.output)
    session.hasSaved = true

    const writes = options.write && !despiteErrors
    const obstacles = compilation.output && writes ? session.folder.write(compilation.output.stored) : []
    if (compilation.output && writes) keepOutOfGit(options.root, options.outDir)
    const all = [...compilation.diagnostics, ...obstacles.map((obstacle) => describeObstacle(obstacle, options))]
    return { ...compilation, options, diagnostics: sortDiagnostics(withoutRepeats(all)) }
  }
}
