import { kindOf, type Host, type OutputTest } from '@minac/project'
import { decode, isReadable, joinPaths } from '@minac/source'
import { LEDGER_NAME, parseLedger } from './ledger'

/** What is no source: the whole of this build's output folder, and of any earlier one, the files that minac wrote. */
export function outputsIn(host: Host, outDir: string): OutputTest {
  return {
    isOutputFolder: (folder) => folder === outDir,
    writtenBelow(folder) {
      const file = joinPaths(folder, LEDGER_NAME)
      const content = kindOf(host, file) === 'file' && host.read(file)
      if (!isReadable(content)) return []
      return [LEDGER_NAME, ...parseLedger(decode(content).text).keys()]
    },
  }
}
