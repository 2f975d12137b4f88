import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { build, createBuilder } from '../../dist/index.cjs'
import { MINAC_CLI } from '../conformance/minac.js'
import { page, program } from '../support/app.js'
import { makeFolder, readFolder, stopWhenFinished, writeFiles } from '../support/project.js'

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

  test.each([
    ['a template’s text, which moves its references', 'pages/home.wxml', '\n好 <include src="/a"/>', false],
    ['a script’s code', 'pages/home.js', "Page({ ...require('../a'), b: 1 })", false],
    ['a template’s references', 'pages/home.wxml', '<view/>', true],
    ['a script’s requests', 'pages/home.js', 'Page({})', true],
  ])('after an edit to %s, it walks the graph only if it must', async (_, file, text, walks) => {
    const page = { 'pages/home.wxml': '<include src="/a"/>', 'pages/home.js': "Page(require('../a'))" }
    const root = makeFolder(program({}, { ...page, 'a.wxml': '', 'a.js': '' }))
    const onProgress = vi.fn()
    const builder = createBuilder({ root, write: false, onProgress })
    await builder.build()
    onProgress.mockClear()
    writeFiles(root, { [file]: text })
    builder.invalidate(file)
    expect(await builder.build()).toEqual(await build({ root, write: false }))
    expect(onProgress.mock.calls.length > 0).toBe(walks)
  })

  test('rejects a wrong option', async () => {
    await expect(build({ outdir: 'x' })).rejects.toThrow('There is no option `outdir`. Did you mean `outDir`?')
    await expect(build({ minify: 'no' })).rejects.toThrow('`minify` must be true or false.')
  })
})

test('--watch survives errors, new, deleted and renamed files, and a change to app.json', async () => {
  const root = makeFolder(program())
  const child = spawn(process.execPath, [MINAC_CLI, 'build', '--watch', '-o', 'out'], { cwd: root })
  stopWhenFinished(child)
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
