// Moves what only one subpackage uses out of the main package and into that one.
import { folderOf, withoutExtension } from '@minac/source'
import type { Package } from '../config/layout'
import { isNpmPath } from '../files/source-tree'
import { npmRootOf } from '../graph/assets'
import type { Graph, GraphNode } from '../graph/model'
import type { Project } from '../project'

export type Placement = 'none' | 'npm' | 'all'

/** The folder, in a subpackage, for the project's own files that were moved there. */
const MOVED_FOLDER = 'from-main/'

function destinationOf(path: string, { root }: Package): string {
  return root + (isNpmPath(path) ? '' : MOVED_FOLDER) + path
}

/** Files that must end up in one package, since one finds the other by a path that cannot be rewritten. */
class Ties {
  private readonly partners = new Map<string, Set<string>>()

  add(a: string, b: string): void {
    this.partners.set(a, (this.partners.get(a) ?? new Set<string>()).add(b))
    this.partners.set(b, (this.partners.get(b) ?? new Set<string>()).add(a))
  }

  of(path: string): Iterable<string> {
    return this.partners.get(path) ?? []
  }
}

/** `relations` name other components by path, and libraries build that path from a name: `useParent('tabs')`. */
function tieRelatedComponents(graph: Graph, ties: Ties): void {
  const components = [...graph.nodes.values()].filter((node) => node.kind === 'component' || node.kind === 'page')
  const familyOf = (path: string): string => (isNpmPath(path) ? npmRootOf(path) : '')
  const byName = new Map<string, string[]>()
  for (const { path } of components.filter((node) => node.kind === 'component')) {
    const name = `${familyOf(path)} ${withoutExtension(path)
      .replace(/\/index$/, '')
      .split('/')
      .at(-1)}`
    byName.set(name, [...(byName.get(name) ?? []), path])
  }
  for (const { path } of components) {
    const script = graph.nodes.get(`${withoutExtension(path)}.js`)
    if (script?.kind !== 'logic' || !/relation/i.test(script.module.source.text)) continue
    const requests = new Set(script.module.requests.map(({ request }) => request))
    for (const [, text] of script.module.source.text.matchAll(/["'`]([\w@./-]+)["'`]/g)) {
      if (requests.has(text!)) continue
      for (const segment of text!.split('/')) {
        for (const other of byName.get(`${familyOf(path)} ${segment}`) ?? []) ties.add(path, other)
      }
    }
  }
}

function findTies(graph: Graph): Ties {
  const ties = new Ties()
  const npmAssets = new Map<string, string>()
  for (const { path, kind, edges } of graph.nodes.values()) {
    for (const edge of edges) if (/^(part|computed|asset)$/.test(edge.kind)) ties.add(path, edge.to)
    if (kind === 'asset' && isNpmPath(path)) npmAssets.set(npmRootOf(path), path)
  }
  // Code may build an asset's path at run time, so a package that has assets moves whole or not at all.
  for (const path of graph.nodes.keys()) {
    const asset = isNpmPath(path) ? npmAssets.get(npmRootOf(path)) : undefined
    if (asset) ties.add(path, asset)
  }
  tieRelatedComponents(graph, ties)
  return ties
}

function canMove({ layout, settings }: Project, graph: Graph, placement: Placement): (node: GraphNode) => boolean {
  const started = new Set(graph.root.edges.map((edge) => edge.to))
  const assetFolders = [...graph.nodes.values()].flatMap((node) =>
    node.kind === 'asset' ? `${folderOf(node.path)}/` : [],
  )
  const hasAssetsBeside = ({ path }: GraphNode): boolean =>
    assetFolders.some((folder) => folder.startsWith(`${folderOf(path)}/`))
  return (node) => {
    const { path } = node
    if (node.kind === 'root' || started.has(path) || settings.isIncluded(path)) return false
    if (layout.packageOf(path) !== layout.main || layout.enclaveOf(path)) return false
    if (isNpmPath(path)) return true
    return placement === 'all' && node.kind !== 'asset' && !(node.kind === 'component' && hasAssetsBeside(node))
  }
}

/** The new path of each file that moves. */
export function placeFiles(project: Project, graph: Graph, placement: Placement): Map<string, string> {
  const { layout } = project
  if (placement === 'none' || layout.packages.length === 1) return new Map()
  const isMovable = canMove(project, graph, placement)
  const movable = new Set([...graph.nodes.values()].filter(isMovable).map((node) => node.path))
  const ties = findTies(graph)
  const occupied = new Set([...graph.nodes.keys()].map((path) => (isNpmPath(path) ? npmRootOf(path) : path)))

  // Each movable file gets the one package that needs it; the main package stands for "more than one".
  const homes = new Map<string, Package>()
  const claim = (first: string, claimant: Package): void => {
    const stack: [string, Package][] = [[first, claimant]]
    for (let top; (top = stack.pop());) {
      const [path, user] = top
      const known = homes.get(path)
      if (!movable.has(path) || known === user || known === layout.main) continue
      const destination = destinationOf(path, user)
      const isFree = !occupied.has(isNpmPath(path) ? npmRootOf(destination) : destination)
      const home = !known && user.kind === 'sub' && user.root.endsWith('/') && isFree ? user : layout.main
      homes.set(path, home)
      for (const other of [...graph.nodes.get(path)!.edges.map((edge) => edge.to), ...ties.of(path)])
        stack.push([other, home])
    }
  }
  for (const { path, edges } of graph.nodes.values()) {
    if (movable.has(path)) continue
    for (const { to } of edges) claim(to, layout.packageOf(path))
    // A tie to a file that stays where it is holds the other in place too.
    for (const other of ties.of(path)) claim(other, layout.main)
  }
  return new Map(
    [...homes].flatMap(([path, home]) => (home === layout.main ? [] : [[path, destinationOf(path, home)] as const])),
  )
}
