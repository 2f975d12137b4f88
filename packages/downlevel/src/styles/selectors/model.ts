// A selector as the passes see it: compounds, each a list of simple selectors as text.
import parser from 'postcss-selector-parser'

export interface Compound {
  /** What joins it to the one before: '' for the first, ' ', `>`, `+` or `~`. */
  combinator: string
  simples: string[]
}

export type Selector = Compound[]

/** What the passes share while they lower the selectors of one rule. */
export interface SelectorContext {
  /** Whether a lone tag in `:is()` is there to escape wcsc's renaming. */
  isInnerTag(tag: string): boolean
  /** The tags that `*` stands for, besides the common ones. */
  tags(): readonly string[]
  /** Tells that the result may not match just what the source does. */
  warn(reason: string, advice: string): void
}

/** Gives the selectors that together match what one does. They need not keep its specificity: the plan restores that. */
export type SelectorPass = (selector: Selector, context: SelectorContext) => Selector[]

/** Matches every element, and counts as one tag. */
export const ANY_ELEMENT = ':not(_)'

/** One selector never becomes more than this many. It then stays as it is, and is reported. */
export const MOST_SELECTORS = 512

/** Gives undefined for text that is no valid list of selectors. */
export function parseSelectors(text: string): Selector[] | undefined {
  try {
    return parser().astSync(text, { lossless: false }).nodes.map(toCompounds)
  } catch {
    return undefined
  }
}

function toCompounds({ nodes }: parser.Selector): Selector {
  const compounds: Selector = []
  for (const node of nodes) {
    if (node.type === 'combinator') compounds.push({ combinator: node.value, simples: [] })
    else if (compounds.length === 0) compounds.push({ combinator: '', simples: [String(node).trim()] })
    else compounds.at(-1)!.simples.push(String(node).trim())
  }
  return compounds
}

/** Not empty, not starting or ending with a combinator, and without `/deep/`, `>>>` and their kin. */
export function isWellFormed(selector: Selector): boolean {
  const isJoined = ({ combinator, simples }: Compound, index: number): boolean =>
    simples.length > 0 && (index === 0 ? combinator === '' : /^[ >+~]$/.test(combinator))
  return selector.length > 0 && selector.every(isJoined)
}

export function printSelector(selector: Selector): string {
  return selector.map(({ combinator, simples }) => combinator + simples.join('')).join('')
}

export function printSelectors(selectors: Selector[]): string {
  return selectors.map(printSelector).join()
}

export interface Call {
  name: 'is' | 'where' | 'matches' | 'not' | 'has'
  args: Selector[]
}

/** Most brackets hold one of these, which need no parser. */
const PLAIN_ARGUMENT = /^([.#:]?[\w-]+|\[[\w-]+\])$/

function parseArguments(text: string): Selector[] | undefined {
  if (PLAIN_ARGUMENT.test(text)) return [[{ combinator: '', simples: [text] }]]
  return text === '' ? [] : parseSelectors(text)
}

/** For `:not(.a, .b)`, `not` and its two selectors. */
export function readFunction(simple: string): Call | undefined {
  const [, name, inside] = /^:(is|where|matches|not|has)\((.*)\)$/is.exec(simple) ?? []
  const args = name === undefined ? undefined : parseArguments(inside!)
  return args && { name: name!.toLowerCase() as Call['name'], args }
}

/** `:is()` and its kin, which match if any argument does, and pass over those that are invalid. */
export const isChoice = ({ name }: Call): boolean => name !== 'not' && name !== 'has'

export const isClass = (simple: string): boolean => simple.startsWith('.')
export const isTag = (simple: string): boolean => /^[A-Za-z]/.test(simple)
export const isHost = (simple: string): boolean => /^:host\b/i.test(simple)

export function isPseudoElement(simple: string): boolean {
  return /^::|^:(before|after|first-line|first-letter)$/i.test(simple)
}

/** Every simple selector, with those in the brackets of `:not()` and its kin. */
export function simplesIn(selector: Selector): string[] {
  const withInner = (simple: string): string[] => [simple, ...(readFunction(simple)?.args.flatMap(simplesIn) ?? [])]
  return selector.flatMap(({ simples }) => simples.flatMap(withInner))
}

/** Rewrites each simple selector by itself. */
export function mapSimples(selector: Selector, rewrite: (simple: string) => string | string[]): Selector {
  return selector.map((compound) => ({ ...compound, simples: compound.simples.flatMap(rewrite) }))
}

/** Every list that takes one item from each of `choices`. */
export function combinations<Item>(choices: Item[][]): Item[][] {
  return choices.reduce<Item[][]>((heads, items) => heads.flatMap((head) => items.map((item) => [...head, item])), [[]])
}

/** Every selector that can be made by taking one of the choices for each compound. Undefined if they are too many. */
export function eachChoice(
  selector: Selector,
  choicesOf: (compound: Compound, index: number) => string[][],
): Selector[] | undefined {
  const choices = selector.map((compound, index) =>
    choicesOf(compound, index).map((simples) => ({ ...compound, simples })),
  )
  return choices.reduce((count, { length }) => count * length, 1) > MOST_SELECTORS ? undefined : combinations(choices)
}
