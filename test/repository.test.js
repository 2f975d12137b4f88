import { createRequire } from 'node:module'
import { ESLint } from 'eslint'
import { expect, test } from 'vitest'
import { REPOSITORY, runNode } from './support/project.js'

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
  ['cli', '@minac/source', 1],
  ['emit', '@minac/ir', 0],
])('the import rule, for %s importing %s, finds %i fault', async (name, request, count) => {
  const filePath = `packages/${name}/src/probe.ts`
  const [{ messages }] = await new ESLint({ cwd: REPOSITORY }).lintText(`export * from '${request}'\n`, { filePath })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('no-restricted-imports'))
})
