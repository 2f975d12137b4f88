// The tags that wcsc drops, or does not rename.
import {
  ANY_ELEMENT,
  isClass,
  isTag,
  mapSimples,
  printSelectors,
  readFunction,
  type Selector,
  type SelectorPass,
} from './model'

const isRoot = (simple: string): boolean => /^(:root|html)$/i.test(simple)

/** wcsc drops `:root`. The page's own element is `page`. */
export const lowerRoot: SelectorPass = (selector) => {
  const isOtherTag = (simple: string): boolean => isTag(simple) && !isRoot(simple) && simple !== 'page'
  if (selector.some(({ simples }) => simples.some(isRoot) && simples.some(isOtherTag))) return []
  const lowered = selector.map((compound) => {
    if (!compound.simples.some(isRoot)) return compound
    const others = compound.simples.filter((simple) => !isRoot(simple) && !isTag(simple) && simple !== '*')
    return { ...compound, simples: ['page', ...others] }
  })
  return [mapSimples(lowered, (simple) => (/^:not\((:root|html)\)$/i.test(simple) ? ':not(page)' : simple))]
}

/** To wcsc, `page.dark` is a tag like any other, and `page:not(_).dark` is the page. */
export const partPageFromClass: SelectorPass = (selector) => [
  selector.map((compound) => {
    const [first, second = ''] = compound.simples
    if (first !== 'page' || !isClass(second)) return compound
    return { ...compound, simples: compound.simples.toSpliced(1, 0, ANY_ELEMENT) }
  }),
]

/** wcsc copies what is in `:has()`, so its tags get their final names here: `:has(view)` is `:has(wx-view)`. */
export const renameTagsInHas: SelectorPass = (selector, { isInnerTag }) => {
  const rename = (inner: Selector, isCopied: boolean): Selector =>
    mapSimples(inner, (simple) => {
      const call = readFunction(simple)
      if (call)
        return `:${call.name}(${printSelectors(call.args.map((arg) => rename(arg, isCopied || call.name === 'has')))})`
      if (!isCopied || !isTag(simple) || simple.startsWith('wx-') || isInnerTag(simple)) return simple
      return simple === 'page' ? 'body' : `wx-${simple}`
    })
  return [rename(selector, false)]
}
