// app-config.json: the project's configuration in one file, with every component's path resolved.
import { isJsonObject, type ConfigNode, type JsonObject, type View } from '@minac/project'
import { joinPaths } from '@minac/source'
import type { Assembly } from './target'

/** A unit's JSON, with each reference to a component replaced by what `requestOf` gives for its path. */
export function withResolvedUses({ config, uses }: ConfigNode, requestOf: (target: string) => string): JsonObject {
  const result = { ...(isJsonObject(config.value) ? config.value : {}) }
  // The parsed file is kept for later builds, so each object on the way to a change is copied, once.
  const copies = new Set<unknown>()
  const objectAt = (keys: string[]): JsonObject => {
    let object = result
    for (const key of keys) {
      if (!copies.has(object[key])) {
        object[key] = { ...(object[key] as JsonObject) }
        copies.add(object[key])
      }
      object = object[key] as JsonObject
    }
    return object
  }
  const hasPlaceholders = config.get('componentPlaceholder').exists
  for (const { keys, target, isUnused } of uses) {
    const holder = objectAt(keys.slice(0, -1))
    const key = keys.at(-1)!
    if (isUnused) {
      delete holder[key]
      if (hasPlaceholders) delete objectAt(['componentPlaceholder'])[key]
    } else if (target !== undefined) holder[key] = requestOf(target)
  }
  return result
}

export function fromRoot(target: string): string {
  return `/${target}`
}

function withIcons({ graph, readAsset }: Assembly<View>, tab: unknown): unknown {
  if (!isJsonObject(tab)) return tab
  const dataOf = (path: unknown): string | undefined => {
    const node = typeof path === 'string' ? graph.nodes.get(joinPaths(path)) : undefined
    return node && Buffer.from(readAsset(node)).toString('base64')
  }
  return { ...tab, iconData: dataOf(tab.iconPath), selectedIconData: dataOf(tab.selectedIconPath) }
}

/** Keys that minac does not know pass through. */
export function mergeConfig(assembly: Assembly<View>): JsonObject {
  const { project, graph } = assembly
  const { subpackages: _lower, subPackages: _upper, ...config } = withResolvedUses(graph.root, fromRoot)
  const subPackages = project.layout.subpackages.map(({ node, root, name }) => ({ ...node.object(), root, name }))
  if (project.kind === 'game') return { ...config, subPackages }

  const pages = project.layout.packages.flatMap((owner) => owner.pages.map((page) => page.path))
  const configOf = (page: string): JsonObject =>
    withResolvedUses(graph.nodes.get(`${page}.json`) as ConfigNode, fromRoot)
  const { tabBar } = config
  return {
    ...config,
    pages,
    entryPagePath: config.entryPagePath ?? pages[0],
    subPackages,
    global: { window: config.window ?? {} },
    page: Object.fromEntries(pages.map((page) => [page, { window: configOf(page) }])),
    tabBar:
      isJsonObject(tabBar) && Array.isArray(tabBar.list)
        ? { ...tabBar, list: tabBar.list.map((tab) => withIcons(assembly, tab)) }
        : tabBar,
  }
}
