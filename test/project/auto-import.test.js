import { expect, test } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { createBuilder } from '../../dist/index.cjs'
import { buildCleanly, component, diagnose, page, program } from '../support/app.js'
import { install, makeFolder, placesOf, writeFiles } from '../support/project.js'

const autoImport = {
  'ui-*': './ui/*/index',
  'van-*': '@vant/weapp/*/index',
  map: '/ui/card',
  chart: 'plugin://charts/line',
}
const UI = {
  'minac.config.json': { autoImport },
  ...component('ui/card/index', {
    wxml: '<ui-badge/><ui-card wx:if="{{a}}"/>',
    js: 'Component({ properties: { title: String } })',
  }),
  ...component('ui/badge/index'),
  ...component('ui/spare/index'),
}

const entriesIn = (files, unit) => JSON.parse(files[`${unit}.json`]).usingComponents
const upload = async (files) =>
  (await buildCleanly(install(makeFolder(files), '@vant/weapp'), { target: 'weapp' })).files

test('each unit gets the entries that its templates need, and no more is built', async () => {
  const wxml = '<include src="../shared"/><van-icon/><map/><chart/>'
  const app = { plugins: { charts: { version: '1.0.0', provider: 'wx0123456789abcdef' } } }
  const files = await upload(program(app, { ...UI, 'pages/home.wxml': wxml, 'shared.wxml': '<ui-card/>' }))
  expect(entriesIn(files, 'pages/home')).toEqual({
    chart: 'plugin://charts/line',
    'ui-card': '/ui/card/index',
    'van-icon': '/miniprogram_npm/@vant/weapp/icon/index',
  })
  expect(entriesIn(files, 'ui/card/index')).toEqual({ 'ui-badge': '../badge/index', 'ui-card': './index' })
  expect(Object.keys(files).filter((file) => /^ui.*wxml$/.test(file))).toEqual([
    'ui/badge/index.wxml',
    'ui/card/index.wxml',
  ])
})

test('a written entry wins, but that of the app does not reach an independent subpackage', async () => {
  const app = {
    usingComponents: { 'van-icon': '/ui/spare/index' },
    subpackages: [{ root: 'alone', pages: ['p'], independent: true }],
  }
  const files = await upload(
    program(app, {
      ...UI,
      ...page('pages/home', {
        wxml: '<ui-card/><van-icon/>',
        json: { usingComponents: { 'ui-card': '/ui/badge/index' } },
      }),
      ...page('alone/p', { wxml: '<van-icon/>' }),
    }),
  )
  expect(entriesIn(files, 'pages/home')).toEqual({ 'ui-card': '/ui/badge/index' })
  expect(entriesIn(files, 'alone/p')).toEqual({ 'van-icon': './miniprogram_npm/@vant/weapp/icon/index' })
})

test.each(['gwx', 'glass-easel'])('the %s output is that of written entries', async (target) => {
  const sources = program({}, { ...component('ui/badge/index'), 'pages/home.wxml': '<ui-badge/>' })
  const written = { 'pages/home.json': { usingComponents: { 'ui-badge': '/ui/badge/index' } } }
  const { files } = await buildCleanly(makeFolder(sources), { target, autoImport })
  expect(files).toEqual((await buildCleanly(makeFolder({ ...sources, ...written }), { target })).files)
})

test('`check --types` knows the component, and reports a tag that finds none once', async () => {
  const root = makeFolder(
    program(
      {},
      {
        ...UI,
        ...component('ui/card/index', { js: UI['ui/card/index.js'] }),
        'pages/home.wxml': '<ui-card titel="a"/>\n<ui-car/>',
      },
    ),
  )
  const found = await new ProjectBuilder({ root }).check({ types: true })
  expect(placesOf(found)).toEqual(['pages/home.wxml:1:10 unknown-attribute', 'pages/home.wxml:2:2 missing-auto-import'])
})

test('a package that is not installed is one error', async () => {
  const found = await diagnose(program({}, { ...UI, 'pages/home.wxml': '<van-a/><van-b/>' }))
  expect(found).toMatchObject([{ severity: 'error', hint: expect.stringContaining('npm install @vant/weapp') }])
})

test('the rules between packages hold, at the tag', async () => {
  const files = program(
    { subpackages: [{ root: 'ui', pages: ['p'] }] },
    { ...UI, ...page('ui/p'), 'pages/home.wxml': '\n<ui-badge/>' },
  )
  expect(placesOf(await diagnose(files))).toEqual(['pages/home.wxml:2:2 cross-package-reference'])
  expect(await diagnose({ ...files, 'pages/home.json': { componentPlaceholder: { 'ui-badge': 'view' } } })).toEqual([])
})

test('a placeholder gets its entry too', async () => {
  const json = { componentPlaceholder: { 'ui-spare': 'ui-badge' } }
  const files = await upload(program({}, { ...UI, ...page('pages/home', { json, wxml: '<ui-spare/>' }) }))
  expect(Object.keys(entriesIn(files, 'pages/home'))).toEqual(['ui-badge', 'ui-spare'])
})

test('a rebuild sees a tag come and go', async () => {
  const root = makeFolder(program({}, UI))
  const builder = createBuilder({ root, write: false })
  const hasBadge = async (wxml) => {
    writeFiles(root, { 'pages/home.wxml': wxml })
    builder.invalidate('pages/home.wxml')
    return (await builder.build()).files['app-service.js'].includes('ui/badge')
  }
  expect([await hasBadge('<view/>'), await hasBadge('<ui-badge/>'), await hasBadge('<text/>')]).toEqual([
    false,
    true,
    false,
  ])
})
