// `@layer`. A later layer beats an earlier one, and rules in no layer beat them all, whatever their specificity.
// PostCSS's plugin sees one file; layers span all of an app's.
import type { Span } from '@minac/source'
import type { AtRule, Node, Root } from 'postcss'
import { atRulesAround, irOf, spanOf } from '../postcss-tree'

export interface LayerName extends Span {
  /** Its whole name. */
  layer: string
  /** It stands in `@media` or `@supports`, and counts only where that holds. */
  isConditional: boolean
}

/** In the order of the sheet: a layer, or the index of the reference that imports another sheet. */
export type LayerMention = LayerName | { reference: number }

export const isLayer = ({ name }: AtRule): boolean => name.toLowerCase() === 'layer'

function anonymousName(layer: AtRule, file: string): string {
  return `${file.replaceAll('.', ' ')}#${spanOf(layer).start}`
}

export const isAnonymous = (layer: string): boolean => /#\d+$/.test(layer)

/** '' outside all layers. `file` keeps the layers that have no name apart. */
export function layerOf(node: Node, file: string): string {
  const layers = atRulesAround(node).filter(isLayer)
  return layers.map((layer) => layer.params || anonymousName(layer, file)).join('.')
}

export function findLayers(root: Root, file: string): LayerMention[] {
  const mentions: LayerMention[] = []
  root.walkAtRules((node) => {
    const ir = irOf(node)
    if (ir?.kind === 'import') mentions.push({ reference: ir.reference })
    if (!isLayer(node)) return
    const outer = layerOf(node, file)
    const isConditional = !atRulesAround(node).every(isLayer)
    for (const name of node.params ? node.params.split(',') : [anonymousName(node, file)]) {
      mentions.push({ layer: (outer && `${outer}.`) + name.trim(), isConditional, ...spanOf(node) })
    }
  })
  return mentions
}

/** `a.b.c` also mentions `a` and `a.b`. */
function withOuterLayers(layer: string): string[] {
  return layer.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'))
}

const parentOf = (layer: string): string => layer.slice(0, Math.max(layer.lastIndexOf('.'), 0))

/** The weakest first: by first mention, and each after the layers inside it. */
export function orderLayers(mentions: readonly LayerName[]): string[] {
  const names = [...new Set(mentions.flatMap(({ layer }) => withOuterLayers(layer)))]
  const inside = (outer: string): string[] =>
    names.filter((name) => parentOf(name) === outer).flatMap((name) => [...inside(name), name])
  return inside('')
}

/** The mentions that put a layer before another only where their condition holds. Elsewhere it comes after. */
export function findConditionalPlaces<Mention extends LayerName>(mentions: readonly Mention[]): Mention[] {
  const doubtful = new Set<Mention>()
  const firsts = new Map<string, Mention>()
  const settled = new Set<string>()
  for (const mention of mentions) {
    for (const name of withOuterLayers(mention.layer)) {
      const first = firsts.get(name)
      const lastSibling = [...firsts.keys()].findLast((other) => parentOf(other) === parentOf(name))
      if (!first) firsts.set(name, mention)
      else if (!settled.has(name) && lastSibling !== name) doubtful.add(first)
      if (!mention.isConditional) settled.add(name)
    }
  }
  return [...doubtful]
}

export function unwrapLayers(root: Root): void {
  const layers: AtRule[] = []
  root.walkAtRules(/^layer$/i, (layer) => void layers.push(layer))
  for (const layer of layers) layer.replaceWith(layer.nodes ?? [])
}
