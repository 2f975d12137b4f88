// A leaf is a source file that one file of the output is made from, and that nothing else reads. If it is edited and
// still looks the same to the graph, only that file of the output changes.
import type { Dialect } from '@minac/ir'
import { BUILT_IN_TAGS } from '@minac/platform'
import type { Compiled, GraphNode, RecordingHost } from '@minac/project'
import type { SourceFile } from '@minac/source'
import { hashOf } from '../output/ledger'
import type { Compilation } from '../phases'

export interface Leaf {
  kind: 'view' | 'logic'
  path: string
  origin: string
  dialect?: Dialect
  /** From `shapeOf`. */
  shape: string
  /** Its file in the output, and what `Backend.relink` needs to make that. */
  output: string
  links: unknown
}

/** Not Less or Sass: an edit can make such a file import another. */
const PLAIN_SOURCE = /\.(wxml|wxss|wxs|js|ts)$/

/** A result's own text, and positions in it. Only its own file of the output depends on these. */
const PRIVATE_KEYS = new Set(['source', 'chunk', 'holes', 'start', 'end'])

/**
 * All that other files can learn of a result: what it refers to, the tags that it uses, and so on. Tags tell which
 * components are in use, so a built-in one tells nothing, unless the project has a component of such a name.
 */
export function shapeOf(result: object, countsBuiltInTags = false): string {
  const withoutPrivateParts = (key: string, value: unknown): unknown => {
    if (PRIVATE_KEYS.has(key)) return undefined
    if (!(value instanceof Set)) return value
    return [...value].filter((item) => countsBuiltInTags || key !== 'tags' || !BUILT_IN_TAGS.has(item)).sort()
  }
  return hashOf(JSON.stringify(result, withoutPrivateParts))
}

/** Whether nothing will be reported of it. A `minac-ignore` comment can itself be a fault. */
export function isFaultless({ result, diagnostics }: Compiled<{ source: SourceFile }>): boolean {
  return diagnostics.length === 0 && !result.source.text.includes('minac-ignore')
}

function replacesBuiltInTag(node: GraphNode): boolean {
  if (!('uses' in node)) return false
  const tags = [
    ...node.uses.map(({ keys }) => keys[1]!),
    ...Object.keys(node.config.get('componentPlaceholder').value ?? {}),
  ]
  return tags.some((tag) => BUILT_IN_TAGS.has(tag))
}

export function findLeaves({ parts, graph, output, diagnostics }: Compilation, host: RecordingHost): Leaf[] {
  if (!output || parts.length > 1 || parts[0]!.hasPlan) return []
  const withFaults = new Set([...diagnostics, ...graph.diagnostics].map(({ file }) => file))
  const tagsMayMislead = [...graph.nodes.values()].some(replacesBuiltInTag)
  const isLeaf = ({ origin }: GraphNode): boolean =>
    PLAIN_SOURCE.test(origin) && !withFaults.has(origin) && host.hasOneReader(origin)
  return output.outputs.flatMap(({ path: outputPath, source, links }): Leaf | [] => {
    const node = source === undefined || links === undefined ? undefined : graph.nodes.get(source)
    if (!node || !isLeaf(node)) return []
    if (node.kind === 'view' && node.framework !== node.dialect) return []
    if (tagsMayMislead && node.path.endsWith('.wxml')) return []
    const common = { path: node.path, origin: node.origin, output: outputPath, links }
    if (node.kind === 'view') return { kind: 'view', dialect: node.dialect, shape: shapeOf(node.view), ...common }
    return node.kind === 'logic' ? { kind: 'logic', shape: shapeOf(node.module), ...common } : []
  })
}
