// minac counts lines and columns from 1, and the protocol from 0. Both count UTF-16 units.
import type { Position as FilePosition, SourceFile, Span } from '@minac/source'
import type { DocumentSymbol, FoldingRange, Position, Range, SymbolKind } from 'vscode-languageserver'

function toPosition({ line, column }: FilePosition): Position {
  return { line: line - 1, character: column - 1 }
}

export function toRange({ start, end }: Record<'start' | 'end', FilePosition>): Range {
  return { start: toPosition(start), end: toPosition(end) }
}

export function rangeOf(source: SourceFile, { start, end }: Span): Range {
  return toRange({ start: source.positionAt(start), end: source.positionAt(end) })
}

/** A position past the end of its line means that end. */
export function offsetOf(source: SourceFile, { line, character }: Position): number {
  const lineStart = source.offsetAt({ line: Math.max(line, 0) + 1, column: 1 })
  const before = source.text.slice(lineStart, lineStart + Math.max(character, 0))
  return lineStart + before.search(/[\r\n]|$/)
}

/** The run of `letter`s round `offset`. It may be empty. */
export function wordAt(text: string, offset: number, letter: RegExp): Span {
  let start = offset
  let end = offset
  while (start > 0 && letter.test(text[start - 1]!)) start--
  while (end < text.length && letter.test(text[end]!)) end++
  return { start, end }
}

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end
}

export function symbolAt(source: SourceFile, span: Span, name: string, kind: SymbolKind): DocumentSymbol {
  const range = rangeOf(source, span)
  // The protocol forbids a blank name.
  return { name: name.trim() || '""', kind, range, selectionRange: { start: range.start, end: range.start } }
}

/** The last line, with its bracket or end tag, stays in sight. */
export function foldsOf(source: SourceFile, spans: Span[]): FoldingRange[] {
  return spans.flatMap((span) => {
    const { start, end } = rangeOf(source, span)
    return end.line - 1 > start.line ? { startLine: start.line, endLine: end.line - 1 } : []
  })
}
