import { dropAnySibling, nameElements } from './any-element'
import { expandLogic } from './logic'
import {
  isHost,
  isWellFormed,
  MOST_SELECTORS,
  printSelector,
  type Selector,
  type SelectorContext,
  type SelectorPass,
} from './model'
import { closeUpNth, dropAttributeFlags } from './spellings'
import { lowerRoot, partPageFromClass, renameTagsInHas } from './tags'
import { requirementsOf } from './validity'

/** In order: a pass may write what a later one lowers. */
const PASSES: SelectorPass[] = [
  expandLogic,
  lowerRoot,
  renameTagsInHas,
  closeUpNth,
  dropAttributeFlags,
  dropAnySibling,
  nameElements,
  partPageFromClass,
]

/** wcsc does not rename the class or tag in a `:not(.a)` just before a comma. */
const ENDS_IN_NEGATED_WORD = /:not\([.a-z][^()]*\)$/i

/** Each pass has a limit of its own, but their results multiply. */
const MOST_IN_ALL = 4 * MOST_SELECTORS
/** Chromium passes over what comes after the first 8,192 simple selectors of a rule. */
const MOST_SIMPLES_IN_RULE = 4096

export function lowerSelector(selector: Selector, context: SelectorContext): Selector[] {
  if (!isWellFormed(selector)) return [selector]
  let lowered = [selector]
  for (const pass of PASSES) {
    lowered = lowered.flatMap((one) => pass(one, context))
    if (lowered.length > MOST_IN_ALL) return [selector]
  }
  return lowered
}

/** Divides rewritten selectors into lists that can be one rule each. */
export function divideIntoLists(selectors: Selector[]): string[][] {
  const unique = [...new Map(selectors.map((selector) => [printSelector(selector), selector]))]
  // wcsc gives `:host` another meaning where it stands alone. At the front, no selector before it ends its list.
  const hostsFirst = ([a]: [string, Selector], [b]: [string, Selector]): number => Number(isHost(b)) - Number(isHost(a))
  if (unique.some(([text]) => ENDS_IN_NEGATED_WORD.test(text))) unique.sort(hostsFirst)

  const lists: string[][] = []
  const open = new Map<string, { list: string[]; size: number }>()
  for (const [text, selector] of unique) {
    const requirements = requirementsOf(selector)
    const group = open.get(requirements) ?? { list: [], size: 0 }
    if (group.list.push(text) === 1) lists.push(group.list)
    for (const { simples } of selector) group.size += simples.length
    if (ENDS_IN_NEGATED_WORD.test(text) || group.size > MOST_SIMPLES_IN_RULE) open.delete(requirements)
    else open.set(requirements, group)
  }
  return lists
}
