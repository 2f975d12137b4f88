// `*`, and the places where wcsc wants a tag or a class first: after `>`, `+` and `~`, and before `~`.
import {
  ANY_ELEMENT,
  eachChoice,
  isClass,
  isPseudoElement,
  isTag,
  type Compound,
  type Selector,
  type SelectorContext,
} from './model'

/**
 * `*` stands for these, and for the other tags that the project uses. A selector that matched everything would also
 * reach inside WeChat's own components.
 */
export const COMMON_TAGS =
  'view text image button input textarea label navigator form scroll-view swiper swiper-item'.split(' ')

const isWord = (simple: string): boolean => isTag(simple) || isClass(simple)

const isNarrow = (simple: string): boolean => simple.startsWith('#') || isPseudoElement(simple)

/** wcsc gives no prefix to a class that follows a pseudo-class or an id, so classes go first. */
function wordsFirst(simples: string[]): string[] {
  return [...simples.filter(isTag), ...simples.filter(isClass), ...simples.filter((simple) => !isWord(simple))]
}

/** Whether these compounds can all match the elements that stand around the page, which have no name of ours. */
export function mayLeadToPage(compounds: Selector): boolean {
  return compounds.every(({ simples }) => simples.every((simple) => !isWord(simple) && !simple.startsWith('#')))
}

function withLeadingWord(selector: Selector, index: number, tags: () => readonly string[]): string[][] {
  const { combinator, simples }: Compound = selector[index]!
  const named = wordsFirst(simples.filter((simple) => simple !== '*'))
  const isLoneStar = named.length === 0
  const isStarSubject = index === selector.length - 1 && simples.includes('*') && !named.some(isNarrow)
  const needsWord = /[>+~]/.test(combinator) || isStarSubject
  if (!needsWord || isWord(named[0] ?? '')) return [isLoneStar ? [ANY_ELEMENT] : named]
  const page = mayLeadToPage(selector.slice(0, index)) ? ['page'] : []
  return [...page, ...tags()].filter((tag) => !named.includes(`:not(${tag})`)).map((tag) => [tag, ...named])
}

/** wcsc takes `~` only after a word that stands by itself. So `.a:checked ~ .b` is `:checked:not(_).a ~ .b`. */
function withTrailingWord(simples: string[], followsCombinator: boolean): string[] {
  const lastClass = simples.findLastIndex(isClass)
  if ((simples.every(isWord) && !followsCombinator) || lastClass < 0) return simples
  const rest = simples.toSpliced(lastClass, 1)
  const head = followsCombinator && !isWord(rest[0] ?? '') ? simples : rest
  const divider = /[)\]]$/.test(head.at(-1) ?? '') ? [] : [ANY_ELEMENT]
  return [...head, ...divider, simples[lastClass]!]
}

function nameWith(selector: Selector, tags: () => readonly string[]): Selector[] | undefined {
  return eachChoice(selector, (compound, index) => {
    const choices = withLeadingWord(selector, index, tags)
    if (selector[index + 1]?.combinator !== '~') return choices
    return choices.map((simples) => withTrailingWord(simples, /[>+~]/.test(compound.combinator)))
  })
}

/** An element follows some sibling just where it is not the first. So `.a > * ~ *` needs one tag, and not two. */
export function dropAnySibling(selector: Selector): Selector[] {
  const index = selector.findIndex(
    ({ combinator, simples }, at) =>
      simples.join() === '*' && !/[+~]/.test(combinator) && /[+~]/.test(selector[at + 1]?.combinator ?? ''),
  )
  if (index < 0) return [selector]
  const [{ combinator }, { simples }] = selector.slice(index) as [Compound, Compound]
  const [first = '', ...rest] = simples
  const notFirst =
    isTag(first) || first === '*' ? [first, ':not(:first-child)', ...rest] : [':not(:first-child)', ...simples]
  return dropAnySibling(selector.toSpliced(index, 2, { combinator, simples: notFirst }))
}

export function nameElements(selector: Selector, context: SelectorContext): Selector[] {
  const exact = nameWith(selector, () => [...COMMON_TAGS, ...context.tags()])
  const withCommonTags = exact ?? nameWith(selector, () => COMMON_TAGS)
  if (!exact && withCommonTags) {
    const reason = 'it would take too many selectors to name every tag of the project, so only the common ones match'
    context.warn(reason, 'Name the elements by a class or a tag.')
  }
  return withCommonTags ?? [selector]
}
