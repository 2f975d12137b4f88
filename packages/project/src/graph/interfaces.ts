// A file's interface is all that the graph is made from. It has no positions, so most edits leave it as it was.
import type { ComputedRequest, Dialect, LogicModule, LogicRequest, Redirects, Reference } from '@minac/ir'
import type { Diagnostic, Span } from '@minac/source'
import type { Interfaced } from '../engine/engine'
import type { Location } from '../files/open'
import type { JsonReader, Project } from '../project'
import type { Compiled, Graph, GraphNode, View } from './model'
import { fitsAutoImport } from './tag-patterns'

type Unplaced<Use> = Omit<Use, keyof Span>

export interface ViewInterface {
  references: Unplaced<Reference>[]
  /** The addresses of the images and the like that a template names. */
  assets: string[]
  /** Only those that `autoImport` has a pattern for. */
  tags: string[]
}

export interface LogicInterface {
  requests: Unplaced<LogicRequest>[]
  computed: Unplaced<ComputedRequest>[]
  usesWx: boolean
}

function unplaced<Use extends Span>({ start, end, ...rest }: Use): Unplaced<Use> {
  return rest
}

export function interfaceOfView({ references, survey }: View, project: Project): ViewInterface {
  return {
    references: references.map(unplaced),
    assets: survey?.assets.map(({ request }) => request) ?? [],
    tags: [...(survey?.tags ?? [])].filter((tag) => fitsAutoImport(project, tag)).sort(),
  }
}

export function interfaceOfLogic({ result: { requests, computed, wxUse } }: { result: LogicModule }): LogicInterface {
  return { requests: requests.map(unplaced), computed: computed.map(unplaced), usesWx: wxUse !== undefined }
}

/** The walk asks for the whole of a file only to place a message in it. */
export type LoadedView<V extends View = View> = Interfaced<ViewInterface, Compiled<V>>
export type LoadedLogic = Interfaced<LogicInterface, Compiled<LogicModule>>

/** Compiles single files for the graph. */
export interface Loader<V extends View> {
  json: JsonReader
  view(location: Location, dialect: Dialect, framework: Dialect, redirects?: Redirects): Promise<LoadedView<V>>
  logic(location: Location, isWorker: boolean): Promise<LoadedLogic>
}

export function addFaults(all: Diagnostic[], { isCertain }: { isCertain: boolean }, faults: Diagnostic[]): void {
  for (const fault of faults) all.push(isCertain ? fault : { ...fault, severity: 'warning' })
}

/** The graph with each script as it is now, and with their faults. */
export function withScripts<V>(graph: Graph<V, LoadedLogic>): Graph<V> {
  const diagnostics: Diagnostic[] = []
  const nodes = new Map<string, GraphNode<V>>()
  for (const node of graph.nodes.values()) {
    if (node.kind === 'logic') addFaults(diagnostics, node, node.module.whole().diagnostics)
    nodes.set(node.path, node.kind === 'logic' ? { ...node, module: node.module.whole().result } : node)
  }
  return { ...graph, nodes, diagnostics: [...diagnostics, ...graph.diagnostics] }
}

/** The same for its views. */
export function withViews<V extends View>(graph: Graph<LoadedView<V>>): Graph<V> {
  const diagnostics: Diagnostic[] = []
  const nodes = new Map<string, GraphNode<V>>()
  for (const node of graph.nodes.values()) {
    if (node.kind === 'view') addFaults(diagnostics, node, node.view.whole().diagnostics)
    nodes.set(node.path, node.kind === 'view' ? { ...node, view: node.view.whole().result } : node)
  }
  return { ...graph, nodes, diagnostics: [...diagnostics, ...graph.diagnostics] }
}
