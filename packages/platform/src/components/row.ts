/** How the tables describe a component. A list of names is one string, parted by white space. */
export interface Row {
  summary: string
  string?: string
  number?: string
  boolean?: string
  /** A number of pixels, or a string with a unit. */
  length?: string
  array?: string
  /** An array or a string. */
  listOrText?: string
  object?: string
  any?: string
  /** Attributes that take one of a few strings. */
  choices?: Record<string, string[]>
  events?: string
  /** Set where we know of no full list of its attributes. */
  isOpen?: true
}

export type Rows = Record<string, Row>

/** A component of whose attributes we know none, so that it may have any. */
export function unlisted(summary: string): Row {
  return { summary, isOpen: true }
}
