// The target puts the compiled files together.
import type { View } from '@minac/project'
import type { Diagnostic } from '@minac/source'
import { finishOutput, type Finished } from '../output/manifest'
import { applyRules } from '../report/severity'
import { BACKENDS } from '../targets'
import type { Assembly } from '../targets/target'
import type { AnalysedPart } from './analyse'
import type { Run } from './run'

/** Faults that show only now go to `diagnostics`. */
export function assemble(parts: AnalysedPart<View>[], { step, options }: Run, diagnostics: Diagnostic[]): Finished {
  const assembled = parts.map(({ project, graph, folder, files, hasPlan }) => {
    const assembly: Assembly<View> = {
      project,
      graph,
      hasPlugin: parts.length > 1,
      hasPlan,
      options,
      diagnostics: [],
      readAsset: (location) => files.asset(step, location, assembly.diagnostics),
      memo: step.section(`output ${project.kind}`),
    }
    const outputs = BACKENDS[options.target].assemble(assembly)
    const faults = assembly.diagnostics.length > 0 ? applyRules(assembly.diagnostics, graph, options.rules) : []
    for (const fault of faults) diagnostics.push(fault)
    return { project, folder, outputs }
  })
  return finishOutput(assembled, { options, memo: step.section('file') })
}
