// The scripts of a graph, each parsed when it is first asked for.
import { addToList } from '@minac/source'
import type { Graph, LogicNode } from '../../graph/model'
import { Script } from './script'

export class Scripts {
  readonly modules: LogicNode[]
  private readonly parsed = new Map<string, Script>()
  private readonly importers = new Map<string, string[]>()

  constructor(private readonly graph: Graph) {
    this.modules = [...graph.nodes.values()].filter((node) => node.kind === 'logic')
    for (const { path, edges } of this.modules) for (const { to } of edges) addToList(this.importers, to, path)
  }

  scriptAt(path: string): Script {
    if (!this.parsed.has(path)) this.parsed.set(path, new Script(this.graph.nodes.get(path) as LogicNode))
    return this.parsed.get(path)!
  }

  importersOf(path: string): string[] {
    return this.importers.get(path) ?? []
  }
}
