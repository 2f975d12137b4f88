// The elements that WeChat provides. The facts are from its documentation, from the element list of its
// glass-easel-analyzer-miniprogram, and from the typings of @tarojs/components. miniprogram-ci has no such list.
import { CONTAINERS } from './containers'
import { CONTENT } from './content'
import { FORMS } from './forms'
import { MEDIA } from './media'
import { NAVIGATION } from './navigation'
import { OPEN } from './open'
import { RETIRED } from './retired'
import type { Row, Rows } from './row'
import { SKYLINE } from './skyline'

export type AttributeType = 'string' | 'number' | 'boolean' | 'array' | 'object' | 'any'

export interface BuiltInAttribute {
  types: AttributeType[]
  /** The only strings that it takes, where there is such a list. */
  values?: string[]
}

export interface BuiltInComponent {
  summary: string
  /** By name in kebab case. */
  attributes: ReadonlyMap<string, BuiltInAttribute>
  /** With no `bind`. */
  events: string[]
  /** Set where it may have other attributes too. */
  isOpen?: true
}

const ROWS: Rows = { ...CONTAINERS, ...CONTENT, ...FORMS, ...NAVIGATION, ...MEDIA, ...OPEN, ...SKYLINE, ...RETIRED }

const namesIn = (list: string | undefined): string[] => list?.split(/\s+/) ?? []

function attributesOf(row: Omit<Row, 'summary'>): Map<string, BuiltInAttribute> {
  const attributes = new Map<string, BuiltInAttribute>()
  const add = (list: string | undefined, ...types: AttributeType[]): void => {
    for (const name of namesIn(list)) attributes.set(name, { types })
  }
  for (const type of ['string', 'number', 'boolean', 'array', 'object', 'any'] as const) add(row[type], type)
  add(row.length, 'number', 'string')
  add(row.listOrText, 'array', 'string')
  for (const [name, values] of Object.entries(row.choices ?? {})) attributes.set(name, { types: ['string'], values })
  return attributes
}

/** No page has to declare these. */
export const BUILT_IN_TAGS = new Set(Object.keys(ROWS))

/** xr-frame has a large and growing family of tags, and `wx-` is reserved. */
export function needsDeclaration(tag: string): boolean {
  return !BUILT_IN_TAGS.has(tag) && !/^(xr|wx)-/.test(tag)
}

/** Undefined for a tag that is not WeChat's. */
export function builtInComponent(tag: string): BuiltInComponent | undefined {
  const row = BUILT_IN_TAGS.has(tag) ? ROWS[tag] : undefined
  return row && { summary: row.summary, attributes: attributesOf(row), events: namesIn(row.events), isOpen: row.isOpen }
}

/** What every element takes, besides directives, events, `data-` and `mark:`. */
export const COMMON_ATTRIBUTES: ReadonlyMap<string, BuiltInAttribute> = attributesOf({
  string: 'id class style slot',
  boolean: 'hidden',
  any: `animation aria-activedescendant aria-atomic aria-autocomplete aria-busy aria-checked aria-colcount
      aria-colindex aria-colspan aria-controls aria-current aria-describedby aria-details aria-disabled
      aria-dropeffect aria-errormessage aria-expanded aria-flowto aria-grabbed aria-haspopup aria-hidden
      aria-invalid aria-keyshortcuts aria-label aria-labelledby aria-level aria-live aria-modal
      aria-multiline aria-multiselectable aria-orientation aria-owns aria-placeholder aria-posinset
      aria-pressed aria-readonly aria-relevant aria-required aria-role aria-roledescription
      aria-rowcount aria-rowindex aria-rowspan aria-selected aria-setsize aria-sort aria-valuemax
      aria-valuemin aria-valuenow aria-valuetext`,
})

export const COMMON_EVENTS: string[] = namesIn(`tap longpress longtap touchstart touchmove touchend
  touchcancel touchforcechange transitionend animationstart animationiteration animationend`)
