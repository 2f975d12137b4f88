export { compileStyleSheet } from './lower-sheet'
export { isIgnoredByBrowsers, withoutStraySlashes } from './slips'
export { parseStyleSheet } from './parse'
export { selectorItemsOf, type SelectorItem } from './selector-tokens'
