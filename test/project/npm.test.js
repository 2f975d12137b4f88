import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { buildCleanly, component, host, page, program, run } from '../support/app.js'
import { install, makeFolder } from '../support/project.js'
import { markupOf } from '../support/tree.js'

async function start(root, globals) {
  const built = await buildCleanly(root)
  const running = host(built.outDir, { globals })
  await running.app.loadPackage()
  return { ...built, ...running }
}

const definedIn = (script) => [...script.matchAll(/^define\("([^"]+)"/gm)].map(([, name]) => name)

test('stores of the real mobx-miniprogram and redux update', async () => {
  const js = `import { observable, action } from 'mobx-miniprogram'
    import { createStoreBindings } from 'mobx-miniprogram-bindings'
    import { legacy_createStore } from 'redux'
    const store = observable({ n: 1, get twice() { return this.n * 2 }, add: action(function () { this.n++ }) })
    Page({
      data: {},
      setData(changes) { Object.assign(this.data, changes) },
      onLoad() { this.bindings = createStoreBindings(this, { store, fields: ['twice'], actions: ['add'] }) },
      redux: legacy_createStore((count = 0, { type }) => count + (type === 'add')),
    })`
  const root = makeFolder(program({}, page('pages/home', { js, wxml: '{{twice}}' })))
  install(root, 'mobx-miniprogram', 'mobx-miniprogram-bindings', 'redux')
  const { app, registered } = await start(root, { wx: { nextTick: (task) => queueMicrotask(task) } })
  const home = registered['pages/home']
  home.onLoad()
  home.add()
  home.bindings.updateStoreBindings()
  expect(markupOf((await app.loadPage('pages/home')).render(home.data))).toBe('4')
  home.redux.dispatch({ type: 'add' })
  expect(home.redux.getState()).toBe(1)
})

test('Vant and TDesign come straight from node_modules, and only what is used', async () => {
  const usingComponents = {
    'van-button': '@vant/weapp/button/index',
    't-calendar': 'tdesign-miniprogram/calendar/calendar',
  }
  const wxss = '@import "/miniprogram_npm/@vant/weapp/common/index.wxss";'
  const root = makeFolder(program({}, page('pages/home', { json: { usingComponents }, wxss })))
  const info = () => ({ SDKVersion: '3.0.0', windowWidth: 375, screenWidth: 375, system: '' })
  const wx = {
    getSystemInfoSync: info,
    getWindowInfo: info,
    getAppBaseInfo: info,
    getDeviceInfo: info,
    canIUse: () => true,
  }
  const { app, registered, files } = await start(install(root, '@vant/weapp', 'tdesign-miniprogram'), { wx })
  const button = 'miniprogram_npm/@vant/weapp/button/index'
  expect(registered[button].properties.type.value).toBe('default')
  expect(registered).toHaveProperty(['miniprogram_npm/tdesign-miniprogram/calendar/calendar'])
  expect(markupOf(app.global.$gwx(`${button}.wxml`)({ type: 'primary', size: 'large' }))).toContain(
    'van-button--primary',
  )
  expect(files['page-frame.js']).not.toContain('van-dialog')
  expect(definedIn(files['app-service.js'])).toContain(
    'miniprogram_npm/tdesign-miniprogram/miniprogram_npm/tslib/index.js',
  )
})

test('a package built by the IDE wins over an installed one', async () => {
  const { app, registered } = await run(
    program(
      {},
      {
        'app.js': "App([require('a'), require('./a'), require('a/more')])",
        'miniprogram_npm/a/index.js': "module.exports = 'built'",
        'miniprogram_npm/a/more.js': "module.exports = 'more'",
        'node_modules/a/index.js': "module.exports = 'installed'",
      },
    ),
  )
  await app.loadPackage()
  expect(registered.app).toEqual(['built', 'built', 'more'])
})

test("pnpm's links: dependencies are found beside the real folder, shared if alike and kept apart if not", async () => {
  const store = 'node_modules/.pnpm'
  const root = makeFolder(
    program(
      {},
      {
        'app.js': "App([require('a'), require('b'), require('version')])",
        [`${store}/a@1/node_modules/a/package.json`]: { main: 'lib/main.cjs' },
        [`${store}/a@1/node_modules/a/lib/main.cjs`]:
          "module.exports = [require('shared'), require('version'), require('../data.json').k]",
        [`${store}/a@1/node_modules/a/data.json`]: { k: 'json' },
        [`${store}/b@1/node_modules/b/package.json`]: { exports: { '.': { import: './none.mjs', require: './b.js' } } },
        [`${store}/b@1/node_modules/b/b.js`]: "module.exports = [require('shared'), process.env.NODE_ENV]",
        [`${store}/shared@1/node_modules/shared/index.js`]: 'module.exports = {}',
        [`${store}/version@1/node_modules/version/index.js`]: 'module.exports = 1',
        [`${store}/version@2/node_modules/version/index.js`]: 'module.exports = 2',
      },
    ),
  )
  const link = (home, target) => {
    const [name] = target.split('@')
    fs.symlinkSync(
      path.join(root, store, target, 'node_modules', name),
      path.join(root, home, 'node_modules', name),
      'junction',
    )
  }
  for (const target of ['a@1', 'b@1', 'version@2']) link('', target)
  for (const target of ['shared@1', 'version@1']) link(`${store}/a@1`, target)
  link(`${store}/b@1`, 'shared@1')
  const [a, b, version] = (await start(root)).registered.app
  expect([a, b, version]).toEqual([[{}, 1, 'json'], [{}, 'production'], 2])
  expect(a[0]).toBe(b[0])
})

test('npm relations place packages; an independent subpackage gets a copy of its own', async () => {
  const sources = program(
    {
      subpackages: [
        { root: 'sub', pages: ['p'] },
        { root: 'solo', pages: ['p'], independent: true },
      ],
    },
    {
      ...page('sub/p', { json: { usingComponents: { tag: 'ui' } } }),
      ...page('solo/p', { js: "Page(require('tool'))" }),
      'app.js': "require('tool')",
    },
  )
  const relation = { packageJsonPath: './vendor/package.json', miniprogramNpmDistDir: './src/sub/' }
  const { files } = await run({
    ...Object.fromEntries(Object.entries(sources).map(([file, content]) => [`src/${file}`, content])),
    'project.config.json': {
      miniprogramRoot: 'src/',
      setting: { packNpmManually: true, packNpmRelationList: [relation] },
    },
    'node_modules/tool/index.js': 'module.exports = {}',
    'vendor/node_modules/ui/package.json': { miniprogram: 'out' },
    'vendor/node_modules/ui/out/icon.png': 'png',
    ...component('vendor/node_modules/ui/out/index'),
  })
  expect(definedIn(files['app-service.js'])).toEqual(['app.js', 'miniprogram_npm/tool/index.js', 'pages/home.js'])
  expect(definedIn(files['sub/app-service.js'])).toEqual(['sub/miniprogram_npm/ui/index.js', 'sub/p.js'])
  expect(definedIn(files['solo/app-service.js'])).toEqual(['solo/miniprogram_npm/tool/index.js', 'solo/p.js'])
  expect(files).toHaveProperty(['sub/miniprogram_npm/ui/icon.png'])
})
