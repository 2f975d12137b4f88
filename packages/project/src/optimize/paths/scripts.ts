// What the scripts of a graph define. Their reader is loaded on first use.
import type * as Reader from '@minac/scripts'
import { lazy } from '@minac/source'
import { importersIn, nodesOf, targetOf, writtenSourceOf, type Graph, type LogicNode } from '../../graph/model'
import { loadBundle } from '../../tools'

/** Rules out most modules before they are parsed. */
const MAY_DECLARE_RELATIONS = /\brelations?\b|["'`](parent|child|ancestor|descendant)["'`]/

const reader = lazy(() => loadBundle<typeof Reader>('scripts'))

export class Scripts {
  readonly nodes: Map<string, LogicNode>
  private readonly importers: Map<string, LogicNode[]>
  private readonly modules = lazy(
    () =>
      new (reader().Modules)({
        open: (path) => writtenSourceOf(this.nodes.get(path)!),
        resolve: (from, request) => targetOf(this.nodes.get(from)!, request),
      }),
  )

  constructor(graph: Graph) {
    this.nodes = new Map(nodesOf(graph, 'logic').map((node) => [node.path, node]))
    this.importers = importersIn(graph)
  }

  get externalClasses(): string[] {
    const names = this.matching(/externalClasses/).flatMap((path) =>
      reader().externalClassesIn(this.modules().at(path)!, this.modules(), this.usersAmong(this.nodes)),
    )
    return [...new Set(names)].sort()
  }

  get withRelations(): string[] {
    return this.matching(MAY_DECLARE_RELATIONS)
  }

  /** As they are where just `loaded` run. Undefined if a key cannot be worked out. */
  relationKeysOf(path: string, loaded: ReadonlySet<string>): string[] | undefined {
    return reader().relationKeysOf(this.modules().at(path)!, this.modules(), this.usersAmong(loaded))
  }

  private matching(pattern: RegExp): string[] {
    const isMatch = ({ origin, module }: LogicNode): boolean =>
      !origin.endsWith('.json') && pattern.test(module.source.text)
    return [...this.nodes.values()].filter(isMatch).map(({ path }) => path)
  }

  private usersAmong(loaded: Pick<Set<string>, 'has'>): Reader.UsersOf {
    return (first) => {
      const users = new Set([first])
      for (const used of users)
        for (const { path } of this.importers.get(used) ?? []) if (loaded.has(path)) users.add(path)
      return [...users].flatMap((path) => this.modules().at(path) ?? [])
    }
  }
}
