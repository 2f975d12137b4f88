import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { ESLint } from 'eslint'
import { expect, test } from 'vitest'
import { REPOSITORY, runNode } from '../support/project.js'

test('the generated files are up to date', () => {
  const tsx = createRequire(import.meta.url).resolve('tsx/cli')
  const { stderr, status } = runNode([tsx, 'packages/tooling/src/generate.ts', '--check'], { cwd: REPOSITORY })
  expect([status, stderr]).toEqual([0, ''])
})

test.each([
  ['wxml', '@minac/emit', 1],
  ['emit', '@minac/wxml', 1],
  ['emit', '../../wxml/src/index', 1],
  ['emit', 'node:fs', 1],
  ['cli', '@minac/wxml', 1],
  ['emit', '@minac/ir', 0],
])('the import rule, for %s importing %s, finds %i fault', async (name, request, count) => {
  const filePath = `packages/${name}/src/probe.ts`
  const [{ messages }] = await new ESLint({ cwd: REPOSITORY }).lintText(`export * from '${request}'\n`, { filePath })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('no-restricted-imports'))
})

test.each(['export *', 'export type *'])('`%s` from a file that leads back is a fault', async (keyword) => {
  const filePath = 'packages/source/src/paths.ts'
  const text = `${keyword} from './diagnostics'\n`
  const [{ messages }] = await new ESLint({ cwd: REPOSITORY }).lintText(text, { filePath })
  expect(messages).toMatchObject([
    { ruleId: 'minac/no-cycle', message: expect.stringContaining('diagnostics.ts → paths.ts') },
  ])
})

test.each([
  ['Chevrotain', /performSelfAnalysis\(\) ?\{/],
  ['PostCSS', /checkMissedSemicolon\(tokens\) ?\{\s*let/],
  ['acorn', /\.parseTopLevel ?= ?function/],
  ['Babel', /parseMaybeDecorators|parseDecorators\(/],
])('dist/ holds %s once', (_, pattern) => {
  const dist = path.join(REPOSITORY, 'dist')
  const bundles = fs.readdirSync(dist).filter((name) => name.endsWith('.cjs'))
  expect(bundles.filter((name) => pattern.test(fs.readFileSync(path.join(dist, name), 'utf8')))).toHaveLength(1)
})
