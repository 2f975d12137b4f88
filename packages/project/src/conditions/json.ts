// Conditional compilation of JSON: the object under `mini-weixin` is laid over the rest of the file.
// The merge works on syntax trees, so that each value keeps its place for messages.
import { perObject } from '@minac/source'
import { parseTree, type Node } from 'jsonc-parser'
import { isJsonObject, type JsonFile } from '../config/json'
import { SplicedSource, type Piece } from '../files/spliced-source'

export const PLATFORM = 'mini-weixin'

/** The first of these that a file has is used. */
const OWN_KEYS = [PLATFORM, 'mini-wechat']
const PLATFORM_KEYS = [...OWN_KEYS, 'mini-android', 'mini-ios', 'mini-ohos']
const SUBPACKAGE_KEYS = ['subPackages', 'subpackages']

const childrenOf = (node: Node | undefined): Node[] => node?.children ?? []
const keyOf = (property: Node): string => childrenOf(property)[0]!.value as string
const valueOf = (property: Node): Node => childrenOf(property)[1]!

function propertyOf(object: Node | undefined, key: string): Node | undefined {
  return object?.type === 'object' ? childrenOf(object).findLast((property) => keyOf(property) === key) : undefined
}

function get(object: Node | undefined, key: string): Node | undefined {
  const property = propertyOf(object, key)
  return property && valueOf(property)
}

function remove(object: Node, keys: readonly string[]): void {
  const kept = childrenOf(object).filter((property) => !keys.includes(keyOf(property)))
  Object.assign(object, { children: kept })
}

/** Objects merge by key, and arrays by index: `[1, 2]` under `[3]` gives `[3, 2]`. */
function merge(base: Node | undefined, overlay: Node): Node {
  if (base?.type !== overlay.type || !base.children) return overlay
  const { children } = base
  for (const [index, child] of childrenOf(overlay).entries()) {
    const property = overlay.type === 'object' ? propertyOf(base, keyOf(child)) : undefined
    if (overlay.type === 'array') children[index] = merge(children[index], child)
    else if (property) childrenOf(property)[1] = merge(valueOf(property), valueOf(child))
    else children.push(child)
  }
  return base
}

/** A subpackage with a known root adds its pages to that one, and gives it its name or takes the name away. */
function addSubpackage(list: Node, added: Node): void {
  const root: unknown = get(added, 'root')?.value
  if (!root || !get(added, 'pages')) return
  const known = childrenOf(list).find((subpackage) => get(subpackage, 'root')?.value === root)
  if (!known) {
    childrenOf(list).push(added)
    return
  }
  const pages = childrenOf(get(known, 'pages'))
  for (const page of childrenOf(get(added, 'pages'))) {
    if (!pages.some(({ value }) => value === page.value)) pages.push(page)
  }
  remove(known, ['name'])
  const name = propertyOf(added, 'name')
  if (name) childrenOf(known).push(name)
}

function layOver(root: Node, overlay: Node): void {
  const [list, added] = [root, overlay].map((object) => SUBPACKAGE_KEYS.map((key) => get(object, key)).find(Boolean))
  if (list?.type === 'array' && added?.type === 'array') {
    for (const subpackage of childrenOf(added)) addSubpackage(list, subpackage)
    remove(overlay, SUBPACKAGE_KEYS)
  }
  merge(root, overlay)
}

/** Each value has a space after it, so that its end leads back to its own end. */
function print(node: Node, text: string, pieces: Piece[]): Piece[] {
  const end = node.offset + node.length
  if (!node.children) {
    pieces.push({ text: `${text.slice(node.offset, end)} `, from: node.offset })
    return pieces
  }
  const isProperty = node.type === 'property'
  if (!isProperty) pieces.push({ text: `${text[node.offset]} `, from: node.offset })
  for (const [index, child] of node.children.entries()) {
    if (index > 0) pieces.push({ text: isProperty ? ':' : ',', from: child.offset })
    print(child, text, pieces)
  }
  if (!isProperty) pieces.push({ text: `${text[end - 1]} `, from: end - 1 })
  return pieces
}

/** The file as WeChat reads it under `setting.condition`. One that names no platform is given back as it is. */
export const conditionJson = perObject((file: JsonFile): JsonFile => {
  const { source, value } = file
  const keys = isJsonObject(value) ? PLATFORM_KEYS.filter((key) => value[key]) : []
  if (keys.length === 0) return file
  const root = parseTree(source.text, [], { allowTrailingComma: true })!
  const overlay = OWN_KEYS.includes(keys[0]!) ? get(root, keys[0]!) : undefined
  remove(root, keys)
  if (overlay?.type === 'object') layOver(root, overlay)
  const merged = new SplicedSource(source, print(root, source.text, []))
  return { ...file, source: merged, value: JSON.parse(merged.text) }
})
