import { alternate, type Measurement } from '../measurement.js'
import { minacCommands, officialCommands, timeCommands } from '../processes.js'

export const coldBuild: Measurement = {
  name: 'cold-build',
  method: 'the whole `minac build` process against wcc followed by wcsc, each writing to a fresh folder',
  async *run(corpus) {
    for (const source of [...corpus.sources, corpus.all]) {
      const sides = {
        minac: () => timeCommands(minacCommands(source, corpus), source.root),
        official: () => timeCommands(officialCommands(source, corpus), source.root),
      }
      yield { label: source.name, unit: 'ms', ...(await alternate(sides, { rounds: 5, warmUps: 1 })) }
    }
  },
}
