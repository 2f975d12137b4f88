import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { runJest } from '../support/jest.js'
import { makeFolder, REPOSITORY } from '../support/project.js'

test("glass-easel's own tests/tmpl suite passes with minac as its compiler", { timeout: 300_000 }, () => {
  // Jest runs nothing inside node_modules, so the suite is copied out.
  const rootDir = makeFolder()
  for (const folder of ['src', 'tests/base', 'tests/tmpl']) {
    fs.cpSync(path.join(REPOSITORY, 'node_modules/glass-easel', folder), path.join(rootDir, folder), {
      recursive: true,
    })
  }
  const installed = (name) => path.join(REPOSITORY, 'node_modules', name)
  const tsconfig = { target: 'es2020', module: 'commonjs', useDefineForClassFields: false }
  const config = {
    rootDir,
    testEnvironment: installed('jest-environment-jsdom'),
    transform: { '\\.ts$': [installed('ts-jest'), { tsconfig, diagnostics: false }] },
    moduleNameMapper: { '^glass-easel-template-compiler$': path.join(import.meta.dirname, 'upstream/compiler.cjs') },
  }
  const outputFile = path.join(rootDir, 'results.json')
  const { stderr } = runJest(config, ['--json', '--outputFile', outputFile, '--no-cache'])
  const { numTotalTests, testResults } = JSON.parse(fs.readFileSync(outputFile, 'utf8'))
  const failed = testResults.flatMap(({ assertionResults }) =>
    assertionResults.filter(({ status }) => status !== 'passed'),
  )
  expect(numTotalTests, stderr).toBe(234)
  expect(
    failed.map(({ title }) => title),
    stderr.replace(/^ +at .*\n/gm, ''),
  ).toEqual([])
})
