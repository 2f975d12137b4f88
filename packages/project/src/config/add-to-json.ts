// jsonc-parser can add an entry too, but it then formats the entry before that one anew.
import type { Span } from '@minac/source'
import { findNodeAtLocation, parseTree } from 'jsonc-parser'

/**
 * The edit that adds `name` to the object under `key`, in the file's own indentation and line ends. Undefined where
 * something other than an object is in the way.
 */
export function addToJson(
  text: string,
  [key, name]: [string, string],
  value: string,
): (Span & { text: string }) | undefined {
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n'
  const lineAt = (depth: number): string => lineEnd + unit.repeat(depth)
  const inner = `${JSON.stringify(name)}: ${JSON.stringify(value)}`
  const outer = `${JSON.stringify(key)}: {${lineAt(2)}${inner}${lineAt(1)}}`
  const root = parseTree(text, [], { allowTrailingComma: true })
  if (!root) return { start: text.length, end: text.length, text: `{${lineAt(1)}${outer}${lineAt(0)}}${lineEnd}` }

  const present = findNodeAtLocation(root, [key])
  const [object, entry, depth] = present ? [present, inner, 2] : [root, outer, 1]
  if (object.type !== 'object') return undefined
  const last = object.children!.at(-1)
  const start = last ? last.offset + last.length : object.offset + 1
  if (last) return { start, end: start, text: `,${lineAt(depth)}${entry}` }
  const closesBelow = text.slice(start, object.offset + object.length).includes('\n')
  return { start, end: start, text: lineAt(depth) + entry + (closesBelow ? '' : lineAt(depth - 1)) }
}
