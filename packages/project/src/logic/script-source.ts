import type { LogicModule } from '@minac/ir'
import type { SourceFile } from '@minac/source'
import { GeneratedSource } from '../files/generated-source'
import { sourceMapOf, type Code } from './esbuild'

export interface ScriptCode extends Code {
  /** How many lines were put before the code that the map describes. */
  addedLines?: number
}

/** A compiled script. `compiled` is plain data, and with the input it is enough to make this again. */
export class ScriptSource extends GeneratedSource {
  constructor(
    input: SourceFile,
    readonly compiled: ScriptCode,
  ) {
    const { code, map, addedLines = 0 } = compiled
    super(input, code, () => sourceMapOf(input.text, map).replace(/"mappings":\s*"/, `$&${';'.repeat(addedLines)}`))
  }
}

export type ModuleFacts = Omit<LogicModule, 'source' | 'mappedOffsets' | 'strings'>

export function logicModuleOf(source: ScriptSource, facts: ModuleFacts): LogicModule {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, and at once
  const strings: LogicModule['strings'] = () => (require('./scan') as typeof import('./scan')).stringsIn(source.text)
  return { source, mappedOffsets: () => source.mappedOffsets(), strings, ...facts }
}
