// What tree-shaking did, for `minac size`.
import path from 'node:path'
import { isNpmPath, npmRootOf, toPosix, type Graph } from '@minac/project'
import { joinPaths } from '@minac/source'
import type { Outcome } from '../builder/project-builder'
import type { Finished } from '../output/manifest'
import type { Part } from '../phases/run'
import { explainFile, type Explanation } from './why'

/** An npm package, with the bytes of its compiled scripts, apart from the helpers that all scripts share. */
export interface ShakenPackage {
  path: string
  before: number
  after: number
}

export interface ShakenExplanation extends Explanation {
  /** Set where the file's code is part of another file, which `path` then names, or where none of it is used. */
  shaking?: 'merged' | 'removed'
}

function bytesByPackage(nodes: Graph<unknown>['nodes']): Map<string, number> {
  const bytes = new Map<string, number>()
  for (const node of nodes.values()) {
    if (node.kind !== 'logic' || !isNpmPath(node.path)) continue
    const root = npmRootOf(node.path)
    const { source, helpers } = node.module
    const own = Buffer.byteLength(source.text) - (helpers ? helpers.end - helpers.start : 0)
    bytes.set(root, (bytes.get(root) ?? 0) + own)
  }
  return bytes
}

export function shakenPackagesOf({ graph, folder }: Part): ShakenPackage[] {
  if (!graph.shaking) return []
  const after = bytesByPackage(graph.nodes)
  return [...bytesByPackage(graph.shaking.before)]
    .map(([root, before]) => ({ path: folder + root, before, after: after.get(root) ?? 0 }))
    .filter((sizes) => sizes.after !== sizes.before)
}

/** As `explainFile`, and also for the files that shaking took out of the graph. */
export function explainAnyFile(outcome: Outcome, output: Finished, name: string): ShakenExplanation {
  const spellings = [joinPaths(toPosix(name)), toPosix(path.relative(outcome.options.root, name))]
  for (const { graph } of outcome.parts) {
    const node = graph.shaking?.removed.find((gone) => spellings.includes(gone.path) || spellings.includes(gone.origin))
    // An independent subpackage may have its own copy of the file.
    if (!node || [...graph.nodes.values()].some(({ origin }) => spellings.includes(origin))) continue
    const file = node.path
    const head = graph.shaking!.mergedInto.get(file)
    if (head === undefined) return { file, chains: [], shaking: 'removed' }
    const ofHead = explainFile(outcome, output, head)
    return { ...ofHead, file, chains: ofHead.chains.map((chain) => [...chain, file]), shaking: 'merged' }
  }
  return explainFile(outcome, output, name)
}
