// All that a build reads is on its record, so that no change is missed, and nothing else starts a build.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { DiskHost } from '@minac/project'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { build, createBuilder } from '../../dist/index.cjs'
import { MINAC_CLI } from '../conformance/minac.js'
import { diagnose, program } from '../support/app.js'
import {
  install,
  makeFolder,
  placesOf,
  REPOSITORY,
  runMinac,
  stopWhenFinished,
  writeFiles,
} from '../support/project.js'

const WITH_LESS = { 'project.config.json': { setting: { useCompilerPlugins: ['less'] } } }

/** `after` makes a change, and waits until the output or the log has the text. */
async function watch(root, cli = MINAC_CLI) {
  const child = spawn(process.execPath, [cli, 'build', '--watch', '--no-minify', '-o', 'out'], { cwd: root })
  stopWhenFinished(child)
  let log = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk))
  const read = (file) => (file ? fs.readFileSync(path.join(root, 'out', file), 'utf8') : log)
  const after = async (change, text, file) => {
    log = ''
    change()
    await vi.waitFor(() => expect(read(file)).toContain(text), { timeout: 20_000, interval: 20 })
  }
  await after(() => {}, 'Watching')
  return after
}

test('Less reads the files of data-uri() and image-size() from the project, wherever minac runs', async () => {
  const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"></svg>`
  const less = '.a { background: data-uri("i.svg"); width: image-width("i.svg"); mask: data-uri("none.svg") }'
  const root = makeFolder(program({}, { ...WITH_LESS, 'pages/home.less': less, 'pages/i.svg': svg(71) }))
  const builder = createBuilder({ root, target: 'weapp', write: false })
  expect((await builder.build()).files['pages/home.wxss']).toMatch(/%2271%22.*width:71px;mask:url\("none.svg"\)/)
  writeFiles(root, { 'pages/i.svg': svg(72) })
  builder.invalidate('pages/i.svg')
  expect((await builder.build()).files['pages/home.wxss']).toMatch(/%2272%22.*width:72px/)
})

describe('--watch', () => {
  test('sees that a missing tool has been installed', async () => {
    // A copy of minac that has no Less beside it.
    const copy = install(makeFolder(), 'esbuild')
    const isCode = (file) => !file.endsWith('.cache')
    fs.cpSync(path.join(REPOSITORY, 'dist'), path.join(copy, 'dist'), { recursive: true, filter: isCode })
    const root = makeFolder(program({}, { ...WITH_LESS, 'app.less': '' }))
    const after = await watch(root, path.join(copy, 'dist/bin/minac.cjs'))
    await after(() => writeFiles(root, { 'app.less': '.a { top: (40px + 2) }' }), 'missing-tool')
    await after(() => install(root, 'less'), '42px', 'page-frame.js')
  })

  test('loads again what the config file loads, and outlives a config that throws', async () => {
    const config = "import { rpx } from './tools/units.mjs'\nexport default { rpx }"
    const units = (rpx) => ({ 'tools/units.mjs': `export const rpx = '${rpx}'` })
    const root = makeFolder(
      program({}, { 'app.wxss': '.a { top: 750rpx }', 'minac.config.js': config, ...units('px') }),
    )
    const after = await watch(root)
    await after(() => writeFiles(root, units('vw')), '100vw', 'page-frame.js')
    await after(() => writeFiles(root, { 'tools/units.mjs': 'throw null' }), 'It threw null')
    await after(() => writeFiles(root, { 'tools/units.mjs': 'export =' }), 'tools/units.mjs:1:8')
    await after(() => writeFiles(root, units('rem')), '20rem', 'page-frame.js')
  })

  test('follows a dependency, even a linked one', async () => {
    const linked = makeFolder({ 'package.json': { main: 'a.js' }, 'a.js': 'first()', 'b.js': "second(require('./c'))" })
    const root = makeFolder(program({}, { 'app.js': "require('kit')", 'node_modules/.keep': '' }))
    fs.symlinkSync(linked, path.join(root, 'node_modules/kit'), 'junction')
    const after = await watch(root)
    await after(() => writeFiles(linked, { 'package.json': { main: 'b.js' } }), 'second(', 'app-service.js')
    await after(() => writeFiles(linked, { 'c.js': 'third()' }), 'third(', 'app-service.js')
  })

  test('follows a folder that is replaced by another', async () => {
    const root = makeFolder(program())
    const after = await watch(root)
    const replace = () => {
      fs.rmSync(path.join(root, 'pages'), { recursive: true })
      writeFiles(root, program({}, { 'pages/home.wxml': 'replaced' }))
    }
    await after(replace, 'replaced', 'page-frame.js')
    await after(() => writeFiles(root, { 'pages/home.wxml': 'edited' }), 'edited', 'page-frame.js')
  })
})

test('a builder can be told of a linked file by its real path', async () => {
  const linked = makeFolder({ 'index.js': 'first()' })
  const root = makeFolder(program({}, { 'app.js': "require('kit')", 'node_modules/.keep': '' }))
  fs.symlinkSync(linked, path.join(root, 'node_modules/kit'), 'junction')
  const builder = createBuilder({ root, write: false })
  await builder.build()
  writeFiles(linked, { 'index.js': 'second()' })
  builder.invalidate(path.join(linked, 'index.js'))
  expect((await builder.build()).files['app-service.js']).toContain('second()')
})

test('a file that cannot be read is a change once, not for ever', async () => {
  const root = makeFolder(program({}, { 'app.wxss': '' }))
  const open = fs.openSync
  const refuse = (file, ...rest) => {
    if (String(file).endsWith('app.wxss')) throw Object.assign(new Error('denied'), { code: 'EACCES' })
    return open(file, ...rest)
  }
  // Permissions would not stop a test that runs as root.
  const spy = vi.spyOn(fs, 'openSync').mockImplementation(refuse)
  onTestFinished(() => spy.mockRestore())
  const builder = new ProjectBuilder({ root })
  expect(placesOf((await builder.build()).diagnostics)).toEqual(['app.wxss:1:1 unreadable-file'])
  expect(builder.rescan()).toBe(false)
})

test('the output, .git and packages that are not in use are no inputs', async () => {
  const root = makeFolder(program({}, { 'node_modules/a/index.js': '' }))
  const builder = new ProjectBuilder({ root, outDir: path.join(root, 'out') })
  await builder.build()
  writeFiles(root, { '.git/HEAD': '', 'node_modules/b/index.js': '' })
  expect(builder.rescan()).toBe(false)
  writeFiles(root, { 'logo.png': '' })
  expect(builder.rescan()).toBe(true)
})

test('of an earlier output folder, only the files that minac wrote are skipped', async () => {
  const root = makeFolder(program({}, { 'images/logo.png': 'logo', 'top.png': 'top' }))
  const before = await build({ root, write: false })
  await build({ root, outDir: path.join(root, 'images') })
  expect(fs.existsSync(path.join(root, 'images/top.png'))).toBe(true)
  expect(await build({ root, write: false })).toEqual(before)
  expect(before.files).toHaveProperty(['images/logo.png'])
})

test('a repository with an app below it is said to be read as a library', () => {
  const app = Object.entries(program()).map(([file, content]) => [`miniprogram/${file}`, content])
  const { stdout } = runMinac(['check'], { cwd: makeFolder(Object.fromEntries(app)) })
  expect(stdout).toMatch(/read as a component library\. The app in `miniprogram` .*\[read-as-library\]/)
})

test.each([
  'throw null',
  'throw 7',
  'throw { errors: [null] }',
  'module.exports = { get minify() { throw undefined } }',
])('a config that does `%s` gets a diagnostic', async (script) => {
  expect(placesOf(await diagnose(program({}, { 'minac.config.js': script })))).toEqual([
    'minac.config.js:1:1 config-failed',
  ])
})

test.each([
  {
    'minac.config.mjs': 'const __dirname = import.meta.dirname, __filename = 1\nexport default { minify: !__dirname }',
  },
  {
    'minac.config.mjs':
      "import { createRequire } from 'node:module'\nconst require = createRequire(import.meta.url)\nexport default require('./o.json')",
  },
  { 'minac.config.js': 'export const minify = await false\nfor await (const _ of []);\nexport default { minify }' },
  {
    'minac.config.mjs': "export { default } from './o.mjs'",
    'o.mjs': "export default (await import('./o.json')).default",
  },
  {
    'minac.config.mjs':
      "const { url } = import.meta\nexport default (await import(new URL('./o.mjs', url).href)).default",
    'o.mjs': "export default { minify: await !import.meta.resolve('./o.json').startsWith('file:') }",
  },
  { 'minac.config.mjs': "export { default } from './o.js'", 'o.ts': 'export default { minify: false as boolean }' },
])('a config may be any ES module: %j', async (files) => {
  const root = makeFolder(program({}, { 'o.json': { minify: false }, 'app.wxss': '.a { top: 0 }', ...files }))
  const { diagnostics, files: output } = await build({ root, target: 'weapp' })
  expect([diagnostics, output['app.wxss']]).toEqual([[], '.a { top: 0 }'])
})

test('a config that waits for ever is reported', () => {
  const root = makeFolder(program({}, { 'minac.config.mjs': 'await new Promise(() => {})\nexport default {}' }))
  const { status, stdout, stderr } = runMinac(['build', root])
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('never settles')])
})

test('one wrong rule in a script config spoils no other', async () => {
  const config = "export default { rules: {\n'no-such': 'off',\n'missing-asset': 'error' } }"
  const found = await diagnose(program({}, { 'minac.config.mjs': config, 'pages/home.wxml': '<image src="/a.png"/>' }))
  expect(placesOf(found)).toEqual(['minac.config.mjs:2:2 invalid-config', 'pages/home.wxml:1:12 missing-asset'])
  expect(found[1].severity).toBe('error')
})

test('a file that changes between two reads of one build calls for another build', () => {
  const root = makeFolder({ 'a.js': 'old' })
  const host = new DiskHost(root)
  host.read('a.js')
  writeFiles(root, { 'a.js': 'newer' })
  host.read('a.js')
  expect(host.rescan()).toBe(true)
  host.startBuild()
  host.read('a.js')
  expect(host.rescan()).toBe(false)
})
