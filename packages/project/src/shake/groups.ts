// Divides modules into groups that become one file each. Only a group's head is loaded from outside the group, so
// merging cannot make a module run twice, or at another time.
import type { Graph, LogicNode } from '../graph/model'
import type { Project } from '../project'

/** By the path of its head: the members of each group, the head first. */
export type Groups = Map<string, LogicNode[]>

export function groupModules({ tree, layout }: Project, graph: Graph<unknown>, mergeable: ReadonlySet<string>): Groups {
  const homes = new Map([...mergeable].map((path) => [path, tree.mountOf(path)]))
  const heads = new Set<string>()
  for (const { path, edges } of graph.nodes.values()) {
    for (const { to } of edges) {
      if (!homes.has(to)) continue
      if (homes.get(path) !== homes.get(to) || layout.packageOf(path) !== layout.packageOf(to)) heads.add(to)
    }
  }
  // A module that two groups reach becomes a head itself, and the groups are formed again.
  for (;;) {
    const groups: Groups = new Map()
    const owners = new Map<string, string>()
    const shared = new Set<string>()
    for (const head of heads) {
      const members = [graph.nodes.get(head) as LogicNode]
      for (const { edges } of members) {
        for (const { to } of edges) {
          if (!homes.has(to) || heads.has(to) || owners.get(to) === head) continue
          if (owners.has(to)) shared.add(to)
          else {
            owners.set(to, head)
            members.push(graph.nodes.get(to) as LogicNode)
          }
        }
      }
      groups.set(head, members)
    }
    if (shared.size === 0) return groups
    for (const path of shared) heads.add(path)
  }
}
