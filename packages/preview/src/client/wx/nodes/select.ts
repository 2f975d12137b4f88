import type { glassEasel } from 'glass-easel-miniprogram-adapter'
import type { PreviewContext } from '../../context'
import { elementOf, type Instance } from '../../nodes'

export interface Rect {
  left: number
  top: number
  right: number
  bottom: number
  width: number
  height: number
}

/** The `this` of a page or component, in whose template a selector is matched. */
export type Owner = Instance | undefined

export function asOwner(value: unknown): Owner {
  return typeof value === 'object' && value !== null && '_$' in value ? (value as Instance) : undefined
}

/** Without an owner, it looks in the current page. */
export function selectAll(context: PreviewContext, owner: Owner, selector: string): glassEasel.Element[] {
  const scope = owner ?? context.currentPage()?.instance
  return scope?._$.getShadowRoot()?.querySelectorAll(selector) ?? []
}

export function rectFrom(left: number, top: number, right: number, bottom: number): Rect {
  return { left, top, right, bottom, width: right - left, height: bottom - top }
}

/** The page's area, between the bars. All coordinates start at its corner. */
export function viewportRect(context: PreviewContext): Rect {
  const { width, height } = context.windowRect()
  return rectFrom(0, 0, width, height)
}

/** Undefined for a node that takes no part in the layout. */
export function rectOf(context: PreviewContext, node: glassEasel.Element): Rect | undefined {
  const element = elementOf(node)
  if (!element?.getClientRects().length) return undefined
  const { left, top, right, bottom } = element.getBoundingClientRect()
  const origin = context.windowRect()
  return rectFrom(left - origin.left, top - origin.top, right - origin.left, bottom - origin.top)
}

export function emptyRect(): Rect {
  return rectFrom(0, 0, 0, 0)
}
