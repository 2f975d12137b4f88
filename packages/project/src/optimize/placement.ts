// Moves what only one subpackage uses out of the main package and into that one.
import { folderOf, PathIndex } from '@minac/source'
import type { Package } from '../config/layout'
import { isNpmPath, npmRootOf } from '../files/paths'
import { dialectOf } from '../graph/component-edges'
import { nodesOf, type Graph, type GraphNode, type View } from '../graph/model'
import type { Project } from '../project'
import { addScriptTies } from './paths/script-ties'
import { SpanIndex } from './paths/span-index'
import { Ties } from './paths/ties'

type Placement = 'none' | 'npm' | 'all'

/** The folder, in a subpackage, for the project's own files that were moved there. */
const MOVED_FOLDER = 'from-main/'

function destinationOf(path: string, { root }: Package): string {
  return root + (isNpmPath(path) ? '' : MOVED_FOLDER) + path
}

/** An asset's address is not rewritten, whether it stands in a template, a style sheet or a WXS string. */
export function npmAddressesIn({ source, references }: View): string[] {
  const paths = new SpanIndex(references)
  const mentions = [...source.text.matchAll(/miniprogram_npm\/[\w@./-]*/g)]
  const addresses = mentions.filter(({ index }) => !paths.covers({ start: index, end: index + 1 }))
  return [...new Set(addresses.map(([text]) => text))]
}

/** The ties that the graph shows, with no script parsed. */
function findTies(graph: Graph): Ties {
  const ties = new Ties()
  const npmAssets = nodesOf(graph, 'asset').flatMap(({ path }) => (isNpmPath(path) ? path : []))
  const assetIndex = new PathIndex(npmAssets)
  // Code may build an asset's path at run time, so a package that has assets moves whole or not at all.
  const assetOfPackage = new Map(npmAssets.map((path) => [npmRootOf(path), path]))
  for (const node of graph.nodes.values()) {
    const { path, edges } = node
    const asset = isNpmPath(path) ? assetOfPackage.get(npmRootOf(path)) : undefined
    if (asset) ties.add(path, asset)
    for (const edge of edges) if (/^(part|computed|asset)$/.test(edge.kind)) ties.add(path, edge.to)
    const addresses = node.kind === 'view' && npmAssets.length > 0 ? npmAddressesIn(node.view) : []
    for (const address of addresses) for (const pinned of assetIndex.startingWith(address)) ties.pin(pinned)
    // A computed request that is not relative may go through an alias, which keeps leading to the old place.
    const isRooted = node.kind === 'logic' && node.module.computed.some(({ prefix }) => !prefix.startsWith('.'))
    if (isRooted) for (const edge of edges) if (edge.kind === 'computed') ties.pin(edge.to)
  }
  return ties
}

/** Whether the file means the same in `owner` as it does in the main package. */
function fitsInto(project: Project, node: GraphNode, owner: Package): boolean {
  if (owner.kind !== 'sub' || !owner.root.endsWith('/')) return false
  const destination = destinationOf(node.path, owner)
  if (project.settings.isIgnored(destination)) return false
  // A subpackage can choose a component framework of its own.
  if (node.kind !== 'component') return true
  return dialectOf(node.config, node.path, project) === dialectOf(node.config, destination, project)
}

function canMove({ layout, settings }: Project, graph: Graph, placement: Placement): (node: GraphNode) => boolean {
  const started = new Set(graph.root.edges.map((edge) => edge.to))
  const assetFolders = new PathIndex(nodesOf(graph, 'asset').map(({ path }) => `${folderOf(path)}/`))
  const hasAssetsBeside = ({ path }: GraphNode): boolean => assetFolders.hasAnyStartingWith(`${folderOf(path)}/`)
  return (node) => {
    const { path } = node
    if (node.kind === 'root' || started.has(path) || settings.isIncluded(path)) return false
    if (layout.packageOf(path) !== layout.main || layout.enclaveOf(path)) return false
    if (isNpmPath(path)) return true
    return placement === 'all' && node.kind !== 'asset' && !(node.kind === 'component' && hasAssetsBeside(node))
  }
}

function findMoves(project: Project, graph: Graph, candidates: string[], ties: Ties): Map<string, string> {
  const { layout } = project
  const movable = new Set(candidates.filter((path) => !ties.isPinned(path)))
  const occupied = new Set([...graph.nodes.keys()].map((path) => (isNpmPath(path) ? npmRootOf(path) : path)))

  // Each movable file gets the one package that needs it; the main package stands for "more than one".
  const homes = new Map<string, Package>()
  const claim = (first: string, claimant: Package): void => {
    const stack: [string, Package][] = [[first, claimant]]
    while (stack.length > 0) {
      const [path, user] = stack.pop()!
      const known = homes.get(path)
      if (!movable.has(path) || known === user || known === layout.main) continue
      const destination = destinationOf(path, user)
      const isFree = !occupied.has(isNpmPath(path) ? npmRootOf(destination) : destination)
      const home = !known && isFree && fitsInto(project, graph.nodes.get(path)!, user) ? user : layout.main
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
  const moves = new Map<string, string>()
  for (const [path, home] of homes) if (home !== layout.main) moves.set(path, destinationOf(path, home))
  return moves
}

export interface Placed {
  /** The new path of each file that moves. */
  moves: Map<string, string>
  /** Scripts are parsed only if something could move. */
  hasReadScripts: boolean
}

export function placeFiles(project: Project, graph: Graph, placement: Placement): Placed {
  if (placement === 'none' || project.layout.packages.length === 1) return { moves: new Map(), hasReadScripts: false }
  const candidates = [...graph.nodes.values()].filter(canMove(project, graph, placement)).map((node) => node.path)
  const ties = findTies(graph)
  const moves = findMoves(project, graph, candidates, ties)
  if (moves.size === 0) return { moves, hasReadScripts: false }
  addScriptTies(graph, ties, new Set(moves.keys()))
  return { moves: findMoves(project, graph, candidates, ties), hasReadScripts: true }
}
