// The one dependency graph: every kind of file, and every kind of reference.
import type { Dialect, LogicModule, Redirects, ReferenceKind, Survey, ViewSummary } from '@minac/ir'
import { addToList, type Diagnostic, type Place, type SourceFile } from '@minac/source'
import type { JsonNode } from '../config/json'
import type { GeneratedSource } from '../files/generated-source'
import type { Location } from '../files/open'

export type EdgeKind =
  | ReferenceKind
  /** From the configuration to what it starts or names: pages, entry modules, workers. */
  | 'entry'
  /** From a page or component to its own template, styles and logic. */
  | 'part'
  | 'component'
  | 'module'
  /** To a module that a computed `require` may load. */
  | 'computed'
  | 'asset'

export interface Edge {
  kind: EdgeKind
  from: string
  to: string
  /** Set where the target may be loaded later: `require.async`, or a component with a placeholder. */
  isDeferred?: boolean
  /** Set where a signature covers the target, so that it must reach the upload byte for byte. */
  isVerbatim?: boolean
  /** The key in `usingComponents` that makes this edge. */
  tag?: string
  /** Worked out only for a message. */
  place(): Place
}

/** A compiled view, in whatever form the target keeps it. */
export interface View extends ViewSummary {
  survey?: Survey
}

interface NodeBase extends Location {
  edges: Edge[]
  /** The edge by which it was first reached, which makes a shortest chain. The root has none. */
  via?: Edge
  /** False where nothing is sure to load it, as when only a computed `require` leads here; its faults are then warnings. */
  isCertain: boolean
}

/** A reference to a component, in the configuration of a page, a component or the app. */
export interface ComponentUse {
  /** The keys that lead to the request in that file. */
  keys: string[]
  /** Its path with no extension; absent where the host provides it, or it was not found. */
  target?: string
  /** Set where no template uses it, and it was left out. */
  isUnused?: boolean
}

export type ConfigNode = NodeBase & { kind: 'root' | 'page' | 'component'; config: JsonNode; uses: ComponentUse[] }
export type ViewNode<V = View> = NodeBase & {
  kind: 'view'
  view: V
  /** What it is written in. */
  dialect: Dialect
  /** What WeChat would read it as. It differs only where the option `dialect` overrides the project. */
  framework: Dialect
  redirects?: Redirects
}
export type LogicNode<M = LogicModule> = NodeBase & {
  kind: 'logic'
  module: M
  /** For each of the module's requests, the module that it means; absent where the host provides it. */
  targets: (string | undefined)[]
}
type AssetNode = NodeBase & { kind: 'asset' }

export type GraphNode<V = View, M = LogicModule> = ConfigNode | ViewNode<V> | LogicNode<M> | AssetNode
type NodeOf<V, M, Kind> = GraphNode<V, M> & { kind: Kind }

/** What tree-shaking did to a graph. */
export interface Shaking {
  before: Map<string, GraphNode<unknown>>
  /** The files that are no longer nodes, whether merged or left out. */
  removed: Location[]
  /** For each file whose code went into another, that one. */
  mergedInto: Map<string, string>
}

/** `V` and `M` are what it holds of each view and script: while it is walked, only their interfaces. */
export interface Graph<V = View, M = LogicModule> {
  root: ConfigNode
  /** By path. */
  nodes: Map<string, GraphNode<V, M>>
  diagnostics: Diagnostic[]
  shaking?: Shaking
}

export interface Compiled<Result> {
  result: Result
  diagnostics: Diagnostic[]
}

/** For code that looks only at paths, edges and configuration. */
export type AnyGraph = Graph<unknown, unknown>

export function writtenSourceOf({ module }: LogicNode): SourceFile {
  return (module.source as GeneratedSource).input
}

export function targetOf({ module, targets }: LogicNode, request: string): string | undefined {
  return targets[module.requests.findIndex((use) => use.request === request)]
}

/** In the order of the graph. */
export function nodesOf<V, M, Kind extends GraphNode['kind']>(
  graph: Graph<V, M>,
  ...kinds: Kind[]
): NodeOf<V, M, Kind>[] {
  return [...graph.nodes.values()].filter((node): node is NodeOf<V, M, Kind> => kinds.includes(node.kind as Kind))
}

const TEMPLATE_EDGES = new Set(['part', 'import', 'include'])

/** The views of a page or component, with the templates that they import or include. */
export function viewsOfUnit<V>(graph: Graph<V, unknown>, unit: ConfigNode): V[] {
  const reached = new Set<GraphNode<V, unknown> | undefined>([unit])
  for (const node of reached)
    for (const { kind, to } of node?.edges ?? []) if (TEMPLATE_EDGES.has(kind)) reached.add(graph.nodes.get(to))
  return [...reached].flatMap((node) => (node?.kind === 'view' ? [node.view] : []))
}

/** By path, the scripts that load each file. */
export function importersIn(graph: Graph<unknown>): Map<string, LogicNode[]> {
  const importers = new Map<string, LogicNode[]>()
  for (const node of nodesOf(graph, 'logic')) for (const { to } of node.edges) addToList(importers, to, node)
  return importers
}

/** For each file that the edges which pass `follows` lead to: the last edge of a shortest chain from the root. */
export function findVias(
  graph: AnyGraph,
  follows: (edge: Edge) => boolean = () => true,
): Map<string, Edge | undefined> {
  const vias = new Map<string, Edge | undefined>([[graph.root.path, undefined]])
  for (const path of vias.keys()) {
    for (const edge of graph.nodes.get(path)!.edges) if (follows(edge) && !vias.has(edge.to)) vias.set(edge.to, edge)
  }
  return vias
}

/** The paths from the root to `path`. */
export function chainTo(path: string, viaOf: (path: string) => Edge | undefined): string[] {
  const chain = [path]
  for (let via = viaOf(path); via; via = viaOf(via.from)) chain.push(via.from)
  return chain.reverse()
}
