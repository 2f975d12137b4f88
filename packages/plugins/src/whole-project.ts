// The project that the `root` option names.
import path from 'node:path'
import { ProjectBuilder, watchInputs, type InputWatcher } from '@minac/compiler'
import type { Diagnostic } from '@minac/source'
import { withAbsolutePaths } from './imported-file'
import type { PluginOptions } from './options'

export interface ProjectBuild {
  files: ReadonlyMap<string, string | Uint8Array>
  /** Their paths are absolute. */
  diagnostics: Diagnostic[]
  /** The files that were read, for the bundler's own watcher, which the user may have set to poll. */
  sources: string[]
}

export class WholeProject {
  private readonly builder: ProjectBuilder
  private onChange: (() => void) | undefined
  private watcher: InputWatcher | undefined

  /** `outDir` is the bundler's, so that what it wrote there is not taken for sources. */
  constructor(
    { root, sourceRoot: _sourceRoot, styles: _styles, ...options }: PluginOptions,
    context: string,
    outDir: string | undefined,
  ) {
    this.builder = new ProjectBuilder({ ...options, root: path.resolve(context, root!), outDir, write: false })
  }

  async build(): Promise<ProjectBuild> {
    const { builder } = this
    // The bundler may start a build before our watcher has seen the change.
    builder.rescan()
    const { output, diagnostics } = await builder.build().finally(() => this.updateWatcher())
    return {
      files: output?.files ?? new Map(),
      diagnostics: withAbsolutePaths(diagnostics, builder.root),
      sources: builder.inputs.files,
    }
  }

  /**
   * Watches from the next build on. Bundlers cannot do it alone: they watch a folder only together with everything
   * below it, which may be `.git`, `node_modules` and their own output.
   */
  watch(onChange: () => void): void {
    this.onChange = onChange
  }

  stopWatching(): void {
    this.watcher?.close()
    this.watcher = undefined
    this.onChange = undefined
  }

  private updateWatcher(): void {
    if (!this.onChange) return
    this.watcher ??= watchInputs(this.builder, () => this.onChange?.())
    this.watcher.update()
  }
}
