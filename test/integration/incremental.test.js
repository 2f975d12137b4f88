// However a build, a check, the editor or the preview is brought up to date, it gives what a clean run gives.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { build, createBuilder } from '../../dist/index.cjs'
import { MINAC_CLI } from '../conformance/minac.js'
import { Client } from '../language/client.js'
import { applyEdit, editOrStage, linkTo, makeEditableProject, sampleEdits } from '../support/edits.js'
import { startPreview } from '../support/preview.js'
import { makeFolder, readFolder, stopWhenFinished, whenStampsAreTrusted } from '../support/project.js'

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
const PATIENCE = { timeout: 20_000, interval: 20 }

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
        await whenStampsAreTrusted(root)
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
    await vi.waitFor(isUpToDate, PATIENCE)
  }
})

test.for([{}, { target: 'weapp' }])(
  'after random edits, a check with %j equals a clean one',
  { timeout },
  async (options) => {
    const codes = new Set()
    const property = fc.asyncProperty(history, async (steps) => {
      const root = makeEditableProject()
      const checker = new ProjectBuilder({ root, ...options })
      for (const edits of steps) {
        for (const file of edits.flatMap((change) => applyEdit(root, change))) checker.invalidate(file)
        const clean = await new ProjectBuilder({ root, ...options }).check({ types: true })
        expect(await checker.check({ types: true })).toEqual(clean)
        for (const { code } of clean) codes.add(code)
      }
    })
    await fc.assert(property, { seed, numRuns, endOnFailure: true })
    expect([...codes]).toEqual(expect.arrayContaining(['unknown-tag', 'unknown-name', 'missing-asset']))
  },
)

test('after random edits, saved or not, the editor shows what a clean check finds', { timeout }, async () => {
  // The editor's copy has the open files only in memory; the other has every edit on the disk.
  const [root, saved] = [makeEditableProject(), makeEditableProject()]
  const [template, script] = ['pages/home.wxml', 'pages/home.js']
  const client = await new Client(root).start()
  onTestFinished(() => client.stop())
  for (const file of [template, script]) await client.edit(file, fs.readFileSync(path.join(root, file), 'utf8'))
  const seen = new Set()
  for (const change of sampleEdits(numRuns * 15)) {
    applyEdit(saved, change)
    if ([template, script].includes(change.file)) await client.edit(change.file, change.content)
    else applyEdit(root, change)
    const builder = new ProjectBuilder({ root: saved })
    const clean = await builder.check({ types: [template] })
    // A template that the app does not reach is checked alone, which the command does not do.
    const alone = builder.hasRead(template) ? undefined : client.uriOf(template)
    const expected = clean.map(({ file, start, code }) => `${client.uriOf(file)} ${start.line}:${start.column} ${code}`)
    const shown = () =>
      [...client.diagnostics].flatMap(([uri, found]) =>
        uri === alone
          ? []
          : found.map(({ range: { start }, code }) => `${uri} ${start.line + 1}:${start.character + 1} ${code}`),
      )
    await vi.waitFor(() => expect(shown().sort(), JSON.stringify(change)).toEqual(expected.sort()), PATIENCE)
    seen.add(expected.join())
  }
  expect([client.messages, seen.size > 10]).toEqual([[], true])
})

test('after random edits, the preview serves what a clean build gives', { timeout }, async () => {
  const { root, url } = await startPreview(makeEditableProject())
  const options = { root, target: 'glass-easel', write: false, sourceMap: true, rpx: 'vw', wxapkg: false }
  const served = async (file) => (await fetch(new URL(`/app/${file}`, url))).text()
  const seen = new Set()
  for (const change of sampleEdits(numRuns * 10)) {
    applyEdit(root, change)
    const { output } = await new ProjectBuilder(options, { defersMaps: true }).build()
    const isUpToDate = async () => {
      const hasErrors = !(await (await fetch(url)).text()).includes('"errors":""')
      expect(hasErrors).toBe(!output)
      for (const [file, content] of output?.files ?? [])
        expect((await served(file)).replace(/\n\/\/# sourceMappingURL.*\n$/, ''), file).toBe(String(content))
    }
    await vi.waitFor(isUpToDate, PATIENCE)
    seen.add(output?.files.get('package.js'))
  }
  expect(seen.size).toBeGreaterThan(5)
})
