import type { Dialect, Redirects } from '@minac/ir'
import { CONFIG_RULES } from '@minac/platform'
import { withoutExtension, type Diagnostic } from '@minac/source'
import { JsonNode } from '../config/json'
import type { Location } from '../files/open'
import { isNpmPath } from '../files/paths'
import { absentJson, hasOnlyViews, type Project } from '../project'
import { Advisor } from './advisor'
import { listAssets } from './assets'
import { linkAutoImports } from './auto-imports'
import { dialectOf, linkComponents, linkParts } from './component-edges'
import { addFaults, type LoadedLogic, type LoadedView, type Loader } from './interfaces'
import { libraryFilesOf, linkLibrary } from './library'
import { linkLogic } from './logic-edges'
import { keepMentioned } from './mentions'
import type { ConfigNode, Edge, Graph, GraphNode, LogicNode, View } from './model'
import { Resolver } from './resolver'
import { isAboutImportedJson, linkProject } from './root-edges'
import { checkEdge } from './rules'
import { linkView, redirectsOf } from './view-edges'
import { findImportCycles } from './view-links'
import type { TargetKind, Visit } from './visit'

export interface GraphOptions {
  externals: readonly string[]
  /** Overrides what the project's configuration selects. */
  dialect?: Dialect
  /** Where nothing selects one. */
  defaultDialect: Dialect
  onProgress?: (done: number, total: number) => void
}

/** The graph of the files' interfaces. Its diagnostics are those of the links between files. */
export type Outline<V extends View> = Graph<LoadedView<V>, LoadedLogic>

interface Pending {
  kind: TargetKind
  location: Location
  via: Edge
  dialect: Dialect
  module?: Promise<LoadedLogic>
  redirects?: Redirects
}

/** How many views are compiled before the pipes to and from esbuild get their turn. */
const VIEWS_IN_A_ROW = 8

/** Walks breadth first, a wave at a time: files compile side by side, yet the result never depends on timing. */
class GraphBuilder<V extends View> {
  private readonly graph: Outline<V>
  private readonly resolver: Resolver
  private readonly advisor: Advisor
  private readonly claimed = new Set<string>()
  private wave: Pending[] = []
  private uncertain: Pending[] = []
  /** Added last: a file that is named as an asset may also be code, and is then compiled. */
  private readonly namedAssets: Pending[] = []
  /** The units whose templates have yet to be looked through for `autoImport`. */
  private readonly units: ConfigNode[] = []
  private isCertain = true
  private done = 0
  private compiling = 0

  constructor(
    private readonly project: Project,
    private readonly loader: Loader<V>,
    private readonly options: GraphOptions,
  ) {
    const { config } = project
    const { path, origin } = config.source
    const root: ConfigNode = { kind: 'root', path, origin, config, uses: [], edges: [], isCertain: true }
    this.graph = { root, nodes: new Map([[path, root]]), diagnostics: [] }
    this.claimed.add(path)
    this.resolver = new Resolver(project.tree, config, options.externals)
    this.advisor = new Advisor(project.tree, this.resolver)
  }

  async build(): Promise<Outline<V>> {
    const { graph, project } = this
    this.visit(graph.root, [], (visit) => {
      if (project.kind === 'library') return linkLibrary(visit, (path) => this.libraryDialectOf(path))
      linkProject(visit, project.kind)
      if (!project.settings.isGame) graph.root.uses = linkComponents(visit, project.config)
    })
    await this.drain()
    this.isCertain = false
    for (const pending of this.uncertain) this.enqueue(pending)
    await this.drain()

    this.addAssets()
    graph.diagnostics = graph.diagnostics.filter((found) => !isAboutImportedJson(found, project, graph))
    this.checkLinks()
    if (this.advisor.hasMissed) addFaults(graph.diagnostics, { isCertain: false }, project.tree.aliases.faults)
    return graph
  }

  private async drain(): Promise<void> {
    while (this.wave.length > 0) {
      const { wave } = this
      this.wave = []
      const views = await this.compileViews(wave)
      for (const pending of wave) {
        this.add(pending, pending.module ? await pending.module : views.get(pending))
        this.done++
        this.options.onProgress?.(this.done, this.claimed.size - 1)
      }
      if (this.wave.length > 0) continue
      for (const unit of this.units.splice(0)) this.visit(unit, [], (visit) => linkAutoImports(visit, unit, this.graph))
    }
  }

  /** esbuild works on the wave's scripts meanwhile, in a process of its own. */
  private async compileViews(wave: Pending[]): Promise<Map<Pending, LoadedView<V>>> {
    const views = new Map<Pending, LoadedView<V>>()
    for (const pending of wave) {
      if (pending.kind !== 'view') continue
      if (this.compiling > 0 && views.size % VIEWS_IN_A_ROW === 0) await new Promise(setImmediate)
      views.set(pending, await this.loadView(pending))
    }
    return views
  }

  /** A view with an alias is compiled once more, knowing where that leads. */
  private async loadView(pending: Pending): Promise<LoadedView<V>> {
    const { location, dialect } = pending
    const framework = this.frameworkOf(pending)
    const view = await this.loader.view(location, dialect, framework)
    pending.redirects = redirectsOf(this.project, this.resolver, location.path, view)
    return pending.redirects ? this.loader.view(location, dialect, framework, pending.redirects) : view
  }

  private loadLogic(location: Location): Promise<LoadedLogic> {
    const module = this.loader.logic(location, this.project.layout.enclaveOf(location.path)?.kind === 'workers')
    const finish = (): number => this.compiling--
    this.compiling++
    // A failure is thrown when the walk gets to this module.
    module.then(finish, finish)
    return module
  }

  private add(pending: Pending, loaded: LoadedView<V> | LoadedLogic | undefined): void {
    const { kind, location, via, dialect, redirects } = pending
    const base = { path: location.path, origin: location.origin, via, edges: [], isCertain: this.isCertain }
    if (kind === 'view') {
      const view = loaded as LoadedView<V>
      this.visit(
        Object.assign(base, { kind, view, dialect, framework: this.frameworkOf(pending), redirects }),
        [],
        (visit) => linkView(visit, view, dialect, via.kind === 'part'),
      )
    } else if (kind === 'logic') {
      const node: LogicNode<LoadedLogic> = {
        ...base,
        kind,
        text: location.text,
        module: loaded as LoadedLogic,
        targets: [],
      }
      this.visit(node, [], (visit) => {
        node.targets = linkLogic(visit, node.module)
      })
    } else if (kind !== 'asset') {
      const diagnostics: Diagnostic[] = []
      const node: ConfigNode = { ...base, kind, config: this.openJson(location, diagnostics), uses: [] }
      this.visit(node, diagnostics, (visit) => {
        linkParts(visit, node.config, this.chooseDialect(node.config, node.path))
        node.uses = linkComponents(visit, node.config)
      })
      if (this.project.settings.autoImport && !isNpmPath(node.path)) this.units.push(node)
      // From the root, since a path under an unknown key is not rewritten, and so its file must not move.
      this.visit(this.graph.root, [], (visit) => keepMentioned(visit, node.config, CONFIG_RULES.page))
    }
  }

  /** Adds a node, and has `findEdges` link it to others. `faults` may grow meanwhile. */
  private visit(
    node: GraphNode<LoadedView<V>, LoadedLogic>,
    faults: Diagnostic[],
    findEdges: (visit: Visit) => void,
  ): void {
    const { project, resolver, advisor } = this
    const diagnostics: Diagnostic[] = []
    const link: Visit['link'] = (kind, location, facts) => {
      const { place, isDeferred, isVerbatim, tag, isUncertain, dialect = this.options.defaultDialect } = facts
      const via: Edge = { kind: facts.kind, from: node.path, to: location.path, place, isDeferred, isVerbatim, tag }
      node.edges.push(via)
      if (kind === 'asset') this.namedAssets.push({ kind, location, via, dialect })
      else if (isUncertain && this.isCertain) this.uncertain.push({ kind, location, via, dialect })
      else this.enqueue({ kind, location, via, dialect })
    }
    this.graph.nodes.set(node.path, node)
    findEdges({ project, resolver, advisor, from: node.path, diagnostics, link })
    addFaults(this.graph.diagnostics, node, [...faults, ...diagnostics])
  }

  private enqueue(pending: Pending): void {
    if (this.claimed.has(pending.location.path)) return
    this.claimed.add(pending.location.path)
    if (pending.kind === 'logic') pending.module = this.loadLogic(pending.location)
    this.wave.push(pending)
  }

  private openJson({ path, origin }: Location, diagnostics: Diagnostic[]): JsonNode {
    const location = this.project.tree.locate(path)
    return JsonNode.of(location ? this.loader.json(location) : absentJson(path, origin), diagnostics)
  }

  private chooseDialect(config: JsonNode, path: string): Dialect {
    return this.options.dialect ?? dialectOf(config, path, this.project) ?? this.options.defaultDialect
  }

  /** A file runs on the framework of the page or component that first led to it. */
  private frameworkOf({ via, dialect }: Pending): Dialect {
    const { options, project, graph } = this
    if (options.dialect === undefined || hasOnlyViews(project)) return dialect
    const from = graph.nodes.get(via.from)!
    if (from.kind === 'view') return from.framework
    return ('config' in from && dialectOf(from.config, from.path, project)) || 'classic'
  }

  private libraryDialectOf(template: string): Dialect {
    const path = `${withoutExtension(template)}.json`
    return this.chooseDialect(this.openJson({ path, origin: path }, []), path)
  }

  private addAssets(): void {
    const { nodes } = this.graph
    const add = (location: Location, via?: Edge): void => {
      if (nodes.has(location.path)) return
      nodes.set(location.path, { ...location, kind: 'asset', via, edges: [], isCertain: via !== undefined })
    }
    for (const { location, via } of this.namedAssets) add(location, via)
    const { project } = this
    if (hasOnlyViews(project)) return
    const published = project.settings.isPublished ? new Set(libraryFilesOf(project)) : undefined
    const isWanted = ({ path }: Location): boolean => !published || published.has(path) || project.tree.isShared(path)
    for (const location of listAssets(project, nodes)) if (isWanted(location)) add(location)
  }

  private checkLinks(): void {
    const { graph, project } = this
    const sheets = new Map<string, LoadedView<V>>()
    for (const node of graph.nodes.values()) {
      if (node.kind === 'view' && node.path.endsWith('.wxss')) sheets.set(node.path, node.view)
      if (project.kind === 'library') continue
      const breaches = node.edges.flatMap((edge) => checkEdge(project, graph, edge) ?? [])
      addFaults(graph.diagnostics, node, breaches)
    }
    for (const cycle of findImportCycles(sheets, (sheet) => sheet.whole().result)) graph.diagnostics.push(cycle)
  }
}

export function buildGraph<V extends View>(
  project: Project,
  loader: Loader<V>,
  options: GraphOptions,
): Promise<Outline<V>> {
  return new GraphBuilder(project, loader, options).build()
}
