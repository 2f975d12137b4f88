// Measures minac against wcc followed by wcsc. `npm run bench -- render bytes` runs the measurements so named.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { officialCanRun } from '../test/conformance/official.js'
import { createCorpus } from './corpus.js'
import type { Measurement } from './measurement.js'
import { checkTypes } from './measurements/check-types.js'
import { coldBuild } from './measurements/cold-build.js'
import { coldViews, firstBuild } from './measurements/first-build.js'
import { glassEasel } from './measurements/glass-easel.js'
import { lsp, lspDiagnostics } from './measurements/lsp.js'
import { outputBytes } from './measurements/output-bytes.js'
import { peakMemory } from './measurements/peak-memory.js'
import { rebuild } from './measurements/rebuild.js'
import { render } from './measurements/render.js'
import { scaling } from './measurements/scaling.js'
import { treeShaking } from './measurements/tree-shaking.js'
import { update } from './measurements/update.js'
import { uploadBytes } from './measurements/upload-bytes.js'
import { warmBuild } from './measurements/warm-build.js'
import { wideBuilds } from './measurements/wide-builds.js'
import { appAgain, appCold } from './measurements/whole-app.js'
import { printHeading, printMachine, printRow } from './report.js'

const MEASUREMENTS: Measurement[] = [
  coldBuild,
  coldViews,
  firstBuild,
  warmBuild,
  rebuild,
  appCold,
  appAgain,
  peakMemory,
  render,
  update,
  outputBytes,
  scaling,
  wideBuilds,
  uploadBytes,
  treeShaking,
  glassEasel,
  checkTypes,
  lsp,
  lspDiagnostics,
]

async function main(filters: string[]): Promise<void> {
  const chosen = MEASUREMENTS.filter(({ name }) => filters.length === 0 || filters.some((word) => name.includes(word)))
  if (chosen.length === 0)
    throw new Error(`No such measurement. There are: ${MEASUREMENTS.map(({ name }) => name).join(', ')}.`)
  if (!officialCanRun()) throw new Error('wcc and wcsc cannot run here, and every figure is a ratio to them.')

  printMachine()
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'minac-bench-'))
  try {
    const corpus = createCorpus(scratch)
    for (const measurement of chosen) {
      printHeading(measurement)
      for await (const row of measurement.run(corpus)) printRow(row)
    }
  } finally {
    fs.rmSync(scratch, { recursive: true })
  }
}

await main(process.argv.slice(2))
