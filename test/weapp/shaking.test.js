// Each app is built with and without tree-shaking, and both outputs are run.
import path from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { expect, test } from 'vitest'
import { ask, buildCleanly, host, page, program } from '../support/app.js'
import { install, makeFolder, readFolder, runMinac, writeFiles } from '../support/project.js'
import { runUpload } from './upload.js'

async function compare(root, starts = ['app.js']) {
  const sides = []
  for (const treeShaking of [false, true]) {
    const { outDir, manifest } = await buildCleanly(root, { target: 'weapp', treeShaking, outDir: makeFolder() })
    const bytes = manifest.packages.reduce((sum, item) => sum + item.bytes, 0)
    sides.push({ logged: await runUpload(outDir, starts), bytes, files: readFolder(outDir) })
  }
  const [before, after] = sides
  expect(after.logged).toEqual(before.logged)
  return { ...after, before, code: Object.values(after.files).join('\n') }
}

const app = (code, files, config) => makeFolder(program(config, { 'app.js': code, ...files }))

function npm(name, manifest, files) {
  const all = { 'package.json': { name, type: 'module', main: 'index.js', ...manifest }, ...files }
  return Object.fromEntries(Object.entries(all).map(([file, text]) => [`node_modules/${name}/${file}`, text]))
}

const KIT = npm(
  'kit',
  { sideEffects: false },
  {
    'index.js': "export * from './count.js'; export { unused } from './unused.js'; export * from './even.js'",
    'count.js': 'export let count = 0\nexport function add() { count++ }',
    'unused.js': "export const unused = () => 'UNUSED'",
    'even.js': "import { odd } from './odd.js'\nexport function even(n) { return n === 0 || odd(n - 1) }",
    'odd.js': "import { even } from './even.js'\nexport function odd(n) { return n !== 0 && even(n - 1) }",
  },
)

test('lodash-es, by two entry points that share their modules', async () => {
  const code = `import { debounce, chunk } from 'lodash-es'
    import same from 'lodash-es/debounce'
    log([chunk([1, 2, 3], 2), debounce === same])`
  const { logged, bytes, before } = await compare(install(app(code), 'lodash-es'))
  expect(logged).toEqual([[[[1, 2], [3]], true]])
  expect(before.bytes).toBeGreaterThan(200_000)
  expect(bytes).toBeLessThan(15_000)
}, 60_000)

test.each([
  [
    'mobx',
    `import { observable, autorun, runInAction } from 'mobx'
    const state = observable({ n: 1 }); autorun(() => log(state.n)); runInAction(() => { state.n++; state.n++ })`,
    [1, 3],
  ],
  [
    'redux',
    `import { createStore } from 'redux'
    const store = createStore((n = 0, { type }) => n + (type === 'add')); store.dispatch({ type: 'add' }); log(store.getState())`,
    [1],
  ],
])('%s is shaken from its ES build', async (name, code, expected) => {
  const { logged, bytes, before, files } = await compare(install(app(code), name))
  expect(logged).toEqual(expected)
  expect(bytes).toBeLessThan(before.bytes)
  expect(Object.keys(files).filter((file) => file.includes(name))).toEqual([expect.stringMatching(/\.mjs\.js$/)])
})

test('one `require` keeps the CommonJS build for all', async () => {
  const code = "import { compose } from 'redux'; log(compose === require('redux').compose)"
  const { logged, files, before } = await compare(install(app(code), 'redux'))
  expect(logged).toEqual([true])
  expect(files).toEqual(before.files)
})

test.each([[undefined], [['./fx/*.js', 'index.js', 'more.js']]])(
  'side effects keep their order: %j',
  async (sideEffects) => {
    const files = npm(
      'loud',
      { sideEffects },
      {
        'index.js':
          "import './fx/a.js'; import './fx/shared.js'; import './fx/old.js'; import './fx/b.js'; log('index'); export const one = 1, two = 'UNUSED'",
        'more.js': "import './fx/c.js'; import './fx/shared.js'; log('more'); export default 2",
        'fx/old.js': "log('old'); module.exports = 1",
        ...Object.fromEntries(['a', 'b', 'c', 'shared'].map((name) => [`fx/${name}.js`, `log('${name}'); export {}`])),
      },
    )
    const root = app(
      "import { one } from 'loud'; log(one)",
      { ...files, ...page('sub/p', { js: "import two from 'loud/more'; log(two)" }) },
      { subpackages: [{ root: 'sub', pages: ['p'] }] },
    )
    const { logged, code, files: output } = await compare(root, ['app.js', 'sub/p.js'])
    expect(logged).toEqual(['a', 'shared', 'old', 'b', 'index', 1, 'c', 'more', 2])
    expect(code).not.toContain('UNUSED')
    expect(output).toHaveProperty(['sub/miniprogram_npm/loud/more.js'])
  },
)

test.each([
  ['live bindings and cycles', "import { count, add, even } from 'kit'; add(); log([count, even(4)])", [1, true]],
  ['a binding behind `export *`', "import { count } from 'kit'; import { add } from 'kit/count'; add(); log(count)", 1],
  ['members of a namespace', "import * as kit from 'kit'; kit.add(); log(kit.count)", 1],
  ["the app's own re-exports", "import { even } from './outer'; log(even(3))", false],
])('shakes with %s', async (_, script, expected) => {
  const relays = { 'outer.js': "export * from './inner'", 'inner.ts': "export * from 'kit'; export type A = 1" }
  const { logged, code } = await compare(app(script, { ...KIT, ...relays }))
  expect(logged).toEqual([expected])
  expect(code).not.toContain('UNUSED')
})

test.each([
  "import * as kit from 'kit'; log(Object.assign({}, kit).unused())",
  "import { add } from 'kit'; add(); log(require('kit').unused())",
  "import { add } from 'kit'; add(); require.async('kit').then((kit) => log(kit.unused()))",
  "import { add } from 'kit'; add(); import('kit').then((kit) => log(kit.unused()))",
  "import { add } from 'kit'; add(); log(require('./relay').unused())",
  "import { kit } from './relay'; log(kit.unused())",
  "import { add } from 'kit'; add(); log(require('./miniprogram_npm/kit/' + String('unused')).unused())",
])('keeps all for %s', async (script) => {
  const relay = "export * from 'kit'; import * as kit from 'kit'; export { kit }"
  expect((await compare(app(script, { ...KIT, 'relay.js': relay }))).logged).toEqual(['UNUSED'])
})

test.each([
  ['a function that ignores `this`', 'kit.plain()', 'plain', false],
  ['a function that uses it', 'kit.self()', 'UNUSED', true],
  ['a tagged template', 'kit.self``', 'UNUSED', true],
  ['an optional call', 'kit?.self?.()', 'UNUSED', true],
  ['a function that is replaced', 'kit.replaced()', 'UNUSED', true],
  ['a call inside the package', 'kit.inside()', 'UNUSED', true],
])('a call on a namespace keeps its `this`: %s', async (_, call, expected, keepsAll) => {
  const files = npm(
    'kit',
    { sideEffects: false },
    {
      'index.js': "import * as all from './all.js'; export * from './all.js'; export const inside = () => all.self()",
      'all.js': `export function plain() { return [function () { return this }] && 'plain' }
      export function self() { return this.other() }
      export function replaced() {}
      replaced = self
      export const other = () => 'UNUSED'`,
    },
  )
  const { logged, code } = await compare(app(`import * as kit from 'kit'; log(${call})`, files))
  expect([logged, code.includes('UNUSED')]).toEqual([[expected], keepsAll])
})

test('lodash-es is shaken through a namespace', async () => {
  const code = "import * as _ from 'lodash-es'; log(_.chunk([1, 2, 3], 2))"
  const { outDir, manifest } = await buildCleanly(install(app(code), 'lodash-es'), { target: 'weapp' })
  expect(await runUpload(outDir, ['app.js'])).toEqual([[[1, 2], [3]]])
  expect(manifest.packages[0].bytes).toBeLessThan(5000)
})

test('a cycle between two entry points, and a default import of CommonJS', async () => {
  const files = npm(
    'ring',
    {},
    {
      'index.js':
        "import './first.js'; import { b } from './b.js'; import old from './old.js'; export function a() { return 'a' }; log(b() + old)",
      'first.js': "log('first'); export {}",
      'b.js': "import { a } from './index.js'; log(a()); export const b = () => 'b'",
      'old.js': "module.exports = '!'",
    },
  )
  const { logged } = await compare(app("import 'ring'; import { b } from 'ring/b'; log(b())", files))
  expect(logged).toEqual(['first', 'a', 'b!', 'b'])
})

test('a package that esbuild cannot merge stays as it is', async () => {
  const files = npm(
    'odd',
    {},
    { 'index.js': "import { gone } from './a.js'; export const kind = typeof gone", 'a.js': 'export const a = 1' },
  )
  expect((await compare(app("import { kind } from 'odd'; log(kind)", files))).logged).toEqual(['undefined'])
})

test('an independent subpackage gets its own shaken copy', async () => {
  const js = "import { unused } from 'kit'; log(unused())"
  const root = app(
    "import { even } from 'kit'; log(even(2))",
    { ...KIT, ...page('solo/p', { js }) },
    { subpackages: [{ root: 'solo', pages: ['p'], independent: true }] },
  )
  const { logged, files } = await compare(root, ['app.js', 'solo/p.js'])
  expect(logged).toEqual([true, 'UNUSED'])
  expect(files['miniprogram_npm/kit/index.js']).not.toContain('UNUSED')
})

test('the gwx target is shaken too', async () => {
  const { outDir } = await buildCleanly(app("import { even } from 'kit'; App({ even: even(2) })", KIT))
  const { app: running, registered } = host(outDir)
  await running.loadPackage()
  expect(registered.app).toEqual({ even: true })
  expect(Object.values(readFolder(outDir)).join()).not.toContain('UNUSED')
})

test.each([{}, { minify: false }])('a worker gets its own shaken copy: %j', async (options) => {
  const worker = "import { even } from 'kit'; worker.onMessage((n) => worker.postMessage(even(n)))"
  const root = app('App({})', { ...KIT, 'workers/w.js': worker }, { workers: 'workers' })
  const { outDir } = await buildCleanly(root, options)
  expect(await ask(host(outDir).app.createWorker('workers/w.js'), 4)).toBe(true)
  expect(readFolder(outDir)['workers.js']).not.toContain('UNUSED')
})

test('the source map of a merged file leads to the real files', async () => {
  const root = app("import { even } from 'kit'; log(even(2))", KIT)
  const { outDir } = await buildCleanly(root, { target: 'weapp', sourceMap: true })
  const { 'index.js': code, 'index.js.map': map } = readFolder(path.join(outDir, 'miniprogram_npm/kit'))
  const lines = code.slice(0, code.indexOf('0&&', code.indexOf('!==0&&'))).split('\n')
  const place = originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1).length })
  expect(place).toMatchObject({ source: expect.stringMatching(/node_modules\/kit\/odd\.js$/), line: 2, column: 38 })
})

test('`minac size` shows the effect, and a cached build sees a changed list of imports', async () => {
  const root = app("import { even } from 'kit'; log(even(2))", KIT)
  const size = (...args) => runMinac(['size', root, ...args]).stdout
  expect(size()).toMatch(/Tree-shaking left out .*\n.*miniprogram_npm\/kit, from /)
  expect(size('--why', 'node_modules/kit/odd.js')).toMatch(/merged into miniprogram_npm\/kit\/index\.js:[^]*→ app\.js/)
  expect(size('--why', 'node_modules/kit/unused.js')).toContain('left out by tree-shaking')

  await buildCleanly(root, { target: 'weapp', cache: true })
  writeFiles(root, { 'app.js': "import { unused } from 'kit'; log(unused())" })
  const { outDir } = await buildCleanly(root, { target: 'weapp', cache: true })
  expect(await runUpload(outDir, ['app.js'])).toEqual(['UNUSED'])
})
