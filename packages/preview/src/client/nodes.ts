// The app's pages, components and nodes, as glass-easel holds them.
import type { glassEasel } from 'glass-easel-miniprogram-adapter'

export type Fields = Record<string, unknown>

/** The `this` of a page or a component. The adapter keeps glass-easel's component in `_$`. */
export interface Instance extends Fields {
  _$: glassEasel.GeneralComponent
}

/** A component with `virtualHost` has no element. */
export function elementOf(node: glassEasel.Element | null | undefined): HTMLElement | undefined {
  const element: unknown = node?.getBackendElement()
  return element instanceof HTMLElement ? element : undefined
}

/** A node as an event names it. */
export function targetOf(node: glassEasel.Element): object {
  const { offsetLeft = 0, offsetTop = 0 } = elementOf(node) ?? {}
  return { id: node.id, dataset: { ...node.dataset }, offsetLeft, offsetTop }
}

export function camelCase(attribute: string): string {
  return attribute.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
}
