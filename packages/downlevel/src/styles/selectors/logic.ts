// `:is()`, `:where()` and `:not()`, multiplied out until wcsc takes what is left, and renames all that is in it.
// PostCSS's plugin for `:is` has no `:where`, and leaves forms that Tailwind writes, as `.a:is(:where(.group):hover *)`.
import { mayLeadToPage } from './any-element'
import { intersect } from './intersect'
import {
  isChoice,
  isClass,
  isPseudoElement,
  isTag,
  MOST_SELECTORS,
  printSelector,
  readFunction,
  type Call,
  type Selector,
  type SelectorContext,
} from './model'

const compound = (...simples: string[]): Selector => [{ combinator: '', simples }]
const negated = (selector: Selector): string => `:not(${printSelector(selector)})`

/** Apps write `:is(div)` to reach a tag that wcsc would otherwise rename. */
function reachesInnerTag({ args: [only, second] }: Call, context: SelectorContext): boolean {
  return only !== undefined && !second && context.isInnerTag(printSelector(only))
}

/** wcsc takes one item in the brackets: a tag with its classes, an id, an attribute or a pseudo-class. */
function negateCompound(written: string[], context: SelectorContext): Selector[] | undefined {
  const simples = written.filter((simple) => simple !== '*')
  if (simples.length === written.length && simples.every((simple) => isTag(simple) || isClass(simple))) return undefined
  if (written.length > 1 || simples.length === 0) return simples.map((simple) => compound(`:not(${simple})`))
  const call = readFunction(simples[0]!)
  if (call?.name === 'not') return call.args
  if (!call || !isChoice(call) || reachesInnerTag(call, context)) return undefined
  return [compound('*', ...call.args.map(negated))]
}

/** `:not(.a > .b)` is `:not(.b), :not(.a) > *`. No such list says that an element has no ancestor of some kind. */
function negateChain(selector: Selector): Selector[] | undefined {
  const { combinator, simples } = selector.at(-1)!
  // The element around the page has no parent, and no name that WXSS can write. It must be among `:not(.b)`.
  const isExact = combinator === '+' || (combinator === '>' && !mayLeadToPage(selector.slice(-1)))
  if (!isExact) return undefined
  const withOtherNeighbour = [...compound(negated(selector.slice(0, -1))), { combinator, simples: ['*'] }]
  const withNoNeighbour = combinator === '+' ? [compound(':first-child')] : []
  return [compound(negated(compound(...simples))), withOtherNeighbour, ...withNoNeighbour]
}

/** The selectors of which an element must match one, to match `simple`. Undefined where it stays as it is. */
function choicesFor(simple: string, context: SelectorContext): Selector[] | undefined {
  const call = readFunction(simple)
  if (!call || call.name === 'has') return undefined
  if (isChoice(call)) return reachesInnerTag(call, context) ? undefined : call.args
  const [only, second] = call.args
  if (second) return [compound(...call.args.map(negated))]
  return only && (only.length === 1 ? negateCompound(only[0]!.simples, context) : negateChain(only))
}

function expandFirst(selector: Selector, context: SelectorContext): Selector[] | undefined {
  for (const [index, { combinator, simples }] of selector.entries()) {
    const firstElement = simples.findIndex(isPseudoElement)
    // What follows a pseudo-element is about that, and not about its element.
    const own = firstElement < 0 ? simples : simples.slice(0, firstElement)
    const withRest = (head: Selector): Selector => {
      const last = head.at(-1)!
      const whole = { ...last, simples: [...last.simples, ...simples.slice(own.length)] }
      return [...head.slice(0, -1), whole, ...selector.slice(index + 1)]
    }
    for (const [position, simple] of own.entries()) {
      const outer = [...selector.slice(0, index), { combinator, simples: own.toSpliced(position, 1) }]
      const heads = choicesFor(simple, context)?.map((choice) => intersect(outer, choice))
      if (heads?.every((ways) => ways !== undefined)) return heads.flat().map(withRest)
    }
  }
  return undefined
}

/** `:is(.a > .b, .c) .d` is `.a > .b .d, .c .d`, and `:not(.a:hover)` is `:not(.a), :not(:hover)`. */
export function expandLogic(selector: Selector, context: SelectorContext): Selector[] {
  const done: Selector[] = []
  const pending = [selector]
  while (pending.length > 0) {
    if (done.length + pending.length > MOST_SELECTORS) return [selector]
    const next = pending.shift()!
    const expanded = expandFirst(next, context)
    if (expanded) pending.unshift(...expanded)
    else done.push(next)
  }
  return done
}
