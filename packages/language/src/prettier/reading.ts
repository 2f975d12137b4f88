// A file does not say which dialect it is in. So it is read in both, and must keep its meaning in each that it fits.
import { compileView } from '@minac/compiler/files'
import { levelOf, openSource, sortDiagnostics, type Diagnostic } from '@minac/source'
import type { Dialect, Language } from '@minac/ir'
import { meaningOf } from './meaning'

export interface Reading {
  dialect: Dialect
  diagnostics: Diagnostic[]
  meaning: string
}

export interface Original {
  language: Language
  text: string
  /** One for each dialect in which the text has no error. The first is the one that it fits best. */
  readings: Reading[]
  /** Set where there is no such dialect. */
  error?: Diagnostic
}

/** These are only warnings to the compiler, but the syntax tree then lacks a part of the text. */
const LOSES_TEXT = new Set(['ignored-declaration', 'unclosed-comment', 'css-unclosed-comment'])

function isError({ code }: Diagnostic): boolean {
  return levelOf(code) === 'error' || LOSES_TEXT.has(code)
}

function countRefusals({ diagnostics }: Reading): number {
  return diagnostics.filter(({ code }) => levelOf(code) === 'refused').length
}

function firstError({ diagnostics }: Reading): Diagnostic | undefined {
  return sortDiagnostics(diagnostics).find(isError)
}

export function read(language: Language, text: string, dialect: Dialect): Reading {
  const path = `input.${language}`
  const reporter = openSource(path, path, text)
  const meaning = compileView(language, reporter, dialect, meaningOf)
  return { dialect, diagnostics: reporter.diagnostics, meaning }
}

export function readOriginal(language: Language, text: string): Original {
  const dialects: Dialect[] = language === 'wxss' ? ['classic'] : ['classic', 'glass-easel']
  const all = dialects.map((dialect) => read(language, text, dialect))
  const readings = all.filter((reading) => !firstError(reading)).sort((a, b) => countRefusals(a) - countRefusals(b))
  if (readings.length > 0) return { language, text, readings }
  // The dialect that gets further is more likely the right one.
  const errors = all.map((reading) => firstError(reading)!)
  // Reversed, so that the first dialect wins a tie.
  return { language, text, readings, error: sortDiagnostics(errors.toReversed()).at(-1) }
}
