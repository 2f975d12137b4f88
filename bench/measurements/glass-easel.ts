// The glass-easel target against glass-easel-template-compiler, on the runtime that both compile for.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { createWindow, minacCode, peerCode } from '../../test/glass-easel/mount.js'
import type { Source } from '../corpus.js'
import { createLongList, LONG_LIST_JOB } from '../long-list.js'
import { alternate, milliseconds, type Measurement, type Row } from '../measurement.js'
import { timeCommands } from '../processes.js'
import { readTemplates } from '../templates.js'

const COLD_SCRIPT = fileURLToPath(new URL('../compile-once.cjs', import.meta.url))
const UPDATES_PER_SAMPLE = 40
const { rows } = LONG_LIST_JOB.data

const UPDATES: Record<string, (step: number) => object> = {
  'one field of one row': (step) => ({ [`rows[${step % rows.length}].name`]: `Name ${step}` }),
  'a field that every row reads': (step) => ({ chosen: step }),
  'the whole list': (step) => ({ rows: step % 2 ? rows : rows.slice(1) }),
}

async function* compileTimes(source: Source, scratch: string): AsyncIterable<Row> {
  const files = readTemplates(source)
  const input = path.join(scratch, 'files.json')
  fs.writeFileSync(input, JSON.stringify(files))
  const once = (side: string) => () => timeCommands([[process.execPath, COLD_SCRIPT, side, input]], scratch)
  const cold = { minac: once('minac'), official: once('peer') }
  yield { label: 'compile, cold', unit: 'ms', ...(await alternate(cold, { rounds: 7, warmUps: 1 })) }
  const warm = {
    minac: () => milliseconds(() => minacCode(files)),
    official: () => milliseconds(() => peerCode(files)),
  }
  yield { label: 'compile, warm', unit: 'ms', ...(await alternate(warm, { rounds: 15, warmUps: 15 })) }
}

function* sizes(source: Source): Iterable<Row> {
  const files = readTemplates(source)
  const codes = [minacCode(files), peerCode(files)].map((code) => Buffer.from(code))
  for (const [label, bytes] of Object.entries({ bytes: codes, 'bytes, gzip': codes.map((code) => gzipSync(code)) })) {
    const [minac, official] = bytes.map(({ length }) => length / 1000) as [number, number]
    yield { label, unit: 'kB', minac, official, ratio: minac / official }
  }
}

async function* updateTimes(list: Source): AsyncIterable<Row> {
  const files = readTemplates(list)
  for (const [label, changeAt] of Object.entries(UPDATES)) {
    const side = (code: string): (() => Promise<number>) => {
      const { window, mount } = createWindow()
      const { setData } = mount(window.eval(code).list!, LONG_LIST_JOB.data)
      let step = 0
      const update = (): void => {
        for (let i = 0; i < UPDATES_PER_SAMPLE; i++) setData(changeAt(step++))
      }
      return async () => (await milliseconds(update)) / UPDATES_PER_SAMPLE
    }
    const sides = { minac: side(minacCode(files)), official: side(peerCode(files)) }
    yield { label, unit: 'ms', ...(await alternate(sides, { rounds: 9, warmUps: 3 })) }
  }
}

export const glassEasel: Measurement = {
  name: 'glass-easel',
  method: 'the templates and WXS of all four sources; then one `setData` on a 1,000-row list, in jsdom',
  peer: 'its compiler',
  async *run(corpus) {
    yield* compileTimes(corpus.all, corpus.freshFolder())
    yield* sizes(corpus.all)
    yield* updateTimes(createLongList(corpus))
  },
}
