// No other file uses Chevrotain's private parts. `test/compile/parser-internals.test.js` checks them.
import type { EmbeddedActionsParser } from 'chevrotain'

interface Internals {
  /** The index of the token just taken. */
  currIdx: number
  _errors: unknown[]
}

function internalsOf(parser: EmbeddedActionsParser): Internals {
  return parser as unknown as Internals
}

export function nextTokenIndex(parser: EmbeddedActionsParser): number {
  return internalsOf(parser).currIdx + 1
}

export function moveToToken(parser: EmbeddedActionsParser, index: number): void {
  internalsOf(parser).currIdx = index - 1
}

/** The public `errors` copies its list on each read, and almost every parse is clean. */
export function hasParseErrors(parser: EmbeddedActionsParser): boolean {
  return internalsOf(parser)._errors.length > 0
}
