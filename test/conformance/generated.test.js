// Compares minac with wcc on generated programs. For a long run: MINAC_SEED=7 MINAC_RUNS=5000 npx vitest run generated
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { printCase } from './cases.js'
import { compareCase, faultsOf } from './comparison.js'
import { loadMinac } from './minac.js'
import { officialCanRun } from './official.js'
import { expressionProgram } from '../generators/expressions.js'
import { templateProgram } from '../generators/templates.js'
import { wxsProgram } from '../generators/wxs-programs.js'

const seed = Number(process.env.MINAC_SEED ?? 1)
const numRuns = Number(process.env.MINAC_RUNS ?? 60)
// Each attempt starts wcc, so shrinking to the very end could take many minutes.
const MAX_SHRINK_ATTEMPTS = 1500

const minac = loadMinac()
const faultsIn = (program, options) => faultsOf(compareCase(program, minac, { samples: 0, seed, ...options }))

/** The smallest failing program found, as a case to paste into a `.cases` file, followed by the difference. */
function findMismatch(programs, options) {
  let report
  let attempts = 0
  const property = fc.property(programs, (program) => {
    if (report && ++attempts > MAX_SHRINK_ATTEMPTS) return true
    const faults = faultsIn(program, options)
    if (faults) report = `${printCase({ title: `generated from seed ${seed}`, ...program })}\n${faults}`
    return !faults
  })
  const { failed, errorInstance } = fc.check(property, { seed, numRuns })
  if (failed && !report) throw errorInstance
  return report
}

describe.skipIf(!officialCanRun())('generated programs render as with wcc (skipped where it cannot run)', () => {
  test.for([
    ['binding expressions', expressionProgram],
    ['templates in several files', templateProgram],
    ['WXS programs', wxsProgram, { scriptsKeepState: true }],
  ])('%s', { timeout: Math.max(120_000, numRuns * 1000) }, ([, programs, options]) => {
    const mismatch = findMismatch(programs, options)
    if (mismatch) expect.fail(mismatch)
  })
})
