import path from 'node:path'
import { Disk, kindOf, MemoryFiles, RecordingHost, toPosix, type Project } from '@minac/project'
import { diagnosticAt, hasErrors, sortDiagnostics, startOfFile, type Diagnostic } from '@minac/source'
import { Cache } from './cache'
import { inputsOf, type Inputs } from './inputs'
import { loadConfig } from '../options/config-file'
import { checkOptions, type BuildOptions } from '../options/options'
import { resolveOptions, type InternalOptions, type ResolvedOptions } from '../options/resolve'
import { UsageError } from '../options/usage-error'
import { OutputFolder, type Obstacle } from '../output/output-folder'
import { keepOutOfGit } from '../output/own-folder'
import type { Compilation } from '../phases'
import type { Run } from '../phases/analyse'
import { CacheFolder, recordBuild, resumeLastBuild, StoredResults, summaryOf, type Summary } from '../disk-cache'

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

/** One mistake can be met along several paths, but is told once. */
function withoutRepeats(diagnostics: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, start, message }: Diagnostic): string => `${file}:${start.line}:${start.column} ${message}`
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()]
}

/** What belongs to one set of options. */
interface Session {
  settings: string
  cache: Cache
  folder: OutputFolder
  disk?: { folder: CacheFolder; results: StoredResults }
  /** The last build, if it ran to its end. */
  last?: Compilation
  /** What has been edited since, if that is all that has changed. */
  edited?: string[]
  hasSaved: boolean
}

/** Builds one project again and again, redoing only what has changed. It shares nothing with other builders. */
export class ProjectBuilder {
  readonly root: string
  private readonly call: BuildOptions
  private readonly host: RecordingHost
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
    this.realRoot = disk?.realRoot ?? this.root
  }

  /** What the last build depends on. */
  get inputs(): Inputs {
    return inputsOf(this.host.allFacts, this.realRoot)
  }

  /** `file` is absolute, or from the project folder; it may be a folder. It takes effect when the next build starts. */
  invalidate(file: string): void {
    for (const root of [this.root, this.realRoot])
      this.host.invalidate(toPosix(path.relative(root, path.resolve(root, file))))
  }

  /** Looks for changes itself, for a caller that cannot name them all. Tells whether the next build could differ. */
  rescan(): boolean {
    return this.host.rescan()
  }

  /** The options that a build would have now. Faults of the config file go to `diagnostics`. */
  async resolveOptions(diagnostics: Diagnostic[]): Promise<ResolvedOptions> {
    if (!kindOf(this.host, ''))
      throw new UsageError(`There is no folder \`${this.call.root}\`. Give the folder of a project.`)
    const config = await loadConfig(this.host, this.root, diagnostics)
    return { ...resolveOptions(this.root, config, this.call), ...this.internal }
  }

  async kindOfProject(): Promise<Project['kind']> {
    const run = await this.inTurn(() => this.start())
    return (await import('../phases/analyse')).openApp(run).kind
  }

  /** Builds run one after another. `despiteErrors` gives as much output as can be made, and writes none of it. */
  build({ despiteErrors = false } = {}): Promise<Outcome> {
    return this.inTurn(async () => this.compile(await this.start(), despiteErrors))
  }

  /** One build, for a caller that needs it only on the disk. With the cache, that may take little or no compiling. */
  update(): Promise<Summary & { options: ResolvedOptions }> {
    return this.inTurn(async () => {
      const run = await this.start()
      const { options } = run
      this.session!.last = undefined
      // The faults of a config script, and the results of PostCSS plugins, can differ with no change to a file.
      const isRepeatable = run.diagnostics.length === 0 && !options.postcss
      const folder = options.write && isRepeatable ? this.session!.disk?.folder : undefined
      const resumed = folder && (await resumeLastBuild(folder, this.host, run))
      if (resumed) return { ...resumed, options }
      const outcome = await this.compile(run, false)
      if (folder && !hasErrors(outcome.diagnostics)) recordBuild(folder, this.host, run, outcome)
      return { ...summaryOf(outcome), options }
    })
  }

  /** Everything that `minac check` reports. It keeps nothing for a later build. */
  async check({ types = false } = {}): Promise<Diagnostic[]> {
    const diagnostics: Diagnostic[] = []
    const options = await this.resolveOptions(diagnostics)
    const { checkProject } = await import('../phases')
    const run = { host: this.host, cache: new Cache(this.host), options, diagnostics }
    return sortDiagnostics(withoutRepeats(await checkProject(run, { types })))
  }

  async close(): Promise<void> {
    await this.queue
    this.session?.disk?.results.save(true)
    this.session = undefined
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task)
    this.queue = result.catch(() => {})
    return result
  }

  private async start(): Promise<Run> {
    const { host } = this
    const edited = host.startBuild()
    const diagnostics: Diagnostic[] = []
    const options = await this.resolveOptions(diagnostics).catch((error: unknown) => {
      // The changes have been taken from the host, and no build has seen them.
      if (this.session) this.session.last = undefined
      throw error
    })
    host.ignoredFolder = toPosix(path.relative(this.root, options.outDir))
    const settings = JSON.stringify({ ...options, files: undefined })
    if (this.session?.settings !== settings) {
      // Sources that are only in memory have no folder to keep a cache in.
      const isOnDisk = !options.files || this.call.root !== undefined
      const cacheFolder = options.cache && isOnDisk ? new CacheFolder(options) : undefined
      const disk = cacheFolder && { folder: cacheFolder, results: new StoredResults(cacheFolder) }
      const cache = new Cache(host, disk?.results)
      this.session = {
        settings,
        cache,
        disk,
        folder: new OutputFolder(options.outDir),
        hasSaved: false,
      }
    }
    this.session.edited = diagnostics.length === 0 ? edited : undefined
    return { host, cache: this.session.cache, options, diagnostics }
  }

  private async compileChanges(run: Run, despiteErrors: boolean): Promise<Compilation> {
    const session = this.session!
    const { last, edited } = session
    session.last = undefined
    // The phases are loaded only now, since a build that the disk cache ends needs no parser.
    const refreshed = last && edited && (await (await import('../phases/refresh')).refreshViews(last, edited, run))
    if (refreshed) return (session.last = refreshed)

    session.cache.startBuild(!last)
    const compilation = await (await import('../phases')).compileProject(run, despiteErrors)
    if (compilation.output) this.host.dropUnused()
    const isReusable = !hasErrors(compilation.diagnostics) && run.diagnostics.length === 0
    if (isReusable) session.last = compilation
    return compilation
  }

  private async compile(run: Run, despiteErrors: boolean): Promise<Outcome> {
    const session = this.session!
    const { options } = run
    const compilation = await this.compileChanges(run, despiteErrors)
    // To save after every rebuild would take longer than the rebuild.
    if (!session.hasSaved) session.disk?.results.save(!compilation.output)
    session.hasSaved = true

    const writes = options.write && !despiteErrors
    const obstacles = compilation.output && writes ? session.folder.write(compilation.output.stored) : []
    if (compilation.output && writes) keepOutOfGit(options.root, options.outDir)
    const all = [...compilation.diagnostics, ...obstacles.map((obstacle) => describeObstacle(obstacle, options))]
    return { ...compilation, options, diagnostics: sortDiagnostics(withoutRepeats(all)) }
  }
}
