// Follows the names that are used from the app down into the packages, and merges each group for just those.
import { resolveRequest } from '@minac/source'
import { isNpmPath } from '../files/paths'
import { findVias, targetOf, type Graph, type GraphNode, type LogicNode } from '../graph/model'
import { groupModules, type Groups } from './groups'
import type { Linking } from './linking'
import { mergeGroup } from './merge'
import { namesTaken, syntaxOf, type ShakeTools } from './scripts'
import { EVERY_NAME, type ModuleSyntax } from './syntax'

export class Shaker<V> {
  /** For each file whose code went into another, that one. */
  readonly mergedInto = new Map<string, string>()
  private readonly groups: Groups
  /** The files that are still loaded, with the names that are used of each. */
  private readonly used = new Map<string, Set<string>>()
  private readonly merged = new Map<string, LogicNode>()
  /** The modules for which it matters what names are used. */
  private readonly watched: Set<string>
  private readonly pending = new Set<string>()

  constructor(
    private readonly tools: ShakeTools,
    private readonly graph: Graph<V>,
    private readonly linking: Linking,
    mergeable: ReadonlySet<string>,
    relays: ReadonlySet<LogicNode>,
  ) {
    this.groups = groupModules(tools.project, graph, mergeable)
    // What is used of a module that says `export * from` is used of that one too.
    this.watched = new Set([...this.groups.keys(), ...Array.from(relays, ({ path }) => path)])
  }

  /** Gives the members of a group that could not be merged, if there is one. `nodes` is then of no use. */
  async run(): Promise<LogicNode[] | undefined> {
    for (const { kind, path } of this.graph.nodes.values()) if (kind !== 'logic' || !isNpmPath(path)) this.use(path, [])
    while (this.pending.size > 0) {
      // Groups come last, when most is known of what they must export.
      for (const path of this.pending) {
        if (this.groups.has(path)) continue
        this.pending.delete(path)
        await this.followWritten(this.graph.nodes.get(path)!)
      }
      const [head] = this.pending
      if (head === undefined) break
      this.pending.delete(head)
      if (!(await this.followGroup(head))) return this.groups.get(head)
    }
    return undefined
  }

  /** The nodes that are left, in the order of the graph. */
  nodes(): Map<string, GraphNode<V>> {
    const left = [...this.graph.nodes.values()]
      .filter(({ path }) => this.used.has(path))
      .map((node) => this.merged.get(node.path) ?? node)
    const nodes = new Map(left.map((node) => [node.path, node]))
    const vias = findVias({ ...this.graph, nodes })
    for (const node of left)
      if (node.kind === 'logic' && isNpmPath(node.path)) nodes.set(node.path, { ...node, via: vias.get(node.path) })
    return nodes
  }

  private use(path: string, names: Iterable<string>): void {
    const known = this.used.get(path)
    const all = new Set([...(known ?? []), ...(this.watched.has(path) ? names : [])])
    if (all.size === known?.size || known?.has(EVERY_NAME)) return
    this.used.set(path, all)
    this.pending.add(path)
  }

  private async followWritten(node: GraphNode<unknown>): Promise<void> {
    const matters = node.kind === 'logic' && node.edges.some(({ to }) => this.watched.has(to))
    this.follow(node, matters ? await syntaxOf(this.tools, node) : undefined)
  }

  private follow(node: GraphNode<unknown>, syntax: ModuleSyntax | undefined): void {
    for (const { kind, to } of node.edges) {
      const isByName = syntax && kind === 'module' && node.kind === 'logic'
      this.use(to, isByName ? namesTaken(node, syntax, to) : [EVERY_NAME])
    }
    if (!syntax || node.kind !== 'logic') return
    const useThrough = (request: string, names: Iterable<string>): void => {
      const target = targetOf(node, request)
      if (target !== undefined) this.use(target, names)
    }
    for (const { request } of syntax.stars) useThrough(request, this.used.get(node.path)!)
    for (const call of syntax.calls)
      if (this.linking.mayUseNamespace(node, call)) useThrough(call.request, [EVERY_NAME])
  }

  private async followGroup(head: string): Promise<boolean> {
    const [members, used] = [this.groups.get(head)!, this.used.get(head)!]
    const names = [...this.linking.exportsOf(head)!.keys()].filter((name) => used.has(name) || used.has(EVERY_NAME))
    const result = await mergeGroup(this.tools, this.graph, this.linking, { members, names })
    if (!result) return false
    const { module, syntax, kept } = result
    const targets = module.requests.map(({ request }) => resolveRequest(head, request))
    const written = new Map(members.flatMap(({ edges }) => edges.map((edge) => [edge.to, edge])))
    const edges = [...new Set(targets)].map((to) => ({ ...written.get(to)!, from: head }))
    const node = { ...members[0]!, module, targets, edges }
    this.merged.set(head, node)
    for (const path of kept) if (path !== head) this.mergedInto.set(path, head)
    this.follow(node, syntax)
    return true
  }
}
