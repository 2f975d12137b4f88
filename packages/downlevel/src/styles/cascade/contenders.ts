// What one selector of a rule brings to the cascade, as plain data for the plan.
import type { Specificity } from '../../plan'
import { mayLeadToPage } from '../selectors/any-element'
import { isHost, isPseudoElement, isTag, type Selector } from '../selectors/model'

export interface Contender {
  /** '' outside all layers. */
  layer: string
  isImportant: boolean
  /** In the source. */
  written: Specificity
  /** The least that its rewritten selectors can all be given. */
  lowered: Specificity
  /** Two contenders compete only if they share one of these, and one of `groups`. */
  targets: string[]
  groups: string[]
}

/** The group of the property `all`, which competes with every other that is not a custom property. */
export const EVERY_GROUP = 'all'

/** A shorthand and its longhands, or two names for one thing, mostly start with the same word. These do not. */
const RELATED_WORDS = [
  'inset top right bottom left',
  'font line',
  'grid gap row rule column columns break page',
  'place align justify',
  'width height inline block logical min max',
  'text white word overflow',
  'vertical alignment baseline',
  'color print',
  'border corner',
]
const GROUP_OF_WORD = new Map(
  RELATED_WORDS.flatMap((list) => list.split(' ').map((word, _, [first]) => [word, first!] as const)),
)

/** Properties in different groups never set the same thing. A group that is too wide costs only bytes. */
export function groupOf(property: string): string {
  if (property.startsWith('--')) return property
  const [word = ''] = property
    .toLowerCase()
    .replace(/^-\w+-/, '')
    .split('-')
  return GROUP_OF_WORD.get(word) ?? word
}

/** The kinds of thing that a lowered selector can match. `sheet` tells whose `:host` it is. */
export function targetsOf(selector: Selector, sheet: string): string[] {
  const { simples } = selector.at(-1)!
  const element = simples.find(isPseudoElement)
  if (element) return [element.replace(/^:+/, '::').toLowerCase()]
  if (simples.some(isHost)) return [`:host ${sheet}`]
  const tag = simples.find(isTag)
  if (tag === 'page') return ['page']
  return tag === undefined && mayLeadToPage(selector.slice(0, -1)) ? ['page', 'element'] : ['element']
}
