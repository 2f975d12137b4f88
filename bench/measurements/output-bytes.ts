import { gzipSync } from 'node:zlib'
import type { Measurement } from '../measurement.js'
import { compileBothWays } from '../templates.js'

const SIZES = {
  raw: (code: string) => Buffer.byteLength(code),
  gzip: (code: string) => gzipSync(code).length,
}

export const outputBytes: Measurement = {
  name: 'output-bytes',
  method: "the code of `compileTemplates` against wcc's, WXS and helpers included",
  *run(corpus) {
    for (const source of [...corpus.sources, corpus.all]) {
      const code = compileBothWays(source)
      for (const [kind, sizeOf] of Object.entries(SIZES)) {
        const [minac, official] = [sizeOf(code.minac) / 1000, sizeOf(code.official) / 1000]
        yield { label: `${source.name}, ${kind}`, unit: 'kB', minac, official, ratio: minac / official }
      }
    }
  },
}
