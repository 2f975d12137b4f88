// However a build is brought up to date, it gives what a clean build gives.
import { spawn } from 'node:child_process'
import { setTimeout } from 'node:timers/promises'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { build, createBuilder } from '../../dist/index.cjs'
import { MINAC_CLI } from '../conformance/minac.js'
import { applyEdit, editOrStage, linkTo, makeEditableProject, sampleEdits } from '../support/edits.js'
import { makeFolder, readFolder, stopWhenFinished } from '../support/project.js'

const seed = Number(process.env.MINAC_SEED ?? 1)
const numRuns = Number(process.env.MINAC_RUNS ?? 8)
const history = fc.array(fc.array(editOrStage, { minLength: 1, maxLength: 2 }), { minLength: 15, maxLength: 15 })
const SET_UPS = [
  { target: 'gwx' },
  { target: 'glass-easel', isLinked: true },
  { target: 'weapp' },
  { target: 'weapp', postcss: true, isLinked: true },
]
const timeout = Math.max(120_000, numRuns * 5000)

test.for(SET_UPS)(
  'after random edits, a builder with %j equals a clean build',
  { timeout },
  async ({ isLinked, ...options }) => {
    let succeeded = 0
    const property = fc.asyncProperty(history, async (steps) => {
      const [root, outDir] = [isLinked ? linkTo(makeEditableProject()) : makeEditableProject(), makeFolder()]
      const told = createBuilder({ root, outDir, ...options })
      // As the watcher and the bundlers use it: it is built only if it finds a change itself.
      const untold = new ProjectBuilder({ root, outDir, ...options, write: false })
      await told.build()
      let found = await untold.build()
      for (const edits of steps) {
        for (const file of edits.flatMap((change) => applyEdit(root, change))) told.invalidate(file)
        const cleanDir = makeFolder()
        const clean = await build({ root, outDir: cleanDir, ...options })
        expect(await told.build()).toEqual(clean)
        if (untold.rescan() || edits.some(({ stage }) => stage)) found = await untold.build()
        expect(found.diagnostics).toEqual(clean.diagnostics)
        expect(Object.fromEntries(found.output?.files ?? [])).toEqual(clean.files)
        expect(untold.rescan()).toBe(false)
        if (clean.manifest.packages.length === 0) continue
        expect(readFolder(outDir)).toEqual(readFolder(cleanDir))
        succeeded++
      }
    })
    await fc.assert(property, { seed, numRuns, endOnFailure: true })
    expect(succeeded).toBeGreaterThan(numRuns * 4)
  },
)

test.for(SET_UPS)(
  'after random edits, a build with %j from the disk cache equals a clean build',
  { timeout },
  async ({ isLinked, ...options }) => {
    let withoutGraph = 0
    const property = fc.asyncProperty(history, async (steps) => {
      const [root, outDir] = [isLinked ? linkTo(makeEditableProject()) : makeEditableProject(), makeFolder()]
      for (const edits of steps) {
        for (const change of edits) applyEdit(root, change)
        // What was written a moment ago is not trusted to have its last stamp, and would never take the short ways.
        await setTimeout(25)
        const cleanDir = makeFolder()
        const clean = await build({ root, outDir: cleanDir, ...options })
        let hasWalked = false
        const onProgress = () => (hasWalked = true)
        // As each run of the command line does it.
        const { diagnostics, manifest } = await new ProjectBuilder({
          root,
          outDir,
          ...options,
          cache: true,
          onProgress,
        }).update()
        expect(diagnostics).toEqual(clean.diagnostics)
        expect(await build({ root, outDir, ...options, cache: true, write: false })).toEqual(clean)
        if (clean.manifest.packages.length === 0) continue
        expect([manifest, readFolder(outDir)]).toEqual([clean.manifest, readFolder(cleanDir)])
        if (!hasWalked) withoutGraph++
      }
    })
    await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 2), endOnFailure: true })
    expect(withoutGraph > 0).toBe(!options.postcss)
  },
)

test('after random edits, --watch has written what a clean build writes', async () => {
  const [root, outDir] = [makeEditableProject(), makeFolder()]
  const child = spawn(process.execPath, [MINAC_CLI, 'build', root, '--watch', '-o', outDir, '--format', 'json'])
  stopWhenFinished(child)
  let log = ''
  child.stdout.on('data', (chunk) => (log += chunk))
  for (const change of sampleEdits(40)) {
    applyEdit(root, change)
    const cleanDir = makeFolder()
    const { diagnostics, manifest } = await build({ root, outDir: cleanDir })
    const isUpToDate = () => {
      expect(JSON.parse(log.trimEnd().split('\n').at(-1))).toEqual({ diagnostics, manifest })
      if (manifest.packages.length > 0) expect(readFolder(outDir)).toEqual(readFolder(cleanDir))
    }
    await vi.waitFor(isUpToDate, { timeout: 20_000, interval: 20 })
  }
})
