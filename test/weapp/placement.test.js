import { describe, expect, test } from 'vitest'
import { buildCleanly, component, page, program } from '../support/app.js'
import { install, makeFolder } from '../support/project.js'

function using(prefix, names) {
  const usingComponents = Object.fromEntries(names.map((name, index) => [`x-${index}`, prefix + name]))
  return { json: { usingComponents }, wxml: names.map((_, index) => `<x-${index}/>`).join('') }
}

/** The main package uses `main` of the package, and the subpackage uses `sub`. Gives those of `sub` that moved. */
async function moved({ name = 'kit', main, sub, files, subpackage, options, isInstalled }) {
  const root = makeFolder(
    program(
      { subpackages: [{ root: 's', pages: ['p'], ...subpackage }] },
      { ...page('pages/home', using(`${name}/`, main)), ...page('s/p', using(`${name}/`, sub)), ...files },
    ),
  )
  const built = await buildCleanly(isInstalled ? install(root, name) : root, { target: 'weapp', ...options })
  return sub.filter((unit) => `s/miniprogram_npm/${name}/${unit}.json` in built.files)
}

/** `list` stays in the main package; `row` and `free` could move. */
function movedOfKit(kit, { files, ...rest } = {}) {
  const units = ['list', 'row', 'free'].map((name) => component(`miniprogram_npm/kit/${name}`))
  const scripts = Object.entries(kit).map(([file, text]) => [`miniprogram_npm/kit/${file}`, text])
  const all = Object.assign({}, ...units, Object.fromEntries(scripts), files)
  return moved({ main: ['list'], sub: ['row', 'free'], files: all, ...rest })
}

describe('a relation holds just its target', () => {
  test.each([
    [
      'a behavior',
      "Component({ behaviors: [require('./m')] })",
      "module.exports = Behavior({ relations: { './row': x } })",
    ],
    [
      'an export',
      "import { links } from './m'; Component({ relations: links })",
      "export const links = { './row': x }",
    ],
    [
      'an argument',
      "import { to } from './m'; Component({ relations: to('row') })",
      'export function to(name) { return { [`./${name}`]: x } }',
    ],
    [
      'a destructured function',
      "const { to } = require('./m'); Component(to('r'))",
      "module.exports = { to: (name) => ({ relations: { ['./'.concat(name, 'ow')]: x } }) }",
    ],
    [
      'a later key',
      "const all = {}; all[require('./m').key] = x; Component({ relations: all })",
      "exports.key = 'row'",
    ],
    ['a merge', "Component({ relations: Object.assign({}, require('./m')) })", 'module.exports = { row: x }'],
    [
      'an absolute key',
      "Component({ relations: { [require('./m') + '_npm/kit/row']: x } })",
      "module.exports = '/miniprogram'",
    ],
    ['a choice', "let key; if (a) key = 'row'; else key = './row'; Component({ relations: { [key]: x } })", ''],
    ['`export *`', "import { links } from './m'; Component({ relations: links })", "export * from './links'"],
    ['`new`', "function Links(n) { this.relations = { [n]: x } } Component({ ...new Links('row') })", ''],
    ['a getter', 'Component({ get relations() { return { row: x } } })', ''],
    ['an alias', 'const all = o.relations || (o.relations = {}); all.row = x; Component(o)', ''],
    ['an assignment as a value', '(o.relations ??= {}).row = x; Component(o)', ''],
    ['a type in a variable', "const type = 'child'; require('./m').links.row = { type }", 'exports.links = {}'],
    ['the chained form', "Component().relation('row', x).register()", ''],
    ['a renamed option', "define({ links: { row: { type: 'child' } } })", ''],
  ])('through %s', async (_, list, m) => {
    expect(await movedOfKit({ 'list.js': list, 'm.js': m, 'links.js': 'export const links = { row: x }' })).toEqual([
      'free',
    ])
  })

  test.each([
    "o.relations!['/miniprogram_npm/kit/row'] = x",
    "(o.relations as any) = { '/miniprogram_npm/kit/row': x }",
    "function to(this: void, n: string) { return { relations: { [n]: x } } } to('/miniprogram_npm/kit/row')",
    "enum Path { Row = '/miniprogram_npm/kit/row' } App({ relations: { [Path.Row]: x } })",
  ])('through TypeScript: %s', async (text) => {
    const files = { 'app.js': "require('./links')", 'links.ts': text }
    expect(await movedOfKit({}, { files })).toEqual(['free'])
  })

  test('through what app.js loads', async () => {
    const files = { 'app.js': 'App({ linked: Behavior({ relations: { list: x } }) })' }
    expect(await movedOfKit({}, { files })).toEqual([])
  })
})

test.each([
  ['comes from outside', 'Component({ relations: getApp().links })'],
  ['is computed from data', 'Component({ relations: { [wx.getStorageSync("k")]: x } })'],
  [
    'is an argument of a callback',
    'const all = {}; names.forEach((name) => { all[name] = x }); Component({ relations: all })',
  ],
  ['is added by a helper', 'const all = {}; merge(all, more); Component({ relations: all })'],
  ['is added under another name', 'const all = {}; let same; same = all; same[k] = x; Component({ relations: all })'],
  ['is spread from outside', 'Component({ relations: { ...getApp().links } })'],
  [
    'goes to a function that is also handed on',
    "const to = (n) => ({ relations: { [n]: x } }); to('row'); names.map(to)",
  ],
  ['goes to a method', 'Component({ a: { b: { c: { link(n) { this.relations = { [n]: x } } } } } })'],
  ['grows in a loop', 'let key = "r"; while (more()) key += "o"; Component({ relations: { [key]: x } })'],
])('no component of the package moves if a key %s', async (_, list) => {
  expect(await movedOfKit({ 'list.js': list })).toEqual([])
})

test('the word alone holds nothing', async () => {
  const list = "Component({ data: { relationship: 'row', kind: 'free' }, relations: {} })"
  expect(await movedOfKit({ 'list.js': list })).toEqual(['row', 'free'])
})

test('a path in a script holds what it names', async () => {
  const files = { 'app.js': "App({ isRow: (node) => node.is === 'miniprogram_npm/kit/row' })" }
  expect(await movedOfKit({}, { files })).toEqual(['free'])
})

test('an absolute address holds an asset, and so its package', async () => {
  const kit = (src) => ({ 'a.png': '', 'row.wxml': `<image src="${src}"/>` })
  expect(await movedOfKit(kit('a.png'), { main: [] })).toEqual(['row', 'free'])
  expect(await movedOfKit(kit('/miniprogram_npm/kit/{{name}}.png'), { main: [] })).toEqual([])
})

test('nothing moves to another component framework', async () => {
  expect(await movedOfKit({}, { subpackage: { componentFramework: 'glass-easel' } })).toEqual([])
})

test('what a plugin is given stays', async () => {
  const plugins = { p: { version: '1.0.0', provider: 'wx1', export: 'give.js' } }
  const files = program(
    { plugins, subpackages: [{ root: 's', pages: ['p'] }] },
    { ...page('s/p', { js: "Page(require('../give'))" }), 'give.js': "require('./part')", 'part.js': '' },
  )
  const built = await buildCleanly(makeFolder(files), { target: 'weapp', placement: 'all' })
  expect(Object.keys(built.files).filter((file) => /give|part/.test(file))).toEqual(['give.js', 'part.js'])
})

test.each([
  [
    '@vant/weapp',
    ['tabs/index', 'row/index'],
    ['tab/index', 'col/index', 'grid/index', 'grid-item/index', 'tag/index'],
    2,
  ],
  ['tdesign-miniprogram', ['row/row'], ['col/col', 'divider/divider'], 1],
  // WeUI has an asset, so it moves whole or not at all.
  ['weui-miniprogram', ['cells/cells'], ['cell/cell', 'badge/badge'], 2],
  ['weui-miniprogram', [], ['cells/cells', 'cell/cell'], 0],
  ['wux-weapp', ['row/index'], ['col/index', 'white-space/index'], 1],
])('of %s, related components stay together and the others move', async (name, main, sub, held) => {
  expect(await moved({ name, main, sub, isInstalled: true })).toEqual(sub.slice(held))
})
