import type { Plan } from '@minac/downlevel'
import type { Output } from '@minac/emit'
import type { Dialect, LogicModule, Redirects, ViewFile } from '@minac/ir'
import type { Graph, Location, Memo, Package, Project, View } from '@minac/project'
import type { Diagnostic, Reporter } from '@minac/source'
import type { ResolvedOptions } from '../options/resolve'
import type { FileContent } from '../output/output-folder'

export interface OutputFile {
  path: string
  /** An `Output` also has a source map. */
  content: FileContent | Output
  /** The path of the one source file that it was made from, if there is one. */
  source?: string
  /** For a file that the build adds: the source files that load it. */
  users?: string[]
  /** Set where other files depend only on that source's interface. With this plain data, `relink` makes the file again. */
  links?: unknown
  /** The package whose size it counts towards. A file with none is from the output folder, not from its part's. */
  owner?: Package
}

export interface Assembly<V extends View> {
  project: Project
  graph: Graph<V>
  /** Whether the project is a plugin with its host app. Each of the two is assembled by itself. */
  hasPlugin: boolean
  /** Whether what a view becomes depends on other files too. */
  hasPlan: boolean
  options: ResolvedOptions
  diagnostics: Diagnostic[]
  readAsset(location: Location): Uint8Array
  /** This is what spares relinking. */
  memo: Memo
}

/** What a view's surroundings mean for it. */
export interface ViewContext {
  /** The dialect that WeChat would read it in. */
  framework: Dialect
  isFromPostcss: boolean
  isInLibrary: boolean
  plan?: Plan
  redirects?: Redirects
}

/** Lets an edit that leaves a file's interface alone change just that file of the output. */
export interface Relinker<V extends View> {
  /** As plain data: what other files of the output depend on, beyond the interface that the graph is made from. */
  interfaceOf(file: V | LogicModule): unknown
  relink(file: V | LogicModule, links: unknown): Output
}

/** What a target adds to the phases that all share. */
export interface Backend<V extends View = View> {
  /** Compiles one file, knowing no other. */
  emitView: (file: ViewFile, options: ResolvedOptions, reporter: Reporter, dialect: Dialect, context: ViewContext) => V
  /** By path, the plans with which views are compiled once more. Undefined where no view depends on another file. */
  plan?(graph: Graph<V>): Map<string, Plan> | undefined
  /** Weighs the faults for this target. Without it, each keeps the severity of its level. */
  judge?(diagnostics: Diagnostic[], project: Project, graph: Graph): Diagnostic[]
  /** Where the two parts of a plugin project go. Default: the host app at the top, and the plugin in `__plugin__/`. */
  pluginFolders?: { host: string; plugin: string }
  /** Absent where a file of the output has many sources. */
  relinker?: Relinker<V>
  /** Puts the compiled files together. */
  assemble(assembly: Assembly<V>): OutputFile[]
}
