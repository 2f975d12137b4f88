// app-config.json: the project's configuration in one file, with every component's path resolved.
import { isJsonObject, type ComponentUse, type ConfigNode, type JsonObject, type View } from '@minac/project'
import { joinPaths } from '@minac/source'
import type { Assembly } from './target'

/** A unit's JSON, with each reference to a component replaced by what `requestOf` gives for its path. */
export function withResolvedUses(
  { config, uses }: ConfigNode,
  requestOf: (target: string, written: string) => string,
): JsonObject {
  const replace = (value: unknown, [key, ...rest]: string[], target: string | undefined): unknown => {
    if (key === undefined) return target === undefined ? undefined : requestOf(target, value as string)
    return { ...(value as JsonObject), [key]: replace((value as JsonObject)[key], rest, target) }
  }
  const hasPlaceholders = config.get('componentPlaceholder').exists
  const changed = uses.flatMap((use): ComponentUse[] => {
    if (use.isUnused) return hasPlaceholders ? [use, { keys: ['componentPlaceholder', use.keys[1]!] }] : [use]
    return use.target === undefined ? [] : [use]
  })
  return changed.reduce<unknown>(
    (value, { keys, target }) => replace(value, keys, target),
    isJsonObject(config.value) ? config.value : {},
  ) as JsonObject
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
  const subpackages = project.layout.packages.filter(({ kind }) => kind === 'sub' || kind === 'independent')
  const subPackages = subpackages.map(({ node, root, name }) => ({ ...node.object(), root, name }))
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
