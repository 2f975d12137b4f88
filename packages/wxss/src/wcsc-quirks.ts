// Bugs of wcsc that real libraries run into. Their pages look as they do because of them; `docs/wxss.md` lists them.
import type { SelectorToken } from './selector-tokens'

/** wcsc reads `:active.b.c` as one pseudo-class, so its classes get no prefix. Vant and WeUI have such selectors. */
export function swallowsClasses(token: SelectorToken): boolean {
  return token.kind === 'pseudo'
}
