// `//` starts no comment in WXSS, so the words after it can cause faults. These are blamed on the `//`.
import type { Reporter } from '@minac/source'
import { COMMENT, hasOpenBracket, STRING, STRINGS } from './text'

/** Strings, comments and addresses are matched only so that a `//` inside them is passed over. */
const LINE_COMMENT = new RegExp(String.raw`${STRING}|${COMMENT}|url\([^)]*\)?|(?<!:)(//[^\r\n]*)`, 'gi')

/** The offset of the first `//` before `limit` whose line leaves a string or a bracket open. */
export function findOpenLineComment(text: string, limit: number): number | undefined {
  for (const match of text.matchAll(LINE_COMMENT)) {
    if (match.index >= limit) break
    const comment = match[1]
    if (comment === undefined) continue
    const hasOpenString = /["']/.test(comment.replace(STRINGS, ''))
    if (hasOpenString || hasOpenBracket(comment)) return match.index
  }
  return undefined
}

/** `isAccepted` tells that wcsc reads the words after the `//` as CSS. */
export function reportLineComment(start: number, isAccepted: boolean, reporter: Reporter): void {
  const line = /.*/.exec(reporter.source.text.slice(start))![0]
  const mend = {
    text: `/* ${line.slice(2).trim()} */`,
    at: [{ start, end: start + line.length }],
    title: 'Write `/* … */`',
  }
  const code = isAccepted ? 'css-line-comment' : 'css-unreadable-line-comment'
  reporter.report(code, { start, end: start + '//'.length }, { mends: line.includes('*/') ? [] : [mend] })
}
