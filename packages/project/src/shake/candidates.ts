// The test that every build makes, so that a project with nothing to shake loads no more than this.
import { isNpmPath } from '../files/paths'
import type { Mount } from '../files/source-tree'
import { nodesOf, type Graph, type GraphNode, type LogicNode } from '../graph/model'
import type { Project } from '../project'

/** The package of a script, if its manifest shows any sign of ES modules. */
export function esPackageOf({ tree }: Project, node: GraphNode<unknown, unknown>): Mount | undefined {
  const mount = node.kind === 'logic' && isNpmPath(node.path) ? tree.mountOf(node.path) : undefined
  if (!mount?.npm.isPlain) return undefined
  const { type, module, exports, sideEffects } = mount.npm.manifest
  const hasSign = type === 'module' || module || exports || sideEffects !== undefined || node.origin.endsWith('.mjs')
  return hasSign ? mount : undefined
}

export function scriptsToShake<M>(project: Project, graph: Graph<unknown, M>): LogicNode<M>[] {
  if (project.kind === 'library') return []
  return nodesOf(graph, 'logic').filter((node) => esPackageOf(project, node))
}
