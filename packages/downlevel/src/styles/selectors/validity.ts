// A browser drops a whole rule for one pseudo-class that it does not know, but in `:is()` only that argument. So when
// lists are split and joined, it matters which ones it knows.
import {
  isChoice,
  isPseudoElement,
  isWellFormed,
  mapSimples,
  printSelectors,
  readFunction,
  simplesIn,
  type Selector,
} from './model'

const namesIn = (list: string): Set<string> => new Set(list.split(/\s+/))

const KNOWN_TO_ALL = namesIn(`active after before checked default disabled empty enabled first-child first-letter
  first-line first-of-type focus host hover in-range indeterminate invalid lang last-child last-of-type link not
  nth-child nth-last-child nth-last-of-type nth-of-type only-child only-of-type optional out-of-range placeholder
  placeholder-shown read-only read-write required root scope selection target valid visited`)

const KNOWN_TO_SOME = namesIn(`any-link autofill backdrop checkmark cue defined details-content dir file-selector-button
  focus-visible focus-within fullscreen future grammar-error has highlight host-context is marker matches modal muted
  open part past paused picker picker-icon picture-in-picture playing popover-open slotted spelling-error state
  target-text user-invalid user-valid view-transition view-transition-group view-transition-image-pair
  view-transition-new view-transition-old where`)

/** Which of the engines that WeChat runs on know a simple selector. */
type Support = 'all' | 'some' | 'none' | 'unknown'

function supportOf(simple: string): Support {
  const name = /^::?([\w-]+)/.exec(simple)?.[1]!.toLowerCase()
  // Any pseudo-element with this prefix counts as valid.
  if (name === undefined || KNOWN_TO_ALL.has(name) || simple.startsWith('::-webkit-')) return 'all'
  if (/^-(moz|ms|o)-/.test(name)) return 'none'
  return KNOWN_TO_SOME.has(name) || name.startsWith('-webkit-') ? 'some' : 'unknown'
}

export function isInvalid(selector: Selector): boolean {
  const spoils = (simple: string): boolean => {
    const call = readFunction(simple)
    if (!call) return supportOf(simple) === 'none'
    return !isChoice(call) && call.args.some(call.name === 'not' ? isInvalidArgument : isInvalid)
  }
  return selector.some(({ simples }) => simples.some(spoils))
}

function isInvalidArgument(selector: Selector): boolean {
  return !isWellFormed(selector) || isInvalid(selector) || selector.some(({ simples }) => simples.some(isPseudoElement))
}

/** `:is(.a, :-moz-focusring)` is `:is(.a)`, in what it matches and in its specificity. */
export function withoutInvalidArguments(selector: Selector): Selector {
  return mapSimples(selector, (simple) => {
    const call = readFunction(simple)
    if (!call) return simple
    const args = isChoice(call) ? call.args.filter((arg) => !isInvalidArgument(arg)) : call.args
    return `:${call.name}(${printSelectors(args.map(withoutInvalidArguments))})`
  })
}

/** Selectors can share a rule if this is the same for them: the pseudo-classes in them that a WebView may not know. */
export function requirementsOf(selector: Selector): string {
  const doubtful = simplesIn(selector).filter((simple) => supportOf(simple) !== 'all')
  return [...new Set(doubtful.map((simple) => simple.split('(')[0]))].sort().join()
}

export function findUnknownPseudo(selectors: Selector[]): string | undefined {
  return selectors.flatMap(simplesIn).find((simple) => supportOf(simple) === 'unknown')
}
