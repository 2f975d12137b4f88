import { selectorSpecificity } from '@csstools/selector-specificity'
import parser from 'postcss-selector-parser'
import type { Specificity } from '../../plan'
import { ANY_ELEMENT, isClass, isPseudoElement, isTag, type Selector } from '../selectors/model'

/** Each matches every element, and adds one to a place of the specificity. No id, attribute or tag is likely to be `_`. */
const FILLERS = [':not(#_)', ':not([_])', ANY_ELEMENT]

function combine(a: Specificity, b: Specificity, operate: (x: number, y: number) => number): Specificity {
  return [operate(a[0], b[0]), operate(a[1], b[1]), operate(a[2], b[2])]
}

function ofSimple(simple: string): Specificity {
  if (isClass(simple)) return [0, 1, 0]
  if (isTag(simple) || simple === ANY_ELEMENT) return [0, 0, 1]
  const { a, b, c } = selectorSpecificity(parser().astSync(simple))
  return [a, b, c]
}

export function specificityOf(selector: Selector): Specificity {
  const parts = selector.flatMap(({ simples }) => simples.map(ofSimple))
  return parts.reduce((sum, part) => combine(sum, part, (x, y) => x + y), [0, 0, 0])
}

export function compareSpecificity(a: Specificity, b: Specificity): number {
  return a[0] - b[0] || a[1] - b[1] || a[2] - b[2]
}

/** The least to which fillers can raise each of these. They only add, so it is the most in each place. */
export function leastCommon(all: Specificity[]): Specificity {
  return all.reduce((most, next) => combine(most, next, Math.max), [0, 0, 0])
}

export function withSpecificity(selector: Selector, wanted: Specificity): Selector {
  const missing = combine(wanted, specificityOf(selector), (x, y) => Math.max(x - y, 0))
  const fillers = missing.flatMap((count, place) => Array<string>(count).fill(FILLERS[place]!))
  const subject = selector.at(-1)!
  const element = subject.simples.findIndex(isPseudoElement)
  const simples = subject.simples.toSpliced(element < 0 ? subject.simples.length : element, 0, ...fillers)
  return [...selector.slice(0, -1), { ...subject, simples }]
}
