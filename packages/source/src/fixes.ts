// How a fault is mended. Whoever reports it says so, since only that code knows; nothing reads it out of a hint.
import type { Position, SourceFile, Span } from './source-file'

export interface Fix {
  title: string
  /** In the diagnostic's file. They do not overlap. */
  edits: { start: Position; end: Position; text: string }[]
}

/** A fix, as the code that reports a fault describes it. */
export interface Mend {
  text: string
  /** What `text` takes the place of: spans, or a word in the fault. Default: the whole fault. */
  at?: Span[] | string
  title?: string
}

/** A part of a hint, perhaps with the fixes that it asks for. */
export type Advice = string | MendingAdvice
export type MendingAdvice = { text: string; mends: Mend[] }

export function textOfAdvice(advice: Advice | number): string {
  return typeof advice === 'object' ? advice.text : String(advice)
}

export function insertion(offset: number, text: string): Mend {
  return { text, at: [{ start: offset, end: offset }], title: `Add \`${text.trim()}\`` }
}

/** `fault` is in `source`, and people see it at `offset` of `shown`. That is another file if a tool made `source`. */
export function fixOf(
  { text, at, title }: Mend,
  fault: Span,
  source: SourceFile,
  shown: SourceFile,
  offset: number,
): Fix | undefined {
  const textIn = (file: SourceFile, { start, end }: Span): string => file.text.slice(start, end)
  // A span outside the fault may have moved by another amount, as when a condition has left out the lines between.
  const shift = ({ start, end }: Span): Span => {
    const isInFault = start >= fault.start && start <= fault.end
    const moved = isInFault ? start - fault.start + offset : shown.offsetAt(source.placeAt(start))
    return { start: moved, end: moved + end - start }
  }
  let spans: Span[]
  if (typeof at === 'string') {
    const index = textIn(shown, shift(fault)).indexOf(at)
    if (index < 0) return undefined
    spans = [{ start: offset + index, end: offset + index + at.length }]
  } else {
    if ([fault, ...(at ?? [])].some((span) => textIn(source, span) !== textIn(shown, shift(span)))) return undefined
    spans = (at ?? [fault]).map(shift)
  }
  return {
    title: title ?? (text === '' ? `Remove \`${textIn(shown, spans[0]!)}\`` : `Write \`${text}\``),
    edits: spans.map(({ start, end }) => ({ start: shown.positionAt(start), end: shown.positionAt(end), text })),
  }
}
