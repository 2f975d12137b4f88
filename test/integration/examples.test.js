import path from 'node:path'
import { rollup } from 'rollup'
import { expect, test } from 'vitest'
import webpack from 'webpack'
import rollupConfig from '../../examples/bundlers/rollup.config.js'
import webpackConfig from '../../examples/bundlers/webpack.config.js'
import { runJest } from '../support/jest.js'
import { makeFolder, REPOSITORY, runNode } from '../support/project.js'

test('the API example', () => {
  expect(runNode(['examples/api/build.js'], { cwd: REPOSITORY }).stdout).toBe(
    '2 packages, 0 diagnostics\nHello, world\n',
  )
})

test('the webpack example', async () => {
  const output = { ...webpackConfig.output, path: makeFolder() }
  await new Promise((resolve) => webpack({ ...webpackConfig, output }, resolve))
  expect(runNode([path.join(output.path, 'main.cjs')]).stdout).toBe('page ¥68.00\n')
})

test('the Rollup example', async () => {
  const dir = makeFolder()
  await (await rollup(rollupConfig)).write({ ...rollupConfig.output, dir })
  expect(runNode([path.join(dir, 'main.cjs')]).stdout).toBe('page ¥68.00\n')
})

test('the Jest example', () => {
  const { status, stderr } = runJest('examples/jest/jest.config.cjs')
  expect(status, stderr).toBe(0)
})
