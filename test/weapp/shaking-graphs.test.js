// Random graphs of modules do the same in Node as when they are shaken.
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { moduleGraph, printGraph } from '../generators/module-graphs.js'
import { buildCleanly, program } from '../support/app.js'
import { makeFolder } from '../support/project.js'
import { runUpload } from './upload.js'

const seed = Number(process.env.MINAC_SEED ?? 1)
const numRuns = Number(process.env.MINAC_RUNS ?? 60)

/** In a thread, since Vitest would load the modules by rules of its own. */
async function runInNode(root) {
  const code = `const logged = []
    globalThis.log = (value) => logged.push(JSON.stringify(value))
    import(${JSON.stringify(pathToFileURL(path.join(root, 'app.js')))})
      .then(() => require('node:worker_threads').parentPort.postMessage(logged))`
  const [logged] = await once(new Worker(code, { eval: true, execArgv: [] }), 'message')
  return logged.map((text) => text && JSON.parse(text))
}

test('shaken modules give what Node gives', { timeout: Math.max(120_000, numRuns * 2000) }, async () => {
  let shakenCount = 0
  const property = fc.asyncProperty(moduleGraph, async (graph) => {
    const files = printGraph(graph)
    const root = makeFolder(program({}, files))
    const { outDir, files: output } = await buildCleanly(root, { target: 'weapp' })
    const shown = Object.entries(files).flatMap(([name, text]) => (name.endsWith('js') ? `---- ${name}\n${text}` : []))
    expect(await runUpload(outDir, ['app.js']), shown.join('\n')).toEqual(await runInNode(root))
    if (Object.keys(output).filter((name) => name.startsWith('miniprogram_npm/')).length < 6) shakenCount++
    fs.rmSync(root, { recursive: true })
  })
  await fc.assert(property, { seed, numRuns })
  expect(shakenCount).toBeGreaterThan(numRuns / 4)
})
