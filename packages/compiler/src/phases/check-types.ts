// Loads the type check and TypeScript, which no other command pays for.
import type { KeptView } from '@minac/check'
import type * as Types from '@minac/check/types'
import { loadBundle, loadTool } from '@minac/project'
import { diagnosticAt, startOfFile, type Diagnostic } from '@minac/source'
import type { AnalysedPart } from './analyse'
import type { Run } from './run'

/** Version 7 is a native program, and has none of this API. */
function hasApi(typescript: Partial<Types.TypeScript> | undefined): typescript is Types.TypeScript {
  return typeof typescript?.createSourceFile === 'function' && Number.parseInt(typescript.version!) >= 5
}

function loadTypeScript({ step: { host }, options }: Run): Types.TypeScript | undefined {
  for (const root of [options.root, __dirname]) {
    const typescript = loadTool<Types.TypeScript>(host, root, 'typescript')
    if (hasApi(typescript)) return typescript
  }
  return undefined
}

/**
 * What `--types` adds for one part, or only for its template at the path `only`. What was parsed stays in the part's
 * cache, so with the same cache a later call is quick.
 */
export function checkTypes(part: AnalysedPart<KeptView>, run: Run, only?: string): Diagnostic[] {
  const { project, graph, files } = part
  const typescript = loadTypeScript(run)
  if (!typescript) {
    const details = { purpose: '`--types`', name: 'typescript@6' }
    return [diagnosticAt(startOfFile(project.config.source.origin), 'missing-tool', details)]
  }
  return loadBundle<typeof Types>('check-types').checkTypes(project, graph, (file) => files.json(run.step, file), {
    typescript,
    memo: (key, inputs, make) => run.step.get(`types ${project.kind} ${key}`, inputs, ({ host }) => make(host)),
    externals: run.options.externals,
    only,
  })
}

/** For an editor, which works without TypeScript too. */
export function checkTypesOf(origins: string[], part: AnalysedPart<KeptView>, run: Run): Diagnostic[] {
  if (origins.length === 0) return []
  const templates = [...part.graph.nodes.values()].filter(({ origin }) => origins.includes(origin))
  return templates.flatMap(({ path }) => checkTypes(part, run, path)).filter(({ code }) => code !== 'missing-tool')
}
