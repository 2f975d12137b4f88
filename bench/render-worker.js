// Runs one side's compiled templates, and answers each message with the milliseconds of one pass over the jobs.
// A thread has a real global object, where a `vm` context's interceptors would slow each read of a global, and its own
// prototypes, which wcc's code changes. This file is JavaScript because tsx does not reach threads on Node 20.
import { parentPort, workerData } from 'node:worker_threads'

// Long enough to take in the garbage collection that rendering causes.
const SAMPLE_MILLISECONDS = 100

const quiet = () => {}
Object.assign(globalThis, {
  window: globalThis,
  __webview_engine_version__: 0.02,
  console: { log: quiet, info: quiet, warn: quiet, error: quiet },
})

const lookUp = new Function(workerData.body)()
const jobs = workerData.jobs.map(({ file, data }) => ({
  file,
  data: JSON.parse(JSON.stringify(data)),
  render: lookUp(file),
}))

for (const { file, data, render } of jobs) {
  if (!Array.isArray(render(data)?.children)) throw new Error(`${file} rendered no tree`)
}

parentPort.on('message', () => {
  const start = performance.now()
  let passes = 0
  do {
    for (const { render, data } of jobs) render(data)
    passes += 1
  } while (performance.now() - start < SAMPLE_MILLISECONDS)
  parentPort.postMessage((performance.now() - start) / passes)
})
