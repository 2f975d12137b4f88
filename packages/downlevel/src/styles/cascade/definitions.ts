// `@keyframes` and the other at-rules that define a name. Of two with one name, the one in the stronger layer wins, and
// with no layers the later one. So they are put in the order of their layers.
import { addToList, type Span } from '@minac/source'
import type { AtRule, Root } from 'postcss'
import { atRulesAround, spanOf } from '../postcss-tree'
import { isLayer, layerOf } from './layers'

export interface Definition extends Span {
  /** Such as `@keyframes spin`. */
  name: string
  layer: string
}

function nameOf(node: AtRule): string | undefined {
  const kind = /^(?:-webkit-)?(keyframes|property|counter-style|font-face)$/i.exec(node.name)?.[1]!.toLowerCase()
  let name = node.params
  if (kind === 'font-face') node.walkDecls(/^font-family$/i, ({ value }) => void (name = value.toLowerCase()))
  return kind && `@${kind} ${name.replace(/["']/g, '').trim()}`
}

function byName(root: Root): Map<string, AtRule[]> {
  const found = new Map<string, AtRule[]>()
  root.walkAtRules((node) => {
    const name = nameOf(node)
    if (name) addToList(found, name, node)
  })
  return found
}

export function findDefinitions(root: Root, file: string): Definition[] {
  return [...byName(root)].flatMap(([name, nodes]) =>
    nodes.map((node) => ({ name, layer: layerOf(node, file), ...spanOf(node) })),
  )
}

/** Takes a definition out of its place, with copies of the conditions around it. */
function detach(node: AtRule): AtRule {
  const conditions = atRulesAround(node).filter((outer) => !isLayer(outer))
  return conditions.reduceRight((inner, outer) => outer.clone({ nodes: [] }).append(inner), node.remove())
}

/** `layers` has the weakest first. */
export function orderDefinitions(root: Root, file: string, layers: string[]): void {
  const rankOf = (node: AtRule): number => [...layers, ''].indexOf(layerOf(node, file))
  for (const written of byName(root).values()) {
    const ordered = written.toSorted((a, b) => rankOf(a) - rankOf(b))
    if (ordered.every((node, index) => node === written[index])) continue
    const last = written.at(-1)!
    const place = last.clone({ nodes: [] })
    root.insertAfter(atRulesAround(last)[0] ?? last, place)
    place.replaceWith(ordered.map(detach))
  }
}
