// Decides whether a file needs the passes of the downlevel package, and loads that only then.
import type * as Downlevel from '@minac/downlevel'
import type { Dialect, ViewFile } from '@minac/ir'
import type { Reporter } from '@minac/source'
import type { ViewContext } from '../target'
import { downlevelSheet, isNewerCss, loadDownlevel } from './downlevel-sheet'

/** What linking, and the plan for the whole project, need to know of a lowered file. */
export interface Lowered {
  helpers?: Downlevel.LoweredTemplate['helpers']
  /** The modules that a file which includes this one must declare. One that is written inline has no path. */
  ownModules?: { name: string; path?: string }[]
  sheet?: Downlevel.SheetFacts
}

const NEWER_BINDINGS = new Set(['newer-binding-syntax', 'nested-quotes', 'unquoted-attribute'])

/** For the hint of `minac check`. */
export function isLowerable(code: string): boolean {
  return NEWER_BINDINGS.has(code) || isNewerCss(code)
}

export function printedDialectOf(written: Dialect, { framework }: ViewContext): Dialect {
  return framework === 'classic' ? 'classic' : written
}

/** Gives the same file where nothing is lowered. */
export function downlevel(
  file: ViewFile,
  reporter: Reporter,
  written: Dialect,
  context: ViewContext,
): [ViewFile, Lowered?] {
  if (reporter.errorCount > 0) return [file]
  if (file.language === 'wxss') {
    const lowered = downlevelSheet(file, reporter, context)
    return lowered ? [{ ...file, ir: lowered.sheet }, { sheet: lowered.facts }] : [file]
  }
  const plan = context.plan?.template
  const isClassic = printedDialectOf(written, context) === 'classic'
  const changesDialect = isClassic && written !== 'classic'
  // The IR of a script is the same in both dialects, so printing it is enough.
  if (file.language === 'wxs') return [changesDialect ? { ...file } : file]

  const hasNewerBindings = isClassic && reporter.diagnostics.some(({ code }) => NEWER_BINDINGS.has(code))
  if (!changesDialect && !hasNewerBindings && !plan) return [file]
  const options = { changesDialect, hasNewerBindings, isClassic, plan }
  const { template, helpers } = loadDownlevel().lowerTemplate(file.ir, reporter, options)
  if (template === file.ir) return [file]
  const ownModules = changesDialect
    ? template.modules.map((module) => ({
        name: module.name,
        path: module.kind === 'file' ? module.reference.path : undefined,
      }))
    : undefined
  return [
    { ...file, ir: template },
    { helpers, ownModules },
  ]
}
