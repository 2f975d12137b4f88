// What the cache costs a build that finds none.
import fs from 'node:fs'
import path from 'node:path'
import { MINAC_CLI } from '../../test/conformance/minac.js'
import { REAL_SOURCES } from '../../test/conformance/real-sources.js'
import type { Corpus } from '../corpus.js'
import { alternate, type Measurement } from '../measurement.js'
import { NODES, officialCommands, timeCommands } from '../processes.js'

const SAMPLING = { rounds: 11, warmUps: 1 }

function copyOf(source: string, corpus: Corpus): string {
  const root = corpus.freshFolder()
  fs.cpSync(source, root, { recursive: true })
  return root
}

function timeFirstBuild(node: string, root: string, flags: string[]): Promise<number> {
  fs.rmSync(path.join(root, '.minac'), { recursive: true, force: true })
  return timeCommands([[node, MINAC_CLI, 'build', root, ...flags]], root)
}

export const coldViews: Measurement = {
  name: 'cold-views',
  method: 'the first `minac build` of all four, which saves its cache, against wcc followed by wcsc',
  async *run(corpus) {
    const root = copyOf(corpus.all.root, corpus)
    const official = (): Promise<number> => timeCommands(officialCommands(corpus.all, corpus), corpus.all.root)
    for (const [label, node] of NODES) {
      yield {
        label,
        unit: 'ms',
        ...(await alternate({ minac: () => timeFirstBuild(node, root, []), official }, SAMPLING)),
      }
    }
  },
}

export const firstBuild: Measurement = {
  name: 'first-build',
  method: 'a first build, which saves its cache, against the same build with `--no-cache`',
  peer: '--no-cache',
  async *run(corpus) {
    const cases = [
      { name: 'all four', root: copyOf(corpus.all.root, corpus), flags: [] },
      { name: 'Wux for weapp', root: copyOf(REAL_SOURCES.wux!, corpus), flags: ['--target', 'weapp'] },
    ]
    for (const [version, node] of NODES) {
      for (const { name, root, flags } of cases) {
        const sides = {
          minac: () => timeFirstBuild(node, root, flags),
          official: () => timeFirstBuild(node, root, [...flags, '--no-cache']),
        }
        yield { label: `${name}, ${version}`, unit: 'ms', ...(await alternate(sides, SAMPLING)) }
      }
    }
  },
}
