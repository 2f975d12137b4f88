import type { Graph, Project, Step, View } from '@minac/project'
import type { Diagnostic } from '@minac/source'
import type { StoredSteps } from '../disk-cache/stored-steps'
import type { ResolvedOptions } from '../options/resolve'

/** What one run of the phases works with. `diagnostics` holds those of the config file. */
export interface Run {
  step: Step
  /** Absent without the cache on disk. */
  stored?: StoredSteps
  options: ResolvedOptions
  diagnostics: Diagnostic[]
}

/** The app, or the plugin of a plugin project. Each has its own root, graph and packages. */
export interface Part<V extends View = View> {
  project: Project
  graph: Graph<V>
  /** Its place in the output: '', or a folder with its `/`. */
  folder: string
}
