import { catalogue, type DiagnosticCode, type Entry } from './catalogue'
import { LIMITS } from './limits'
import { comparePaths } from './paths'
import type { Position, SourceFile, Span } from './source-file'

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
}

type Placeholders<Text> = Text extends `${string}%${infer Name}%${infer Rest}` ? Name | Placeholders<Rest> : never
type NamesOf<Code extends DiagnosticCode> = Placeholders<(typeof catalogue)[Code]['message' | 'hint']>

/** The values that a diagnostic's message needs, as a rest argument. */
export type Details<Code extends DiagnosticCode> = [NamesOf<Code>] extends [never]
  ? []
  : [details: Record<NamesOf<Code>, string | number>]

export function createDiagnostic<Code extends DiagnosticCode>(
  source: SourceFile,
  code: Code,
  span: Span,
  ...[details]: Details<Code>
): Diagnostic {
  const entry: Entry = catalogue[code]
  const values: Record<string, string | number> = details ?? {}
  const fill = (text: string): string => text.replace(/%(\w+)%/g, (_, name: string) => String(values[name]))
  const start = Math.min(span.start, source.text.length)
  return {
    code,
    severity: entry.level === 'error' ? 'error' : 'warning',
    message: fill(entry.message),
    file: source.origin,
    start: source.positionAt(start),
    end: source.positionAt(Math.min(Math.max(span.end, start), source.text.length)),
    hint: fill(entry.hint),
  }
}

/** Collects the diagnostics of one file. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = []
  #errors = 0

  constructor(readonly source: SourceFile) {}

  get errorCount(): number {
    return this.#errors
  }

  report<Code extends DiagnosticCode>(code: Code, span: Span, ...details: Details<Code>): void {
    const limit = LIMITS.diagnosticsPerFile
    const entry: Entry = catalogue[code]
    const rank = entry.level === 'error' ? this.#errors++ : this.diagnostics.length - this.#errors
    if (rank < limit) this.diagnostics.push(createDiagnostic(this.source, code, span, ...details))
    else if (rank === limit && entry.level === 'error') {
      this.diagnostics.push(createDiagnostic(this.source, 'too-many-faults', span, { limit }))
    }
  }
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error')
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
