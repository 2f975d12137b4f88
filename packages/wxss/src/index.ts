import type { StyleSheet } from '@minac/ir'
import type { Reporter } from '@minac/source'
import { lowerSheet } from './lower-sheet'
import { parseForLowering } from './parse'

export { isIgnoredByBrowsers, withoutStraySlashes } from './slips'
export { parseStyleSheet } from './parse'
export { selectorItemsOf, type SelectorItem } from './selector-tokens'

/**
 * Compiles `reporter.source`. Where it has faults, the result holds whatever could be read.
 * The short path gives the same diagnostics and prints the same text, but joins plain declarations into runs.
 */
export function compileStyleSheet(reporter: Reporter, takesShortPath = false): StyleSheet {
  return lowerSheet(parseForLowering(reporter, takesShortPath), reporter, takesShortPath)
}
