// Reads the table of entry points against one config file.
import { ENTRY_POINTS, type EntryConfig, type EntryPoint } from '@minac/platform'
import { joinPaths, leavesRoot } from '@minac/source'
import type { JsonNode } from '../config/json'
import { subpackagesOf } from '../config/layout'
import { normalizePath } from '../files/paths'

export interface Entry {
  point: EntryPoint
  node: JsonNode
  /** From the source root. */
  path: string
  /** The path as it is written. */
  request: string
}

/** A value, with the folder that a path in it starts at. */
export interface Rooted {
  node: JsonNode
  root: string
}

/** The items or values of a node. A node of another type has none; the config rules report that. */
export function childrenOf({ node, root }: Rooted): Rooted[] {
  return [...node.elements, ...node.members.map(([, value]) => value)].map((child) => within(child, root))
}

export function within(node: JsonNode, outerRoot: string): Rooted {
  const root = node.get('root').text
  return { node, root: root === undefined ? outerRoot : normalizePath(root) }
}

function select(config: JsonNode, key: string): Rooted[] {
  let found: Rooted[] = [{ node: config, root: '' }]
  for (const step of key ? key.split('.') : []) {
    found = found.flatMap((parent) => {
      if (step === '*') return childrenOf(parent)
      return within(step === 'subpackages' ? subpackagesOf(parent.node) : parent.node.get(step), parent.root)
    })
  }
  return found
}

function requestOf({ key, path }: EntryPoint, { value }: JsonNode): string | undefined {
  if (path !== undefined && !path.includes('%')) return value || key === '' ? path : undefined
  // `@name` is a value of the theme, and all images are packed.
  if (typeof value !== 'string' || value === '' || (key.startsWith('tabBar.') && value.startsWith('@')))
    return undefined
  return path === undefined ? value : path.replace('%', () => value)
}

export function entriesOf(config: JsonNode, kind: EntryConfig): Entry[] {
  return ENTRY_POINTS.filter((point) => point.in.includes(kind)).flatMap((point) =>
    select(config, point.key).flatMap(({ node, root }) => {
      const request = requestOf(point, node)
      if (request === undefined) return []
      const isScriptRoot = root.endsWith('.js') && point.names === 'script'
      const path = isScriptRoot ? root : joinPaths(root, normalizePath(request))
      return path === '' || leavesRoot(path) ? [] : { point, node, path, request }
    }),
  )
}
