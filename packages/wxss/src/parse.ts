import type { Reporter } from '@minac/source'
import type * as PostCss from 'postcss'
import { OffsetParser, SheetParser } from './parser'

/** PostCSS's tree in full, for other tools. Undefined where a block, bracket or string is left open. */
export function parseStyleSheet(reporter: Reporter): PostCss.Root | undefined {
  // Methods such as `append` and `toResult` need the whole library, which compiling never waits for.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { Input } = require('postcss') as typeof PostCss
  const input = new Input(reporter.source.text, { map: false })
  input.file = reporter.source.origin
  const parser = parse(SheetParser, input, reporter)
  return parser.isBroken ? undefined : parser.root
}

/** A tree with offsets only and verbatim declarations. After a fault it holds what came before. */
export function parseForLowering(reporter: Reporter): PostCss.Root {
  return parse(OffsetParser, { css: reporter.source.text }, reporter).root
}

function parse(Parser: typeof SheetParser, input: { css: string }, reporter: Reporter): SheetParser {
  let parser = new Parser(input)
  parser.parse()
  if (parser.isBroken) {
    // wcsc does not pair the brackets in a value, so it may still accept the file.
    const loose = new Parser(input, true)
    loose.parse()
    if (!loose.isBroken) parser = loose
  }
  for (const fault of parser.faults) fault(reporter)
  return parser
}
