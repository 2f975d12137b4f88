// Keeps the project built, in memory, and tells what kind of change each build was.
import { randomUUID } from 'node:crypto'
import { buildOnChange, ProjectBuilder, UsageError, type InputWatcher, type Outcome } from '@minac/compiler'
import type { Diagnostic } from '@minac/source'
import type { BuildState } from '../protocol'

export type Output = NonNullable<Outcome['output']>

export interface BuildListener {
  onBuild(diagnostics: Diagnostic[], milliseconds: number): void
  onFailure(error: unknown): void
  /** Diagnostics as plain text with code frames. */
  format(diagnostics: Diagnostic[]): string
}

/** For each file that is no view, something that changes when it does. */
function logicOf({ parts, output }: Outcome): Map<string, unknown> {
  const files = new Map<string, unknown>()
  for (const { graph, folder } of parts) {
    for (const node of graph.nodes.values()) {
      const path = folder + node.path
      if (node.kind === 'logic') files.set(path, node.module.source.text)
      else if (node.kind === 'asset') files.set(path, output!.files.get(path))
      else if (node.kind !== 'view') files.set(path, JSON.stringify(node.config.value))
    }
  }
  return files
}

function isSame(a: Map<string, unknown>, b: Map<string, unknown>): boolean {
  return a.size === b.size && [...a].every(([path, value]) => b.get(path) === value)
}

export class Builds {
  readonly state: BuildState = { run: randomUUID(), version: 0, logicVersion: 0, errors: '' }
  /** That of the last build without errors. */
  output: Output | undefined
  /** Called after each build, whether or not it succeeded, and for `reloadPages`. */
  onChange = (): void => {}
  private logic = new Map<string, unknown>()
  private readonly watcher: InputWatcher

  private constructor(
    private readonly builder: ProjectBuilder,
    private readonly listener: BuildListener,
  ) {
    this.watcher = buildOnChange(builder, () => this.build())
  }

  static async start(root: string, mode: string | undefined, listener: BuildListener): Promise<Builds> {
    const internal = { defersMaps: true, defaultMode: 'development' }
    const kind = await new ProjectBuilder({ root, mode }, internal).kindOfProject()
    if (kind === 'library')
      throw new UsageError('There is no app.json or game.json in this folder, so there is nothing to show.')
    // A game has no views for glass-easel.
    const target = kind === 'game' ? 'gwx' : 'glass-easel'
    const options = { root, mode, target, write: false, sourceMap: true, rpx: 'vw', wxapkg: false } as const
    const builds = new Builds(new ProjectBuilder(options, internal), listener)
    await builds.build()
    builds.watcher.update()
    return builds
  }

  get root(): string {
    return this.builder.root
  }

  /** For a change that no build sees. */
  reloadPages(): void {
    if (this.output) this.state.logicVersion = ++this.state.version
    this.onChange()
  }

  close(): void {
    this.watcher.close()
  }

  private async build(): Promise<void> {
    const { state, listener } = this
    const start = performance.now()
    try {
      const outcome = await this.builder.build()
      state.errors = listener.format(outcome.diagnostics.filter(({ severity }) => severity === 'error'))
      if (outcome.output) {
        const logic = logicOf(outcome)
        state.version++
        if (!isSame(logic, this.logic)) state.logicVersion = state.version
        this.logic = logic
        this.output = outcome.output
      }
      this.onChange()
      listener.onBuild(outcome.diagnostics, performance.now() - start)
    } catch (error) {
      state.errors = error instanceof Error ? error.message : String(error)
      this.onChange()
      listener.onFailure(error)
    }
  }
}
