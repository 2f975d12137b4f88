// Where a value stands in its JSON file. The file is parsed for positions only when a message needs one.
import { LIMITS, perObject, type Place, type SourceFile, type Span } from '@minac/source'
import { parseTree, type Node } from 'jsonc-parser'

/** The offset of the first bracket that is nested too deeply. */
export function findTooDeep(text: string): number | undefined {
  let depth = 0
  for (const { 0: token, index } of text.matchAll(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[[\]{}]/g)) {
    if (token === '[' || token === '{') depth++
    else if (token === ']' || token === '}') depth--
    if (depth > LIMITS.codeNesting) return index
  }
  return undefined
}

export const jsonTreeOf = perObject(({ text }: SourceFile) =>
  findTooDeep(text) === undefined ? parseTree(text, [], { allowTrailingComma: true }) : undefined,
)

/** jsonc-parser's own look-up passes over every key, which is too slow for an object with many faults. The first wins. */
const membersOf = perObject(({ children = [] }: Node) => {
  const properties = children.filter((property) => property.children?.length === 2).reverse()
  return new Map<unknown, Node>(properties.map(({ children }) => [children![0]!.value, children![1]!]))
})

function childOf(node: Node, step: string | number): Node | undefined {
  if (typeof step === 'number') return node.type === 'array' ? node.children?.[step] : undefined
  return node.type === 'object' ? membersOf(node).get(step) : undefined
}

/** A value that is missing has the first character of the nearest value round it. `key` is its name, inside the quotes. */
export function placeInJson(source: SourceFile, path: readonly (string | number)[]): Place & { key?: Span } {
  let node = jsonTreeOf(source)
  if (!node) return { source, start: 0, end: 0 }
  for (const step of path) {
    const child = childOf(node, step)
    if (!child) return { source, start: node.offset, end: node.offset + 1 }
    node = child
  }
  const name = node.parent?.type === 'property' ? node.parent.children![0] : undefined
  const key = name && { start: name.offset + 1, end: name.offset + name.length - 1 }
  return { source, start: node.offset, end: node.offset + node.length, key }
}
