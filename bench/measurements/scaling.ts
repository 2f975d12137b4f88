import fs from 'node:fs'
import path from 'node:path'
import { listSources } from '../../test/conformance/files.js'
import type { Corpus, Source } from '../corpus.js'
import { alternate, type Measurement, type Row } from '../measurement.js'
import { minacCommands, timeCommands } from '../processes.js'
import { canMeasureMemory, peakMegabytes } from './peak-memory.js'

const FACTOR = 10
/** Large enough that starting Node is a small part of the time. */
const FILE_BYTES = 500_000

function sourceIn(root: string): Source {
  return { name: root, root, ...listSources(root) }
}

function copiesOf(corpus: Corpus, count: number): Source {
  const root = corpus.freshFolder()
  for (let i = 0; i < count; i++) fs.cpSync(corpus.all.root, path.join(root, String(i)), { recursive: true })
  return sourceIn(root)
}

/** Real files without references, one after another. */
function oneFileOf(corpus: Corpus, language: 'wxml' | 'wxs' | 'wxss', count: number): Source {
  const texts = corpus.all[`${language}List`].map((file) => fs.readFileSync(path.join(corpus.all.root, file), 'utf8'))
  const alone = texts.filter(
    (text) => text.length < FILE_BYTES / 10 && !/<import|<include|<wxs|@import|require\(/.test(text),
  )
  let text = ''
  for (let i = 0; Buffer.byteLength(text) < FILE_BYTES; i++)
    text += `${alone[i % alone.length]}\n${language === 'wxs' ? ';' : ''}`
  const root = corpus.freshFolder()
  fs.writeFileSync(path.join(root, `large.${language}`), text.repeat(count))
  return sourceIn(root)
}

async function* compare(label: string, make: (count: number) => Source, corpus: Corpus): AsyncIterable<Row> {
  const [large, small] = [make(FACTOR), make(1)]
  const sides = (measure: typeof timeCommands | typeof peakMegabytes): Parameters<typeof alternate>[0] => ({
    minac: () => measure(minacCommands(large, corpus), large.root),
    official: () => measure(minacCommands(small, corpus), small.root),
  })
  yield { label, unit: 'ms', ...(await alternate(sides(timeCommands), { rounds: 3, warmUps: 0 })) }
  if (!canMeasureMemory()) return
  yield { label: `${label}, memory`, unit: 'MB', ...(await alternate(sides(peakMegabytes), { rounds: 1, warmUps: 0 })) }
}

export const scaling: Measurement = {
  name: 'scaling',
  method: 'the whole `minac build` process on ten times the input, against itself on that input once',
  peer: 'minac, once',
  async *run(corpus) {
    yield* compare('all four', (count) => copiesOf(corpus, count), corpus)
    for (const language of ['wxml', 'wxs', 'wxss'] as const) {
      yield* compare(`one 0.5 MB .${language}`, (count) => oneFileOf(corpus, language, count), corpus)
    }
  },
}
