import type { Reporter } from '@minac/source'
import type * as PostCss from 'postcss'
import { OffsetParser, SheetParser, ShortPathParser } from './postcss-internals'

/** PostCSS's tree in full, for other tools. Undefined where a block, bracket or string is left open. */
export function parseStyleSheet(reporter: Reporter): PostCss.Root | undefined {
  // Methods such as `append` and `toResult` need the whole library, which compiling never waits for.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { Input } = require('postcss') as typeof PostCss
  const input = new Input(reporter.source.text, { map: false })
  input.file = reporter.source.origin
  const parser = parse(SheetParser, input, reporter)
  reportStrayBraces(parser.strayBraces, reporter)
  return parser.isBroken ? undefined : parser.root
}

export function reportStrayBraces(offsets: Iterable<number>, reporter: Reporter): void {
  for (const start of offsets) reporter.report('css-stray-brace', { start, end: start + 1 })
}

/**
 * A tree with offsets only and verbatim declarations. After a fault it holds what came before.
 * Stray braces are not yet reported: lowering takes out those that belong to a missing `{`.
 */
export function parseForLowering(reporter: Reporter, takesShortPath: boolean): SheetParser {
  return parse(takesShortPath ? ShortPathParser : OffsetParser, { css: reporter.source.text }, reporter)
}

function parse(Parser: typeof SheetParser, input: { css: string }, reporter: Reporter): SheetParser {
  let parser = new Parser(input)
  parser.parse()
  if (parser.isBroken) {
    // wcsc does not pair the brackets in a value, so it may still accept the file.
    const loose = new Parser(input, true)
    loose.parse()
    // wcsc refuses nested rules. If this reading has some, the open block is the true fault.
    if (!loose.isBroken && !loose.hasNestedRules) parser = loose
  }
  for (const fault of parser.faults) fault(reporter)
  return parser
}
