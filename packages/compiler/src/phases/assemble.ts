// The target puts the compiled files together.
import type { View } from '@minac/project'
import type { Diagnostic } from '@minac/source'
import { finishOutput, type Finished } from '../output/manifest'
import { applyRules } from '../report/severity'
import { BACKENDS } from '../targets'
import type { Assembly } from '../targets/target'
import type { AnalysedPart, Run } from './analyse'

/** Faults that show only now go to `diagnostics`. */
export function assemble(parts: AnalysedPart<View>[], run: Run, diagnostics: Diagnostic[]): Finished {
  const { options } = run
  const assembled = parts.map(({ project, graph, folder, loader, cache }) => {
    const assembly: Assembly<View> = {
      project,
      graph,
      hasPlugin: parts.length > 1,
      options,
      diagnostics: [],
      readAsset: (location) => loader.asset(location, assembly.diagnostics),
      memo: (key, inputs, make) => cache.get(`output ${key}`, inputs, make),
    }
    const outputs = BACKENDS[options.target].assemble(assembly)
    for (const diagnostic of applyRules(assembly.diagnostics, graph, options.rules)) diagnostics.push(diagnostic)
    return { project, folder, outputs }
  })
  return finishOutput(assembled, { options, memo: (key, inputs, make) => run.cache.get(`file ${key}`, inputs, make) })
}
