// One WXML, WXSS or WXS file of an upload. Printing it from its IR mends much of what WeChat would refuse.
import { copyWeappFile, printWeappFile, type WeappFile } from '@minac/emit'
import type { Dialect, ViewFile } from '@minac/ir'
import type { View } from '@minac/project'
import { createDiagnostic, levelOf, Reporter, SourceFile, type Diagnostic } from '@minac/source'
import { compileView } from '../../phases/front-end'
import type { Backend } from '../target'
import { downlevel, printedDialectOf, type Lowered } from './downlevel'
import { isSafeToCopy } from './hazards'
import { lowerForUpload } from './lowering'

export interface UploadView extends WeappFile, View {
  lowered?: Lowered
}

function isRefusal({ code }: Diagnostic): boolean {
  return levelOf(code) === 'refused'
}

/** wcsc lets these through, so they are only warnings elsewhere. Where the bracket should close is anyone's guess. */
function reportOpenBrackets(reporter: Reporter): void {
  const { source, diagnostics } = reporter
  for (const [index, warning] of diagnostics.entries()) {
    if (warning.code !== 'css-unbalanced-value') continue
    const { message, hint } = createDiagnostic(source, 'css-refused-by-upload', { start: 0, end: 0 })
    diagnostics[index] = { ...warning, code: 'css-refused-by-upload', message, hint }
  }
}

/** The refusals and errors that the printed text would get. */
function faultsOf({ language, source }: ViewFile, printed: string, dialect: Dialect): Diagnostic[] {
  const reporter = new Reporter(new SourceFile(source.path, printed))
  compileView(language, reporter, dialect, () => reportOpenBrackets(reporter), { takesShortPath: true })
  return reporter.diagnostics.filter(({ code }) => levelOf(code) !== 'warning')
}

/** A fault that is left is laid to the refusals most like it, or to all, so that it never goes unreported. */
function causesOf(fault: Diagnostic, refusals: Diagnostic[]): Diagnostic[] {
  const ofItsKind = refusals.filter(({ code }) => code === fault.code)
  const alike = ofItsKind.filter(({ message }) => message === fault.message)
  return [alike, ofItsKind].find((causes) => causes.length > 0) ?? refusals
}

/** Faults of a rewritten sheet, each moved to the rule or declaration that it comes from. */
function placeInSource(faults: Diagnostic[], file: ViewFile, refusals: Diagnostic[]): Diagnostic[] {
  const { code, marks } = printWeappFile(file, 'classic', true).chunk
  const printed = new SourceFile(file.source.path, code)
  // Their fixes are edits to the printed text.
  return faults.map(({ fixes, ...fault }) => {
    const offset = printed.offsetAt(fault.start)
    const mark = marks.findLastIndex((at, index) => index % 2 === 0 && at <= offset)
    const { source, ...start } = file.source.placeAt(marks[mark + 1] ?? 0)
    const isItsCause = (refusal: Diagnostic): boolean =>
      refusal.message === fault.message &&
      refusal.file === source.origin &&
      refusal.start.line === start.line &&
      refusal.start.column >= start.column
    return refusals.find(isItsCause) ?? { ...fault, file: source.origin, start, end: start }
  })
}

/** What the source's own dialect refuses no longer counts. What is left in the printed text could not be lowered. */
function judgeInClassic(file: ViewFile, printed: string, reporter: Reporter): void {
  const isExplained = reporter.diagnostics.some(({ code }) => code === 'cannot-lower')
  reporter.withdraw(reporter.diagnostics.filter((found) => isRefusal(found) && found.code !== 'cannot-lower'))
  if (isExplained || reporter.errorCount > 0) return
  for (const { message, hint = '' } of faultsOf(file, printed, 'classic')) {
    reporter.report('cannot-lower', { start: 0, end: 0 }, { construct: 'this file', advice: `${message} ${hint}` })
  }
}

export const emitUploadView: Backend<UploadView>['emitView'] = (
  file,
  { minify, sourceMap },
  reporter,
  written,
  context,
) => {
  reportOpenBrackets(reporter)
  const dialect = file.language === 'wxss' ? written : printedDialectOf(written, context)
  const [classic, facts] = downlevel(file, reporter, written, context)
  const lowered = lowerForUpload(classic)
  const print = (): UploadView => ({ ...printWeappFile(lowered, dialect, sourceMap), lowered: facts })
  const copy = (): UploadView => copyWeappFile(file, dialect, sourceMap)
  if (dialect !== written) {
    const printed = print()
    judgeInClassic(file, printed.chunk.code, reporter)
    return printed
  }
  const isChanged = lowered !== file || Object.keys(context.redirects?.addresses ?? {}).length > 0
  const mustPrint = minify || isChanged || !isSafeToCopy(file, reporter.diagnostics, dialect)
  const refusals = reporter.diagnostics.filter(isRefusal)
  const isRewrittenSheet = facts?.sheet !== undefined
  if (refusals.length === 0 && !isRewrittenSheet) return mustPrint ? print() : copy()

  const printed = print()
  const faults = faultsOf(file, printed.chunk.code, dialect)
  // `rules` can let a refusal through, and then the source is a better upload than text that cannot be read.
  if (!faults.every(isRefusal)) return copy()
  const left = new Set(
    isRewrittenSheet && faults.length > 0
      ? placeInSource(faults, lowered, refusals)
      : faults.flatMap((fault) => causesOf(fault, refusals)),
  )
  const mended = refusals.filter((refusal) => !left.has(refusal))
  reporter.withdraw(mended)
  for (const fault of left) if (!refusals.includes(fault)) reporter.diagnostics.push(fault)
  return mustPrint || mended.length > 0 ? printed : copy()
}
