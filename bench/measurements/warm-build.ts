import { loadMinac } from '../../test/conformance/minac.js'
import { alternate, milliseconds, type Measurement } from '../measurement.js'
import { officialCommands, timeCommands } from '../processes.js'
import { throwOnErrors } from '../templates.js'

export const warmBuild: Measurement = {
  name: 'warm-build',
  method:
    'a full `build({ root, write: false })` in a process that has built ten times before, against wcc followed by wcsc',
  async *run(corpus) {
    const { build } = loadMinac()
    const { name, root } = corpus.all
    const sides = {
      minac: () => milliseconds(async () => throwOnErrors((await build({ root, write: false })).diagnostics)),
      official: () => timeCommands(officialCommands(corpus.all, corpus), root),
    }
    yield { label: name, unit: 'ms', ...(await alternate(sides, { rounds: 7, warmUps: 10 })) }
  },
}
