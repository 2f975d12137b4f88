import type { Dialect, Template } from '@minac/ir'
import { lazy, type Reporter } from '@minac/source'
import { lowerDocument, type LoweringOptions } from './lower'
import { MarkupParser } from './markup/parser'
import type { WxmlDocument } from './syntax-tree'

export { BindingParser } from './binding/parser'
export { scanBinding } from './binding/scan'
export type * from './syntax-tree'
export { MarkupParser }

// Built on first use. A parse is synchronous and starts afresh, so all builds can share it.
const sharedParser = lazy(() => new MarkupParser())

export function parseMarkup(reporter: Reporter, dialect: Dialect, keepsBlanks = true): WxmlDocument {
  return sharedParser().parse(reporter, dialect, keepsBlanks)
}

export function compileTemplate(reporter: Reporter, options: LoweringOptions): Template {
  return lowerDocument(parseMarkup(reporter, options.dialect, false), reporter, options)
}
