import type { Attribute } from '@minac/ir'

/** An element's attributes, sorted into those that steer rendering and the rest. */
export interface Directives {
  if?: Attribute
  elif?: Attribute
  else?: Attribute
  for?: Attribute
  /** The old spelling of `wx:for`, which wins over it. */
  forItems?: Attribute
  item?: Attribute
  index?: Attribute
  key?: Attribute
  scopeData?: Attribute
  attributes: Attribute[]
}

export const DIRECTIVES = new Map<string, Exclude<keyof Directives, 'attributes'>>([
  ['wx:if', 'if'],
  ['wx-if', 'if'],
  ['wx:elif', 'elif'],
  ['wx:else', 'else'],
  ['wx:for', 'for'],
  ['wx:for-items', 'forItems'],
  ['wx:for-item', 'item'],
  ['wx:for-index', 'index'],
  ['wx:key', 'key'],
  ['wx:scope-data', 'scopeData'],
])

export function readDirectives(attributes: Attribute[]): Directives {
  const directives: Directives = { attributes: [] }
  for (const attribute of attributes) {
    const { name } = attribute
    // wcc drops every other name that starts like a directive.
    if (!name.startsWith('wx:') && !name.startsWith('wx-')) directives.attributes.push(attribute)
    else if (DIRECTIVES.has(name)) directives[DIRECTIVES.get(name)!] = attribute
  }
  return directives
}
