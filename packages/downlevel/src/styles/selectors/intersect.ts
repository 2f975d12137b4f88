// The selectors that match an element just where two others both do.
import { isTag, MOST_SELECTORS, type Compound, type Selector } from './model'

/** A selector's compounds up to some element, and how the last of them is joined to that element. */
interface Lead {
  compounds: Selector
  combinator: string
}

const NO_LEAD: Lead = { compounds: [], combinator: '' }

/** For `>` and `+`, the combinator that also reaches further. */
const FARTHER: Record<string, string> = { '>': ' ', ' ': ' ', '+': '~', '~': '~' }

const isFar = ({ combinator }: Lead): boolean => FARTHER[combinator] === combinator
const isSibling = ({ combinator }: Lead): boolean => FARTHER[combinator] === '~'

function leadOf(selector: Selector): Lead {
  return { compounds: selector.slice(0, -1), combinator: selector.at(-1)!.combinator }
}

function follow({ compounds, combinator }: Lead, simples: string[]): Compound[] {
  return [...compounds, { combinator, simples }]
}

/** Undefined where no element can match both, as with two different tags. */
function join(a: string[], b: string[]): string[] | undefined {
  const simples = [...a, ...b].filter((simple) => simple !== '*')
  const tags = new Set(simples.filter(isTag))
  if (tags.size > 1) return undefined
  const joined = [...tags, ...simples.filter((simple) => !isTag(simple))]
  return joined.length > 0 ? joined : ['*']
}

/** `near` ends at the nearer element, and `other` is then joined to that one. */
function nearer(near: Lead, other: Lead): Lead[] {
  const { simples } = near.compounds.at(-1)!
  const leads = merge(leadOf(near.compounds), other)
  return leads.map((lead) => ({ compounds: follow(lead, simples), combinator: near.combinator }))
}

function merge(a: Lead, b: Lead): Lead[] {
  if (a.compounds.length === 0) return [b.compounds.length === 0 ? NO_LEAD : b]
  if (b.compounds.length === 0) return [a]
  // Siblings have the same ancestors.
  if (isSibling(a) !== isSibling(b)) return isSibling(a) ? nearer(a, b) : nearer(b, a)
  const combinator = isFar(a) ? b.combinator : a.combinator
  const leads = intersectAll(a.compounds, b.compounds).map((compounds) => ({ compounds, combinator }))
  if (isFar(b)) leads.push(...nearer(a, b))
  if (isFar(a)) leads.push(...nearer(b, a))
  if (leads.length > MOST_SELECTORS) throw new TooMany()
  return leads
}

function intersectAll(a: Selector, b: Selector): Selector[] {
  const subject = join(a.at(-1)!.simples, b.at(-1)!.simples)
  return subject ? merge(leadOf(a), leadOf(b)).map((lead) => follow(lead, subject)) : []
}

class TooMany extends Error {}

/** `.y ~ .a` and `.z + .a` give `.y.z + .a` and `.y ~ .z + .a`. Undefined if there would be too many. */
export function intersect(a: Selector, b: Selector): Selector[] | undefined {
  try {
    return intersectAll(a, b)
  } catch (error) {
    if (error instanceof TooMany) return undefined
    throw error
  }
}
