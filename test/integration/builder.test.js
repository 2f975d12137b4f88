import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { build, createBuilder } from '../../dist/index.cjs'
import { MINAC_CLI } from '../conformance/minac.js'
import { component, page, program } from '../support/app.js'
import { makeFolder, readFolder, writeFiles } from '../support/project.js'

const TARGETS = ['gwx', 'glass-easel', 'weapp']

describe('the API', () => {
  const inMemory = (files) => program({}, { 'app.json': '{ "pages": ["pages/home"] }', ...files })

  test('builds sources in memory, and touches no disk', async () => {
    const files = inMemory({ 'pages/home.wxml': 'from memory' })
    const result = await build({ files })
    expect(result.files['page-frame.js']).toContain('from memory')
    expect(result).toEqual(await build({ root: makeFolder(files), write: false }))
    expect(fs.existsSync('.minac')).toBe(false)
  })

  test('lays sources in memory over a folder, and reads them again when told', async () => {
    const [root, files] = [makeFolder(program()), { 'pages/home.wxml': 'first' }]
    const builder = createBuilder({ root, files, write: false })
    expect((await builder.build()).files['page-frame.js']).toContain('first')
    files['pages/home.wxml'] = 'second'
    builder.invalidate('pages/home.wxml')
    expect((await builder.build()).files['page-frame.js']).toContain('second')
    expect(readFolder(root)).toEqual(readFolder(makeFolder(program())))
    await builder.close()
    await expect(builder.build()).rejects.toThrow('closed')
  })

  test('runs builds at once, each with its own result', async () => {
    const projects = [1, 2, 3].map((n) => ({
      files: inMemory({ 'app.js': `App(${n})`, 'pages/home.wxml': `<a${n}>` }),
      minify: n > 1,
    }))
    projects[1].files['pages/home.wxml'] = '<fine/>'
    const alone = []
    for (const options of projects) alone.push(await build(options))
    expect(await Promise.all(projects.map(build))).toEqual(alone)
  })

  test('compiles again only what it is told of', async () => {
    const root = makeFolder(program())
    const builder = createBuilder({ root, write: false })
    await builder.build()
    writeFiles(root, { 'pages/home.wxml': 'told', 'app.js': 'App("untold")' })
    builder.invalidate(path.join(root, 'pages/home.wxml'))
    const { files } = await builder.build()
    expect(files['page-frame.js']).toContain('told')
    expect(files['app-service.js']).not.toContain('untold')
  })

  test('rejects a wrong option', async () => {
    await expect(build({ outdir: 'x' })).rejects.toThrow('There is no option `outdir`. Did you mean `outDir`?')
    await expect(build({ minify: 'no' })).rejects.toThrow('`minify` must be true or false.')
  })
})

/** What each file may become; null removes it. */
const VERSIONS = {
  'app.json': [
    { pages: ['pages/home'] },
    { pages: ['pages/home', 'sub/p'], componentFramework: 'glass-easel' },
    { pages: ['pages/home'], subpackages: [{ root: 'sub', pages: ['p'] }], usingComponents: { card: '/card/card' } },
    '{',
  ],
  'project.config.json': [{ setting: { useCompilerPlugins: ['less', 'typescript'] } }, {}, null],
  'minac.config.json': [null, { minify: false }, { sourceMap: true, rpx: 'vw' }],
  'pages/home.wxml': [
    '<card>&lt;</card>',
    '<import src="../t"/><template is="t"/>',
    '<image src="/img/a.png"/>',
    '<a>',
  ],
  'pages/home.json': [null, { usingComponents: { card: '../card/card' } }],
  'pages/home.js': ["Page(require('../lib'))", "Page(require('pkg'))", "require('../' + x)"],
  'pages/home.wxss': ['@import "../base.wxss";', '.b { top: 1rpx }', null],
  'pages/home.less': [null, '@import "../vars"; .a { top: @top }'],
  'vars.less': ['@top: 1px;', '@top: 2px;'],
  'base.wxss': ['.base { top: 0 }', ':host { top: 0 }'],
  't.wxml': [null, '<wxs module="m" src="m.wxs"/><template name="t">{{m}}</template>'],
  'm.wxs': ['module.exports = 1', 'module.exports = 2'],
  'lib.js': ['module.exports = 1', 'module.exports = 2'],
  'lib.ts': [null, 'export default 3 as number'],
  'sub/p.js': ["Page(require('pkg'))", 'Page({})'],
  'card/card.wxml': ['<slot/>', 'card'],
  'img/a.png': [null, 'one', 'two'],
  'node_modules/pkg/index.js': ['module.exports = 1', 'module.exports = 2'],
  'node_modules/pkg/package.json': [null, { main: 'other.js' }],
}

test.each(TARGETS)('after random edits, each incremental %s result equals a clean build', async (target) => {
  const edit = fc.oneof(
    ...Object.entries(VERSIONS).map(([file, versions]) => fc.tuple(fc.constant(file), fc.constantFrom(...versions))),
  )
  const history = fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { minLength: 15, maxLength: 15 })
  let succeeded = 0
  const property = fc.asyncProperty(history, async (steps) => {
    const firstVersions = Object.entries(VERSIONS).flatMap(([file, [first]]) => (first === null ? [] : [[file, first]]))
    const fixed = { ...page('sub/p'), ...component('card/card'), 'node_modules/pkg/other.js': '' }
    const [root, outDir] = [makeFolder(program({}, { ...fixed, ...Object.fromEntries(firstVersions) })), makeFolder()]
    const builder = createBuilder({ root, outDir, target })
    await builder.build()
    for (const edits of steps) {
      for (const [file, content] of edits) {
        if (content === null) fs.rmSync(path.join(root, file), { force: true })
        else writeFiles(root, { [file]: content })
        builder.invalidate(file)
      }
      const cleanDir = makeFolder()
      const clean = await build({ root, outDir: cleanDir, target })
      expect(await builder.build()).toEqual(clean)
      if (clean.manifest.packages.length === 0) continue
      expect(readFolder(outDir)).toEqual(readFolder(cleanDir))
      succeeded++
    }
  })
  await fc.assert(property, {
    seed: Number(process.env.MINAC_SEED ?? 1),
    numRuns: Number(process.env.MINAC_RUNS ?? 10),
    endOnFailure: true,
  })
  expect(succeeded).toBeGreaterThan(40)
})

test('--watch survives errors, new, deleted and renamed files, and a change to app.json', async () => {
  const root = makeFolder(program())
  const child = spawn(process.execPath, [MINAC_CLI, 'build', '--watch', '-o', 'out'], { cwd: root })
  onTestFinished(() => child.kill())
  let log = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk))
  const after = async (change, check) => {
    log = ''
    change()
    await vi.waitFor(check, { timeout: 20_000 })
  }
  const shows = (text) => () => expect(fs.readFileSync(path.join(root, 'out/page-frame.js'), 'utf8')).toContain(text)
  const logs = (text) => () => expect(log).toContain(text)
  const rename = (from, to) => fs.renameSync(path.join(root, from), path.join(root, to))

  await after(() => {}, logs('Watching'))
  await after(() => writeFiles(root, { 'pages/home.wxml': '<view>' }), logs('unclosed-element'))
  await after(() => writeFiles(root, { 'pages/home.wxml': '<include src="/parts/a"/>' }), logs('missing-optional-file'))
  await after(() => writeFiles(root, { 'parts/a.wxml': 'added' }), shows('added'))
  await after(
    () => (writeFiles(root, { 'parts/.a.swp': 'saved by rename' }), rename('parts/.a.swp', 'parts/a.wxml')),
    shows('saved by rename'),
  )
  await after(() => rename('parts', 'moved'), logs('missing-optional-file'))
  await after(() => writeFiles(root, { 'app.json': '{' }), logs('json-syntax'))
  await after(
    () => writeFiles(root, { 'app.json': { pages: ['b/b'] }, ...page('b/b', { wxml: 'new page' }) }),
    shows('new page'),
  )
  await after(() => fs.rmSync(path.join(root, 'b/b.wxml')), logs('missing-page'))
  await after(() => writeFiles(root, { 'b/b.wxml': 'back' }), shows('back'))
})
