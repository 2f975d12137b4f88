// WeChat adds keys every year. So a string under a key that we do not know keeps the file, unit or folder that it names.
import type { ConfigRule } from '@minac/platform'
import { folderOf, joinPaths, leavesRoot } from '@minac/source'
import { isJsonObject, type JsonNode } from '../config/json'
import { normalizePath } from '../files/paths'
import { childrenOf, within, type Rooted } from './entries'
import { keepFile, keepFolder } from './kept-files'
import type { Visit } from './visit'

const UNIT_PARTS = ['.json', '.wxml', '.wxss', '.js']
const LONGEST_PATH = 260

function keepMention(visit: Visit, from: string, { node, root }: Rooted, text: string): void {
  // A page is often named with its query.
  const request = text.replace(/[?#].*/s, '')
  if (request === '' || request.length > LONGEST_PATH || request.includes(':')) return
  const bases = request.startsWith('/') ? [''] : ['', root, folderOf(from)]
  for (const base of new Set(bases)) {
    const path = joinPaths(base, normalizePath(request))
    if (path === '' || leavesRoot(path)) continue
    for (const ending of ['', ...UNIT_PARTS]) keepFile(visit, path + ending, node)
    keepFolder(visit, path, node)
  }
  const component = visit.resolver.component(from, request)
  if (component !== undefined) keepFile(visit, `${component}.json`, node)
}

/** The values at or below `item` whose meaning the rule does not give. */
function findUnknown(item: Rooted, rule: ConfigRule | 'refused' | undefined): Rooted[] {
  const { node, root } = item
  if (rule === undefined || rule === 'refused' || rule.type === 'any') return [item]
  if (rule.type === 'either') return rule.options.flatMap((option) => findUnknown(item, option))
  if (rule.type === 'list') return childrenOf(item).flatMap((child) => findUnknown(child, rule.item))
  if (rule.type !== 'object' || !isJsonObject(node.value)) return []
  // It takes effect only elsewhere, such as on another platform, so the table of entry points does not read it.
  if (rule.isDormant) return [item]
  return node.entries().flatMap(([key, value]) => {
    const own = Object.hasOwn(rule.keys, key) ? rule.keys[key] : rule.others
    return findUnknown(within(value, root), own)
  })
}

export function keepMentioned(visit: Visit, config: JsonNode, rule: ConfigRule): void {
  const pending = findUnknown({ node: config, root: '' }, rule)
  for (const item of pending) {
    if (typeof item.node.value === 'string') keepMention(visit, config.source.path, item, item.node.value)
    for (const child of childrenOf(item)) pending.push(child)
  }
}
