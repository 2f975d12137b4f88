import type { Reporter } from '@minac/source'
import { findOpenLineComment, reportLineComment } from './line-comment'

const CLOSERS: Record<string, string> = { '{': '}', '[': ']', '/': '*/', '"': '"', "'": "'" }

/** Reports the block, bracket, string or comment that opens at `start`. */
export function reportUnclosed(construct: string, start: number, reporter: Reporter): void {
  const { text } = reporter.source
  const lineComment = construct === 'string' || construct === 'bracket' ? findOpenLineComment(text, start) : undefined
  if (lineComment !== undefined) return reportLineComment(lineComment, false, reporter)
  const opener = construct === 'block' ? '{' : text[start]!
  reporter.report('css-unclosed', { start, end: start + 1 }, { construct, closer: CLOSERS[opener] ?? ')' })
}
