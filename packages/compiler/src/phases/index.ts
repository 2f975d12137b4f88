// The phases of one build, in order: analyse, weigh the faults, assemble. Writing is the builder's job.
import { enforceRefusals, keepIr, lintProject, type KeptView } from '@minac/check'
import { reportLeftOut, type View } from '@minac/project'
import { hasErrors, type Diagnostic } from '@minac/source'
import type { ResolvedOptions } from '../options/resolve'
import { UsageError } from '../options/usage-error'
import type { Finished } from '../output/manifest'
import { applyRules, withoutIgnored } from '../report/severity'
import { BACKENDS } from '../targets'
import type { Backend } from '../targets/target'
import { printedDialectOf } from '../targets/weapp/downlevel'
import { reportAsClassic, withLoweringHint } from './check-sources'
import { analyse, type AnalysedPart } from './analyse'
import { assemble } from './assemble'
import { checkTypes } from './check-types'
import type { Part, Run } from './run'

export interface Compilation extends Part {
  /** The app, which `project` and `graph` also give, and then any plugin. */
  parts: Part[]
  diagnostics: Diagnostic[]
  /** Absent after an error. */
  output?: Finished
}

function weigh({ found, project, graph }: AnalysedPart<View>, { target, rules }: ResolvedOptions): Diagnostic[] {
  return applyRules(BACKENDS[target].judge?.(found, project, graph) ?? found, graph, rules)
}

/** With `despiteErrors`, there is an output in any case: what could be compiled. */
export async function compileProject(run: Run, despiteErrors = false): Promise<Compilation> {
  const parts = await analyse(run, BACKENDS[run.options.target].emitView)
  const { project, graph, folder, found } = parts[0]
  if (run.options.warnsOfLeftOut && project.diagnostics.length === 0) found.push(...reportLeftOut(project))
  const diagnostics = parts.flatMap((part) => weigh(part, run.options))
  const isWanted = (): boolean => despiteErrors || !hasErrors(diagnostics)
  const output = isWanted() ? assemble(parts, run, diagnostics) : undefined
  return {
    project,
    graph,
    folder,
    parts,
    diagnostics: withoutIgnored(diagnostics, run.options),
    output: isWanted() ? output : undefined,
  }
}

export interface CheckOptions {
  /** Whether to check types. An editor lists the origins of the templates that it shows. */
  types?: boolean | string[]
}

/** Judges the sources as WeChat would take them; for the weapp target, what the build would write. */
export async function checkProject(run: Run, { types = false }: CheckOptions = {}): Promise<Diagnostic[]> {
  const { options } = run
  const judgesOutput = options.target === 'weapp'
  const emitAndKeep: Backend<KeptView>['emitView'] = (file, ...rest) => ({
    ...BACKENDS.weapp.emitView(file, ...rest),
    ...keepIr(file),
  })
  const judgeAndKeep: Backend<KeptView>['emitView'] = (file, _options, reporter, dialect, context) => {
    if (printedDialectOf(dialect, context) !== dialect) reportAsClassic(file, reporter)
    return keepIr(file)
  }
  const parts = await analyse(run, judgesOutput ? emitAndKeep : judgeAndKeep)
  const [app] = parts
  if (app.project.kind === 'library' && app.graph.nodes.size === 1 && app.found.length === 0) {
    throw new UsageError(
      'There is nothing to check in this folder: no app.json or game.json, and no WXML, WXSS or WXS.',
    )
  }
  const diagnostics = parts.flatMap((part) => {
    const { project, graph, files, found } = part
    const faults = judgesOutput
      ? weigh(part, options)
      : applyRules(enforceRefusals(found.map(withLoweringHint), graph), graph, options.rules)
    const lints = lintProject(project, graph, (location) => files.json(run.step, location), judgesOutput)
    const mismatches = checkTypes(part, run, types === true ? undefined : types || [])
    return [...faults, ...applyRules([...lints, ...mismatches], graph, options.rules)]
  })
  if (judgesOutput && !hasErrors(diagnostics)) assemble(parts, run, diagnostics)
  return withoutIgnored(diagnostics, options)
}
