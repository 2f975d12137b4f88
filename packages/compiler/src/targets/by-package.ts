// A target asks for the files of each package in turn. They are sorted into packages once, on the first question.
import type { Graph, GraphNode, Layout, LogicNode, Package, View } from '@minac/project'
import { addToList, perObject } from '@minac/source'

const groupsOf = perObject((_nodes: object) => new Map<Package, GraphNode[]>())

function inPackage<Node extends GraphNode>(layout: Layout, all: { values(): Iterable<Node> }, owner: Package): Node[] {
  const groups = groupsOf(all)
  if (groups.size === 0) for (const node of all.values()) addToList(groups, layout.packageOf(node.path), node)
  return (groups.get(owner) ?? []) as Node[]
}

export function nodesIn<V extends View>(layout: Layout, graph: Graph<V>, owner: Package): readonly GraphNode<V>[] {
  return inPackage(layout, graph.nodes, owner)
}

export function modulesIn(layout: Layout, modules: LogicNode[], owner: Package): LogicNode[] {
  return inPackage(layout, modules, owner)
}
