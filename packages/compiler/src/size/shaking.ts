// What tree-shaking did, for `minac size`.
import { isNpmPath, npmRootOf, type Graph } from '@minac/project'
import type { Part } from '../phases/run'

/** An npm package, with the bytes of its compiled scripts, apart from the helpers that all scripts share. */
export interface ShakenPackage {
  path: string
  before: number
  after: number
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
