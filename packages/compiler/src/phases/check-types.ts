// Loads the type check, which no other command pays for.
import type { KeptView } from '@minac/check'
import type * as Types from '@minac/check/types'
import { findTool, loadBundle } from '@minac/project'
import { diagnosticAt, startOfFile, type Diagnostic } from '@minac/source'
import type { AnalysedPart } from './analyse'
import type { Run } from './run'

/** Version 7 is a native program, and has none of the API. */
function hasApi(require: NodeJS.Require | undefined): require is NodeJS.Require {
  try {
    return /^[56]\./.test((require!('typescript/package.json') as { version: string }).version)
  } catch {
    return false
  }
}

/** What `--types` adds. An editor lists the origins of the templates that it shows, and works without TypeScript too. */
export function checkTypes(
  { project, graph, files }: AnalysedPart<KeptView>,
  { step, options }: Run,
  only?: string[],
): Diagnostic[] {
  if (only?.length === 0) return []
  const require = [options.root, __dirname].map((root) => findTool(step.host, root, 'typescript')).find(hasApi)
  if (!require) {
    const details = { purpose: '`--types`', name: 'typescript@6' }
    return only ? [] : [diagnosticAt(startOfFile(project.config.source.origin), 'missing-tool', details)]
  }
  return loadBundle<typeof Types>('check-types').checkTypes(project, graph, (file) => files.json(step, file), {
    typescript: () => require('typescript') as Types.TypeScript,
    step,
    externals: options.externals,
    only,
  })
}
