// `.w-1\/2` is `.w-1_2f_2`.
import type { Root } from 'postcss'
import parser from 'postcss-selector-parser'
import { safeNameOf } from '../class-names'
import { isKeyframe } from './postcss-tree'
import { parseSelectors } from './selectors/model'

/** Gives the names that were changed, as templates write them. */
export function renameClasses(root: Root): string[] {
  const renamed = new Set<string>()
  const rename = parser((selectors) => {
    selectors.walkClasses((node) => {
      const safe = safeNameOf(node.value)
      // `.2col` is no valid class, so browsers skip its rule.
      if (!/[\\\u0080-\uffff]/.test(String(node))) return
      if (safe !== node.value) renamed.add(node.value)
      node.value = safe
    })
  })
  root.walkRules(/[\\\u0080-\uffff]/, (rule) => {
    if (!isKeyframe(rule) && parseSelectors(rule.selector)) rule.selector = rename.processSync(rule.selector)
  })
  return [...renamed].sort()
}
