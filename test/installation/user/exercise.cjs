const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const path = require('node:path')
const { rollup } = require('rollup')
const webpack = require('webpack')

/** Uses minac's four modules, however they were loaded. */
module.exports = async function exercise(minac, runtime, WebpackPlugin, rollupPlugin) {
  const { diagnostics } = await minac.build({ root: 'shop', outDir: 'out/gwx' })
  assert.deepEqual(diagnostics, [])
  const worker = runtime.openApp('out/gwx').createWorker('workers/quote.js')
  worker.postMessage({ total: 100 })
  assert.equal((await new Promise(worker.onMessage)).due, 900)
  await worker.terminate()

  const output = { path: path.resolve('out'), filename: 'webpack.cjs' }
  await new Promise((done) =>
    webpack({ mode: 'none', entry: './main.js', output, plugins: [new WebpackPlugin()] }, done),
  )
  await (await rollup({ input: 'main.js', plugins: [rollupPlugin()] })).write({ file: 'out/rollup.cjs', format: 'cjs' })
  for (const bundle of ['out/webpack.cjs', 'out/rollup.cjs']) {
    assert.equal(execFileSync(process.execPath, [bundle], { encoding: 'utf8' }), 'wx-page\n')
  }
}
