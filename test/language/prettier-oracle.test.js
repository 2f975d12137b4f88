// wcc and wcsc must make the same of a file before and after it is formatted. MINAC_SEED and MINAC_RUNS make a long run.
import fs from 'node:fs'
import path from 'node:path'
import { parse } from 'acorn'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { listCaseFiles, loadCases, printCase } from '../conformance/cases.js'
import { listSources, withFolder } from '../conformance/files.js'
import { styleObserver } from '../conformance/observe.js'
import { official, officialCanRun } from '../conformance/official.js'
import { REAL_SOURCES } from '../conformance/real-sources.js'
import { expressionProgram } from '../generators/expressions.js'
import { templateProgram } from '../generators/templates.js'
import { wxsProgram } from '../generators/wxs-programs.js'
import { formatAll } from './formatter.js'

const seed = Number(process.env.MINAC_SEED ?? 1)
const numRuns = Number(process.env.MINAC_RUNS ?? 15)

/** These helpers take a line and a column last, for their warnings. */
const PLACE = /(?<=\b_(?:w|ai)\(.*),\d+,\d+(?=\))/g

function withoutSpelling(key, value) {
  if (['start', 'end', 'raw'].includes(key)) return undefined
  return Array.isArray(value) ? value.filter((node) => node?.type !== 'EmptyStatement') : value
}

/** The lines of wcc's output, which stand for every render with any data. */
function templateCode(root, lists) {
  // A file's table of values. An entry that is spelt like an earlier one refers to that.
  const table = []
  return official
    .wxmlToJs(root, lists)
    .split('\n')
    .map((line) => {
      if (line.startsWith('function gz$gwx')) table.length = 0
      if (line.startsWith('function np_')) return JSON.stringify(parse(line, { ecmaVersion: 2020 }), withoutSpelling)
      if (!line.startsWith('Z(')) return line.includes('_w(') || line.includes('_ai(') ? line.replace(PLACE, '') : line
      table.push(new Function('z', 'a', `return ${line.slice(1)}`)(table, 'join'))
      return JSON.stringify(table.at(-1))
    })
}

function officialResults(files) {
  return withFolder(files, (root) => {
    const lists = listSources(root)
    const observe = lists.wxssList.length > 0 && styleObserver(official.wxssToJs(root, lists))
    const styles = lists.wxssList.flatMap((file) => observe(file).flatMap(({ lines }) => [file, ...lines]))
    return [...(lists.wxmlList.length > 0 ? templateCode(root, lists) : []), ...styles]
  })
}

/** Gives the files that the safety net keeps. */
async function expectSameResults(sources, options) {
  const { files, unstable, kept } = await formatAll(sources, options)
  expect(unstable).toEqual([])
  const [before, after] = [sources, files].map(officialResults)
  const at = before.findIndex((line, index) => line !== after[index])
  expect(after[at]).toBe(before[at])
  expect(after).toHaveLength(before.length)
  return kept
}

function readSources(root) {
  const files = Object.values(listSources(root)).flat()
  return Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(root, file), 'utf8')]))
}

const styles = fc.record({
  printWidth: fc.constantFrom(80, 20, 120),
  useTabs: fc.boolean(),
  semi: fc.boolean(),
  singleQuote: fc.boolean(),
  bracketSpacing: fc.boolean(),
  bracketSameLine: fc.boolean(),
  endOfLine: fc.constantFrom('lf', 'crlf'),
})

describe.skipIf(!officialCanRun())(
  'formatting changes nothing for wcc and wcsc (skipped where they cannot run)',
  () => {
    test.each(Object.entries(REAL_SOURCES))('every file of %s', async (_name, root) => {
      expect(await expectSameResults(readSources(root))).toEqual([])
    })

    test('the conformance cases', async () => {
      const cases = listCaseFiles().flatMap(loadCases)
      // To the formatter, an unclosed comment is an error.
      const accepted = cases.filter(({ rejects, title }) => !rejects && !title.includes('unclosed comment'))
      const sample = process.env.MINAC_RUNS ? accepted : accepted.filter((_, index) => index % 8 === seed % 8)
      expect(sample.length).toBeGreaterThan(10)
      for (const { title, files } of sample) {
        await expectSameResults(files).catch((error) => expect.soft(error.message, title).toBe(''))
      }
    })

    test.for([
      ['binding expressions', expressionProgram],
      ['templates in several files', templateProgram],
      ['WXS programs', wxsProgram],
    ])('generated %s', { timeout: Math.max(120_000, numRuns * 1000) }, async ([, programs]) => {
      let keptCount = 0
      for (const [program, options] of fc.sample(fc.tuple(programs, styles), { seed, numRuns })) {
        const kept = await expectSameResults(program.files, options).catch((error) =>
          expect.fail(`${printCase({ title: JSON.stringify(options), ...program })}\n${error.message}`),
        )
        if (kept.length > 0) keptCount++
      }
      // To format nothing would be safe too.
      expect(keptCount).toBeLessThan(numRuns / 5)
    })
  },
)
