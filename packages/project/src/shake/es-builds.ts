// Takes a package's ES build in place of its CommonJS one, where no user could tell them apart.
import { esBuildCandidates } from '../files/npm'
import type { Mount } from '../files/source-tree'
import type { Graph, LogicNode } from '../graph/model'
import { esPackageOf, scriptsToShake } from './candidates'
import { Linking } from './linking'
import { namesTaken, passesOn, syntaxOf, type ShakeTools } from './scripts'
import { EVERY_NAME } from './syntax'

interface Use {
  entries: Set<string>
  names: Set<string>
}

/** For each package: the files that others load from it, and the names that they take. */
async function usesOf(tools: ShakeTools, graph: Graph<unknown>): Promise<Map<Mount, Use>> {
  const { project } = tools
  const uses = new Map<Mount, Use>()
  for (const node of graph.nodes.values()) {
    for (const { kind, to } of node.edges) {
      const mount = esPackageOf(project, graph.nodes.get(to)!)
      if (!mount || mount === project.tree.mountOf(node.path)) continue
      const use = uses.get(mount) ?? { entries: new Set(), names: new Set() }
      uses.set(mount, use)
      use.entries.add(to)
      if (kind !== 'module' || node.kind !== 'logic') use.names.add(EVERY_NAME)
      else {
        const syntax = await syntaxOf(tools, node)
        for (const name of namesTaken(node, syntax, to)) use.names.add(name)
        // A path into the package may name a file of one build.
        const isByPath = node.module.requests.some(
          ({ request }, index) => node.targets[index] === to && !mount.root.endsWith(`/${request}`),
        )
        if (isByPath || passesOn(node, syntax, to)) use.names.add(EVERY_NAME)
      }
    }
  }
  return uses
}

/** The default export of a CommonJS module is often not that of the ES build. */
function isByName({ entries, names }: Use): boolean {
  return entries.size === 1 && names.size > 0 && !names.has(EVERY_NAME) && !names.has('default')
}

async function couldChange(tools: ShakeTools, graph: Graph<unknown>, mount: Mount, use: Use): Promise<boolean> {
  if (!isByName(use) || esBuildCandidates(mount.npm).length === 0) return false
  const [entry] = use.entries
  return !(await syntaxOf(tools, graph.nodes.get(entry!) as LogicNode))?.canMerge
}

/** Those of `changed` whose ES build, in this graph, is not sure to give what its users take. */
async function findUnfit(tools: ShakeTools, graph: Graph<unknown>, changed: Mount[]): Promise<Mount[]> {
  const uses = await usesOf(tools, graph)
  const scripts = scriptsToShake(tools.project, graph)
  const linking = await Linking.of(tools, graph, scripts)
  const mergeable = linking.mergeableOf(scripts)
  return changed.filter((mount) => {
    const use = uses.get(mount)
    if (!use) return false
    const [entry] = use.entries
    const names = mergeable.has(entry!) ? linking.exportsOf(entry!) : undefined
    return !isByName(use) || [...use.names].some((name) => !names?.has(name))
  })
}

/** `walk` builds the graph again. One change can allow the next, since an ES build imports its own dependencies by name. */
export async function preferEsBuilds<V>(
  tools: ShakeTools,
  first: Graph<V>,
  walk: () => Promise<Graph<V>>,
): Promise<Graph<V>> {
  const tried = new Set<Mount>()
  let graph = first
  for (;;) {
    let batch: Mount[] = []
    for (const [mount, use] of await usesOf(tools, graph))
      if (!tried.has(mount) && (await couldChange(tools, graph, mount, use))) batch.push(mount)
    if (batch.length === 0) return graph
    for (const mount of batch) tried.add(mount)

    while (batch.length > 0) {
      for (const { npm } of batch) npm.prefersEsBuild = true
      const next = await walk()
      const changed = [...tried].filter(({ npm }) => npm.prefersEsBuild)
      const unfit = next.diagnostics.length > graph.diagnostics.length ? changed : await findUnfit(tools, next, changed)
      if (unfit.length === 0) {
        graph = next
        break
      }
      for (const { npm } of batch) npm.prefersEsBuild = false
      const others = batch.filter((mount) => !unfit.includes(mount))
      batch = others.length < batch.length ? others : []
    }
  }
}
