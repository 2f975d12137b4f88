// Tree-shaking: a pass from graph to graph that leaves out what the app does not use of ES-module packages.
import type { Graph } from '../graph/model'
import { scriptsToShake } from './candidates'
import { preferEsBuilds } from './es-builds'
import { Linking } from './linking'
import { findRelays, type ShakeTools } from './scripts'
import { Shaker } from './shaker'

export async function shakeGraph<V>(
  tools: ShakeTools,
  before: Graph<V>,
  walkAgain: () => Promise<Graph<V>>,
): Promise<Graph<V>> {
  const graph = await preferEsBuilds(tools, before, walkAgain)
  let scripts = scriptsToShake(tools.project, graph)
  const relays = await findRelays(tools, graph, scripts)
  const linking = await Linking.of(tools, graph, [...new Set([...relays, ...scripts])])
  for (;;) {
    const mergeable = linking.mergeableOf(scripts)
    if (mergeable.size === 0) return graph
    const shaker = new Shaker(tools, graph, linking, mergeable, relays)
    const failed = new Set(await shaker.run())
    if (failed.size === 0) {
      const nodes = shaker.nodes()
      const removed = [...before.nodes.values(), ...graph.nodes.values()].filter(({ path }) => !nodes.has(path))
      return { ...graph, nodes, shaking: { before: before.nodes, removed, mergedInto: shaker.mergedInto } }
    }
    scripts = scripts.filter((node) => !failed.has(node))
  }
}
