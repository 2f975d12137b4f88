import { catalogue, type DiagnosticCode, type Entry } from './catalogue'
import { fixOf, textOfAdvice, type Advice, type Fix, type Mend } from './fixes'
import { LIMITS } from './limits'
import { comparePaths } from './paths'
import { SourceFile, type Position, type Span } from './source-file'

/** A fault in a source file. */
export interface Diagnostic {
  /** A stable name, listed in `docs/diagnostics.md`. */
  code: string
  severity: 'error' | 'warning'
  message: string
  /** A POSIX path from the project folder. */
  file: string
  start: Position
  /** The place just after the fault. */
  end: Position
  /** What to write instead. */
  hint?: string
  /** Edits that mend it, the likeliest first. Absent where none is known. */
  fixes?: Fix[]
}

type Placeholders<Text> = Text extends `${string}%${infer Name}%${infer Rest}` ? Name | Placeholders<Rest> : never
type NamesOf<Code extends DiagnosticCode> = Placeholders<(typeof catalogue)[Code]['message' | 'hint']>

/** The values that a diagnostic's message needs, as a rest argument. */
export type Details<Code extends DiagnosticCode> = [NamesOf<Code>] extends [never]
  ? [details?: { mends: Mend[] }]
  : [details: Record<NamesOf<Code>, Advice | number> & { mends?: Mend[] }]

export function createDiagnostic<Code extends DiagnosticCode>(
  source: SourceFile,
  code: Code,
  span: Span,
  ...[details]: Details<Code>
): Diagnostic {
  const entry: Entry = catalogue[code]
  const { mends = [], ...values } = (details ?? {}) as Record<string, Advice | number> & { mends?: Mend[] }
  const fill = (text: string): string => text.replace(/%(\w+)%/g, (_, name: string) => textOfAdvice(values[name]!))
  const offset = Math.min(span.start, source.text.length)
  const { source: shown, ...start } = source.placeAt(offset)
  const { source: last, ...end } = source.placeAt(Math.min(Math.max(span.end, offset), source.text.length))
  const isOrdered = last === shown && (end.line - start.line || end.column - start.column) >= 0
  const advised = typeof values.advice === 'object' ? values.advice.mends : []
  const fixes = [...(entry.fix === undefined ? [] : [{ text: fill(entry.fix) }]), ...mends, ...advised].flatMap(
    (mend) => fixOf(mend, span, source, shown, shown.offsetAt(start)) ?? [],
  )
  return {
    code,
    severity: entry.level === 'error' ? 'error' : 'warning',
    message: fill(entry.message),
    file: shown.origin,
    start,
    end: isOrdered ? end : start,
    hint: fill(entry.hint),
    ...(fixes.length > 0 && { fixes }),
  }
}

/** A span, with its file. */
export interface Place extends Span {
  source: SourceFile
}

export function diagnosticAt<Code extends DiagnosticCode>(
  place: Place,
  code: Code,
  ...details: Details<Code>
): Diagnostic {
  return createDiagnostic(place.source, code, place, ...details)
}

/** For a fault of a whole file. */
export function startOfFile(origin: string): Place {
  return { source: new SourceFile(origin, ''), start: 0, end: 0 }
}

/** Collects the diagnostics of one file. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = []
  readonly #counts = { error: 0, refused: 0, warning: 0 }

  /** `limit` holds for each level, so that no number of warnings can hide a refusal. */
  constructor(
    readonly source: SourceFile,
    private readonly limit: number = LIMITS.diagnosticsPerFile,
  ) {}

  get errorCount(): number {
    return this.#counts.error
  }

  report<Code extends DiagnosticCode>(code: Code, span: Span, ...details: Details<Code>): void {
    const { limit } = this
    const entry: Entry = catalogue[code]
    const rank = this.#counts[entry.level]++
    if (rank < limit) this.diagnostics.push(createDiagnostic(this.source, code, span, ...details))
    else if (rank === limit && entry.level === 'error') {
      this.diagnostics.push(createDiagnostic(this.source, 'too-many-faults', span, { limit }))
    }
  }

  /** Takes back diagnostics whose faults have been mended. */
  withdraw(mended: readonly Diagnostic[]): void {
    const withdrawn = new Set(mended)
    const all = this.diagnostics.splice(0)
    for (const diagnostic of all) if (!withdrawn.has(diagnostic)) this.diagnostics.push(diagnostic)
  }
}

/** On one line, in the form that editors and terminals link to. */
export function describeDiagnostic({ file, start, message, hint }: Diagnostic): string {
  return `${file}:${start.line}:${start.column}: ${message} ${hint ?? ''}`.trimEnd()
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error')
}

/** One mistake can be met along several paths, but is told once. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, start, message }: Diagnostic): string => `${file}:${start.line}:${start.column} ${message}`
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()]
}

/** In reading order: by file, then by place. */
export function sortDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted(
    (a, b) => comparePaths(a.file, b.file) || a.start.line - b.start.line || a.start.column - b.start.column,
  )
}

/** Source text made fit to quote in a message: one line, and short. */
export function excerpt(text: string): string {
  const line = text.slice(0, 200).replace(/\s+/g, ' ')
  return line.length > 40 ? `${line.slice(0, 39)}…` : line
}
