// The cache on disk. incremental.test.js holds it to a clean build under random edits.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { build } from '../../dist/index.cjs'
import { MINAC_CLI } from '../conformance/minac.js'
import { component, program } from '../support/app.js'
import { makeFolder, placesOf, readFolder, runMinac, whenStampsAreTrusted, writeFiles } from '../support/project.js'

const APP = program(
  {},
  {
    'pages/home.json': { usingComponents: { card: '/card/card' } },
    'pages/home.wxml': '<view>one</view>',
    'pages/home.wxss': '.a { top: 1px }',
    ...component('card/card'),
  },
)

const cacheOf = (root) => path.join(root, '.minac/cache')
const cacheFiles = (root) => fs.readdirSync(cacheOf(root))

/** One run of the command line. It checks the output against a clean build's, and tells whether the graph was walked. */
async function update(root) {
  await whenStampsAreTrusted(root)
  let hasWalked = false
  const onProgress = () => (hasWalked = true)
  const { diagnostics } = await new ProjectBuilder({ root, target: 'weapp', cache: true, onProgress }).update()
  const outDir = makeFolder()
  expect(diagnostics).toEqual((await build({ root, target: 'weapp', outDir })).diagnostics)
  expect(readFolder(path.join(root, '.minac/weapp'))).toEqual(readFolder(outDir))
  return hasWalked
}

test.each([
  ['nothing', {}, false],
  ['a text and a built-in tag', { 'pages/home.wxml': '<text>two, 二</text>' }, false],
  ['a rule and a script', { 'pages/home.wxss': '.b { top: 22px }', 'pages/home.js': 'Page({ data: {} })' }, false],
  ['the use of a component', { 'pages/home.wxml': '<card/>' }, true],
  ['a require', { 'pages/home.js': "require('../app')" }, true],
  ['an address in a package', { 'pages/home.wxml': '<view>miniprogram_npm/a</view>' }, true],
  ['a misspelt rule in a comment', { 'pages/home.js': '// minac-ignore no-such\nPage({})' }, true],
  ['a warning', { 'pages/home.wxml': '<view wx:fi="a"/>' }, true],
  ['a new file', { 'app.wxss': '.c { top: 0 }' }, true],
  ['a config', { 'pages/home.json': { disableScroll: true } }, true],
])('after a change to %s, the build is right', async (_, files, needsGraph) => {
  const root = makeFolder(APP)
  expect(await update(root)).toBe(true)
  writeFiles(root, files)
  expect(await update(root)).toBe(needsGraph)
  expect(await update(root)).toBe(false)
})

test('an output that was deleted is written again, and one that was edited is not lost', async () => {
  const root = makeFolder(APP)
  await update(root)
  fs.rmSync(path.join(root, '.minac/weapp/app.js'))
  expect(await update(root)).toBe(true)
  writeFiles(root, { '.minac/weapp/pages/home.wxml': 'mine', 'pages/home.wxml': '<view>two</view>' })
  const { diagnostics } = await new ProjectBuilder({ root, target: 'weapp', cache: true }).update()
  expect(placesOf(diagnostics)).toEqual(['.minac/weapp/pages/home.wxml:1:1 output-conflict'])
})

test('a cache that is restored in another folder spares the compiling, and keeps places', async () => {
  const files = {
    ...APP,
    'project.config.json': { setting: { useCompilerPlugins: ['less'] } },
    'pages/home.less': '@import "../vars";\n.a { top: @top }\n@import "../base.wxss";',
    'vars.less': '@top: 7px;',
    'base.wxss': '',
  }
  const [first, second] = [makeFolder(files), makeFolder(files)]
  const expected = await build({ root: first, cache: true })
  fs.cpSync(cacheOf(first), cacheOf(second), { recursive: true })
  const render = vi.spyOn(createRequire(import.meta.url)('less'), 'render')
  onTestFinished(() => render.mockRestore())
  expect(await build({ root: second, cache: true })).toEqual(expected)
  fs.rmSync(path.join(second, 'base.wxss'))
  const { diagnostics } = await build({ root: second, cache: true })
  expect(render).not.toHaveBeenCalled()
  expect(diagnostics).toEqual((await build({ root: second })).diagnostics)
  expect([diagnostics.length, render.mock.calls.length]).toEqual([1, 1])
})

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['empty', () => ''],
  ['changed in one letter', (bytes) => Buffer.from(bytes.toString('latin1').replace(/one|bytes/, 'owe'), 'latin1')],
])('a cache that is %s counts as absent', async (_, damage) => {
  const root = makeFolder(APP)
  await update(root)
  for (const file of cacheFiles(root).map((name) => path.join(cacheOf(root), name))) {
    fs.writeFileSync(file, damage(fs.readFileSync(file)))
  }
  expect([await update(root), await update(root)]).toEqual([true, false])
})

test('where the cache cannot be written, builds do without', async () => {
  const root = makeFolder({ ...APP, '.minac/cache': 'a file in its place' })
  expect([await update(root), await update(root)]).toEqual([true, true])
})

test('runs at the same time can share a cache', async () => {
  const root = makeFolder(APP)
  const outDirs = [makeFolder(), makeFolder(), makeFolder()]
  const run = (outDir) =>
    promisify(execFile)(process.execPath, [MINAC_CLI, 'build', root, '--target=weapp', '-o', outDir])
  await Promise.all(outDirs.map(run))
  await update(root)
  for (const outDir of outDirs) expect(readFolder(outDir)).toEqual(readFolder(path.join(root, '.minac/weapp')))
})

test('the cache does not grow without end', async () => {
  const root = makeFolder(APP)
  for (let n = 0; n < 12; n++) await new ProjectBuilder({ root, cache: true, externals: [`e${n}`] }).update()
  expect(cacheFiles(root).length).toBeLessThanOrEqual(16)
  expect(cacheFiles(root).length).toBeGreaterThan(8)
})

test('only `minac build` and `cache: true` write one', async () => {
  const root = makeFolder(APP)
  for (const args of [['check'], ['size'], ['build', '--no-cache']]) expect(runMinac([...args, root]).status).toBe(0)
  await build({ root })
  expect(fs.existsSync(cacheOf(root))).toBe(false)
  runMinac(['build', root])
  expect(cacheFiles(root)).toHaveLength(2)
})

test.each([[[]], [['--no-cache']]])('.minac keeps itself out of git: %j', (flags) => {
  const root = makeFolder(APP)
  runMinac(['build', root, ...flags])
  expect(readFolder(root)['.minac/.gitignore']).toBe('*\n')
})
