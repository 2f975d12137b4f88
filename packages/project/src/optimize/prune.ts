// Leaves out the entries of `usingComponents` that no template uses, and all that only those lead to.
import { addToList } from '@minac/source'
import { isNpmPath, npmRootOf } from '../files/paths'
import { viewsOfUnit, type ConfigNode, type Edge, type Graph, type GraphNode, type View } from '../graph/model'
import type { Project } from '../project'

/** The tags in the templates of a page or component. `*` stands for any. */
export function tagsOf(graph: Graph, unit: ConfigNode): Set<string> {
  const tags = new Set<string>()
  for (const { survey } of viewsOfUnit(graph, unit)) {
    for (const tag of survey?.tags ?? []) tags.add(tag)
    if (survey?.hasDynamicTags) tags.add('*')
  }
  return withPlaceholders(unit, tags)
}

function withPlaceholders({ config }: ConfigNode, tags: Set<string>): Set<string> {
  const placeholders = config.get('componentPlaceholder')
  for (const [tag, { value }] of placeholders.entries()) {
    if (tags.has(tag) || config.get('componentGenerics').get(tag).exists) tags.add(String(value))
  }
  return tags
}

export function pruneGraph<V extends View>({ settings }: Project, graph: Graph<V>): Graph<V> {
  const vias = new Map<string, Edge | undefined>([[graph.root.path, undefined]])
  /** A global component is in use if any page or component has its tag and no entry of its own for it. */
  const globalTags = new Set<string>(settings.isIncluded(graph.root.path) ? ['*'] : [])
  const tagsByUnit = new Map<GraphNode, Set<string>>([[graph.root, globalTags]])
  const isLive = (node: GraphNode, tag: string | undefined): boolean =>
    tag === undefined || tagsByUnit.get(node)!.has(tag) || tagsByUnit.get(node)!.has('*')
  const follow = (node: GraphNode): void => {
    for (const edge of node.edges) if (isLive(node, edge.tag) && !vias.has(edge.to)) vias.set(edge.to, edge)
  }

  const globalEdges = new Map<string | undefined, Edge[]>()
  for (const edge of graph.root.edges) addToList(globalEdges, edge.tag, edge)
  const useGlobal = (first: string): void => {
    const placeholders = graph.root.config.get('componentPlaceholder')
    let tag: string | undefined = first
    while (tag !== undefined && !globalTags.has(tag)) {
      globalTags.add(tag)
      const edges = tag === '*' ? graph.root.edges : (globalEdges.get(tag) ?? [])
      for (const edge of edges) if (!vias.has(edge.to)) vias.set(edge.to, edge)
      tag = placeholders.get(tag).text
    }
  }

  for (const path of vias.keys()) {
    const node = graph.nodes.get(path)!
    if (node.kind === 'page' || node.kind === 'component') {
      const tags = tagsOf(graph, node)
      tagsByUnit.set(node, settings.isIncluded(path) ? new Set(['*']) : tags)
      follow(node)
      for (const tag of tags) if (!node.config.get('usingComponents').get(tag).exists) useGlobal(tag)
    } else follow(node)
    // The placeholders of the app's generics.
    if (node.kind === 'root') for (const tag of withPlaceholders(node, new Set())) useGlobal(tag)
  }

  const npmRoots = new Set([...vias.keys()].filter(isNpmPath).map(npmRootOf))
  const nodes = new Map<string, GraphNode<V>>()
  for (const [path, node] of graph.nodes) {
    const isKeptAsset =
      node.kind === 'asset' && (!isNpmPath(path) || npmRoots.has(npmRootOf(path)) || settings.isIncluded(path))
    if (!vias.has(path) && !isKeptAsset) continue
    const kept = { ...node, via: vias.get(path), edges: node.edges.filter((edge) => isLive(node, edge.tag)) }
    if ('uses' in kept) {
      kept.uses = kept.uses.map((use) =>
        use.keys[0] !== 'usingComponents' || isLive(node, use.keys[1]) ? use : { keys: use.keys, isUnused: true },
      )
    }
    nodes.set(path, kept)
  }
  return { ...graph, root: nodes.get(graph.root.path) as ConfigNode, nodes }
}
