import path from 'node:path'
import { DiskHost, toPosix } from '@minac/project'
import { diagnosticAt, sortDiagnostics, startOfFile, type Diagnostic } from '@minac/source'
import { Cache } from './cache'
import { loadConfig } from './options/config-file'
import { checkOptions, type BuildOptions } from './options/options'
import { resolveOptions, type ResolvedOptions } from './options/resolve'
import { UsageError } from './options/usage-error'
import { OutputFolder, type Obstacle } from './output/output-folder'
import { compileProject, type Compilation } from './pipeline'

/** All that a build found out. The public API gives a part of it. */
export interface Outcome extends Compilation {
  options: ResolvedOptions
  diagnostics: Diagnostic[]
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

/** Builds one project again and again, redoing only what has changed. It shares nothing with other builders. */
export class ProjectBuilder {
  readonly root: string
  private readonly call: BuildOptions
  private readonly host: DiskHost
  private cache = new Cache()
  private last: { settings: string; folder: OutputFolder; isComplete: boolean } | undefined

  constructor(options: BuildOptions) {
    this.call = checkOptions(options)
    if (this.call.outDir) this.call.outDir = path.resolve(this.call.outDir)
    this.root = path.resolve(this.call.root ?? '.')
    this.host = new DiskHost(this.root)
  }

  async build(): Promise<Outcome> {
    if (!this.host.list('')) throw new UsageError(`There is no folder \`${this.call.root}\`.`)
    const diagnostics: Diagnostic[] = []
    const options = resolveOptions(this.root, await loadConfig(this.host, this.root, diagnostics), this.call)
    const settings = JSON.stringify(options)
    if (this.last?.settings !== settings) {
      this.cache = new Cache()
      this.last = { settings, folder: new OutputFolder(options.outDir), isComplete: false }
    }
    this.cache.startBuild(!this.last.isComplete)
    const compilation = await compileProject(this.host, this.cache, options, diagnostics)
    this.last.isComplete = compilation.output !== undefined

    const obstacles =
      compilation.output && options.write !== false ? this.last.folder.write(compilation.output.files) : []
    for (const obstacle of obstacles) diagnostics.push(describeObstacle(obstacle, options))
    return { ...compilation, options, diagnostics: sortDiagnostics(withoutRepeats(diagnostics)) }
  }
}
