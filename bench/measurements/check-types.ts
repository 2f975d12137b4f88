import fs from 'node:fs'
import path from 'node:path'
import { appWithDynamicTemplates } from '../../test/check/dynamic-templates.js'
import { MINAC_CLI } from '../../test/conformance/minac.js'
import { REAL_SOURCES } from '../../test/conformance/real-sources.js'
import { alternate, type Measurement } from '../measurement.js'
import { timeCommands } from '../processes.js'

export const checkTypes: Measurement = {
  name: 'check-types',
  method: 'the whole `minac check --types` process against a plain `minac check`',
  peer: 'plain check',
  async *run(corpus) {
    const roots = new Map([['Wux', REAL_SOURCES.wux!]])
    for (const count of [100, 1000]) {
      const root = corpus.freshFolder()
      for (const [file, text] of Object.entries(appWithDynamicTemplates(count)))
        fs.writeFileSync(path.join(root, file), text)
      roots.set(`${count} templates that call each other by computed names`, root)
    }
    for (const [label, root] of roots) {
      const check =
        (...flags: string[]) =>
        (): Promise<number> =>
          timeCommands([[process.execPath, MINAC_CLI, 'check', ...flags]], root)
      yield {
        label,
        unit: 'ms',
        ...(await alternate({ minac: check('--types'), official: check() }, { rounds: 5, warmUps: 1 })),
      }
    }
  },
}
