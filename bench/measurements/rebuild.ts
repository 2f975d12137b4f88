import fs from 'node:fs'
import path from 'node:path'
import { loadMinac } from '../../test/conformance/minac.js'
import { alternate, milliseconds, type Measurement } from '../measurement.js'
import { officialCommands, timeCommands } from '../processes.js'
import { throwOnErrors } from '../templates.js'

const EDITS = {
  'vant/cell/index.wxml': (step: number) => `<view>${step}</view>`,
  'vant/common/index.wxss': (step: number) => `.edit-${step} { top: 0 }`,
}

export const rebuild: Measurement = {
  name: 'rebuild',
  method: "a builder's build of all four after one edit, written to disk, against a full run of wcc and wcsc",
  async *run(corpus) {
    const root = corpus.freshFolder()
    fs.cpSync(corpus.all.root, root, { recursive: true })
    const builder = loadMinac().createBuilder({ root, outDir: corpus.freshFolder() })
    await builder.build()
    for (const [file, additionAt] of Object.entries(EDITS)) {
      let step = 0
      const minac = (): Promise<number> => {
        fs.appendFileSync(path.join(root, file), additionAt(step++))
        return milliseconds(async () => {
          builder.invalidate(file)
          throwOnErrors((await builder.build()).diagnostics)
        })
      }
      const official = (): Promise<number> => timeCommands(officialCommands(corpus.all, corpus), corpus.all.root)
      yield { label: file, unit: 'ms', ...(await alternate({ minac, official }, { rounds: 9, warmUps: 3 })) }
    }
    await builder.close()
  },
}
