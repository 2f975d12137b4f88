import { component } from 'glass-easel-miniprogram-adapter'
import type { PreviewContext } from '../../context'
import type { Api } from '../api'
import { type IntersectionOptions, NodeIntersectionObserver } from './intersection-observer'
import { MediaQueryObserver } from './media-query-observer'
import { asOwner, type Owner } from './select'
import { SelectorQuery } from './selector-query'

/**
 * Queries and observers, on `wx` and on every page and component. The adapter's own measure from the corner of the
 * browser's window, lack `node` and `computedStyle`, and can only observe a node against one of its ancestors.
 */
export function nodeApis(context: PreviewContext): Record<string, Api> {
  Object.assign(component.ComponentCaller.prototype, {
    createSelectorQuery(this: Owner) {
      return new SelectorQuery(context, this)
    },
    createIntersectionObserver(this: Owner, options?: IntersectionOptions) {
      return new NodeIntersectionObserver(context, this, options)
    },
    createMediaQueryObserver: () => new MediaQueryObserver(context),
  })

  return {
    createSelectorQuery: () => new SelectorQuery(context),
    createIntersectionObserver: (owner?: unknown, options?: IntersectionOptions) =>
      new NodeIntersectionObserver(context, asOwner(owner), options),
  }
}
