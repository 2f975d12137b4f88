import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { build } from '../../dist/index.cjs'
import { MINAC_CLI } from '../conformance/minac.js'
import { buildCleanly, page, program } from '../support/app.js'
import { install, makeFolder, placesOf, readFolder, runNode, writeFiles } from '../support/project.js'

const withSubpackage = program(
  { subpackages: [{ root: 'sub', pages: ['p'] }] },
  { ...page('sub/p'), 'img/a.png': 'one' },
)

test('two builds in different folders are the same byte for byte', async () => {
  const files = program({ usingComponents: { b: '@vant/weapp/button' } }, { 'app.js': "App(require('redux'))" })
  const outputs = []
  for (const folder of ['a', '深 层/b/c']) {
    const root = path.join(makeFolder(), folder)
    writeFiles(root, files)
    const { outDir } = await buildCleanly(install(root, '@vant/weapp', 'redux'), { sourceMap: true, wxapkg: true })
    outputs.push(readFolder(outDir))
    expect(JSON.stringify(outputs)).not.toMatch(/minac-test-|深 层/)
  }
  expect(outputs[1]).toEqual(outputs[0])
})

describe('nothing is lost', () => {
  test('a failed build leaves the last output whole', async () => {
    const root = makeFolder(withSubpackage)
    const { outDir } = await buildCleanly(root)
    const before = readFolder(outDir)
    writeFiles(root, { 'img/a.png': 'two', 'sub/p.wxml': '<view>' })
    expect((await build({ root })).files).toEqual({})
    expect(readFolder(outDir)).toEqual(before)
  })

  test.each(['writeFileSync', 'renameSync'])('a build killed in %s is mended by the next', async (step) => {
    const root = makeFolder(withSubpackage)
    const { outDir } = await buildCleanly(root)
    const before = readFolder(outDir)
    writeFiles(root, { 'img/a.png': 'two', 'app.js': 'App(2)', 'sub/p.js': 'Page(2)' })
    const killer = `const fs = require('fs'), real = fs.${step}; let calls = 0
      fs.${step} = (...args) => (/minac-staging/.test(args[0]) && ++calls === 4 && process.kill(process.pid, 'SIGKILL'), real(...args))`
    const { status } = runNode([
      '-r',
      path.join(makeFolder({ 'kill.cjs': killer }), 'kill.cjs'),
      MINAC_CLI,
      'build',
      root,
    ])
    expect(status).not.toBe(0)
    if (step === 'writeFileSync') expect(readFolder(outDir)).toMatchObject(before)
    await buildCleanly(root)
    expect(readFolder(outDir)).toEqual(readFolder((await buildCleanly(root, { outDir: makeFolder() })).outDir))
  })

  test.skipIf(process.platform === 'win32')('a build interrupted while it renames finishes that first', async () => {
    const root = makeFolder(withSubpackage)
    const { outDir } = await buildCleanly(root)
    writeFiles(root, { 'app.js': 'App(2)', 'sub/p.js': 'Page(2)' })
    const killer = `const fs = require('fs'), real = fs.renameSync
      fs.renameSync = (from, to) => (to.endsWith('app-service.js') && process.kill(process.pid, 'SIGINT'), real(from, to))`
    const { signal } = runNode([
      '-r',
      path.join(makeFolder({ 'kill.cjs': killer }), 'kill.cjs'),
      MINAC_CLI,
      'build',
      root,
    ])
    expect(signal).toBe('SIGINT')
    expect(readFolder(outDir)).toEqual(readFolder((await buildCleanly(root, { outDir: makeFolder() })).outDir))
  })

  test.skipIf(process.platform === 'win32')('a watcher stops for a signal that comes just after it has written', () => {
    // Two turns after the first rename is the moment before a single build lets go of its listeners.
    const killer = `const fs = require('fs'), real = fs.renameSync; let calls = 0
      const kill = () => setImmediate(() => setImmediate(() => process.kill(process.pid, 'SIGTERM')))
      fs.renameSync = (...args) => (calls++ || kill(), real(...args))`
    const preload = path.join(makeFolder({ 'kill.cjs': killer }), 'kill.cjs')
    const args = ['-r', preload, MINAC_CLI, 'build', makeFolder(program()), '--watch']
    expect(runNode(args, { timeout: 30_000, killSignal: 'SIGKILL' }).signal).toBe('SIGTERM')
  })

  test.each(['EPERM', 'EBUSY'])('a rename that fails with %s for a moment is tried again', async (code) => {
    const refuse = () => {
      throw Object.assign(new Error(code), { code })
    }
    const rename = vi.spyOn(fs, 'renameSync').mockImplementationOnce(refuse).mockImplementationOnce(refuse)
    onTestFinished(() => rename.mockRestore())
    const { outDir } = await buildCleanly(makeFolder(program()))
    expect(readFolder(outDir)).toHaveProperty(['page-frame.js'])
    expect(rename.mock.results[1].type).toBe('throw')
  })

  test('stale files of ours go, and the user’s stay', async () => {
    const [root, outDir] = [makeFolder(withSubpackage), makeFolder({ 'notes.txt': 'mine', 'img/own.png': 'mine' })]
    await buildCleanly(root, { outDir })
    writeFiles(outDir, { 'sub/page-frame.js': 'edited' })
    writeFiles(root, program())
    fs.rmSync(path.join(root, 'img'), { recursive: true })
    await buildCleanly(root, { outDir })
    expect(Object.keys(readFolder(outDir)).filter((file) => /\/|notes/.test(file))).toEqual([
      'img/own.png',
      'notes.txt',
      'sub/page-frame.js',
    ])
  })

  test.each([
    ['a file', { 'page-frame.js': 'mine' }, 'page-frame.js'],
    ['a file where a folder must go', { sub: 'mine' }, 'sub'],
    ['a folder', { 'manifest.json/a': 'mine' }, 'manifest.json'],
    [
      'a file that a forged record claims',
      { 'img/a.png': 'mine', '.minac-output.json': { files: { 'img/a.png': ['x'] } } },
      'img/a.png',
    ],
  ])('%s in the way stops the build, and nothing is written', async (_, mine, blocker) => {
    const root = makeFolder(withSubpackage)
    const outDir = path.join(root, 'out')
    writeFiles(outDir, mine)
    const before = readFolder(outDir)
    expect(placesOf((await build({ root, outDir })).diagnostics)).toEqual([`out/${blocker}:1:1 output-conflict`])
    expect(readFolder(outDir)).toEqual(before)
  })

  test('an output folder among the sources is not taken for a source', async () => {
    const root = makeFolder(withSubpackage)
    const first = await buildCleanly(root, { outDir: path.join(root, 'out') })
    expect((await buildCleanly(root)).manifest).toEqual(first.manifest)
    await expect(build({ root, outDir: root })).rejects.toThrow('cannot be the folder of the sources')
  })

  test('an output path that cannot be written gives a diagnostic', async () => {
    const root = makeFolder(withSubpackage)
    const { diagnostics } = await build({ root, outDir: path.join(root, 'app.js') })
    expect(diagnostics).toMatchObject([{ code: 'output-failed', file: 'app.js' }])
  })
})
