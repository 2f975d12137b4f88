import fs from 'node:fs'
import path from 'node:path'
import { JSDOM } from 'jsdom'
import { rollup, watch } from 'rollup'
import { SourceMapConsumer } from 'source-map'
import { build as viteBuild, createServer } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import webpack from 'webpack'
import { build } from '../../dist/index.cjs'
import minacRollup from '../../dist/rollup.cjs'
import MinacWebpack from '../../dist/webpack.cjs'
import { page, program } from '../support/app.js'
import { makeFolder, readFolder, REPOSITORY, writeFiles } from '../support/project.js'
import { markupOf } from '../support/tree.js'

const SOURCES = {
  'main.js': `import a from './pages/a.wxml'
    import b from './pages/b.wxml'
    import styles from './pages/a.wxss'
    import tools from './tools.wxs'
    window.result = { a, b, styles, tools }`,
  'pages/a.wxml': '<import src="/shared"/><template is="row" data="{{n}}"/><include src="b.wxml"/>',
  'pages/b.wxml':
    '<import src="../shared.wxml"/><include wx:if="{{never}}" src="a.wxml"/><template is="row" data="{{n: 1}}"/>',
  'shared.wxml':
    '<wxs module="t" src="tools.wxs"/>\n<template name="row"><text>shared row {{t.wrap(n).twice}}</text></template>',
  'tools.wxs': "var by = require('./by.wxs')\nmodule.exports.wrap = function (n) { return { twice: (n.n || n) * by } }",
  'by.wxs': 'module.exports = 2',
  'pages/a.wxss': '@import "/base.wxss";\n.a { top: 75rpx }',
  'base.wxss': 'view { left: 0 }',
}

const inOut = (root) => path.join(root, 'out')

function webpackConfig(root, options, extra) {
  const base = { mode: 'development', devtool: 'source-map', context: root, entry: './main.js' }
  return { ...base, output: { path: inOut(root), publicPath: '' }, plugins: [new MinacWebpack(options)], ...extra }
}

function rollupConfig(root, options, onwarn) {
  const plugins = [minacRollup({ sourceRoot: root, ...options, root: options?.root && path.join(root, options.root) })]
  const input = options?.root ? undefined : path.join(root, 'main.js')
  return { input, plugins, onwarn, output: { dir: inOut(root), format: 'iife', sourcemap: true } }
}

/** Each builds the folder into `out`, and gives the text of its warnings; errors are thrown. */
const BUNDLERS = {
  async webpack(root, options, extra) {
    const config = webpackConfig(root, options, options?.root ? { entry: {}, mode: 'production' } : extra)
    const stats = await new Promise((resolve, reject) =>
      webpack(config, (error, result) => (error ? reject(error) : resolve(result))),
    )
    const text = stats.toString('errors-warnings')
    if (stats.hasErrors()) throw new Error(text)
    return text
  },
  async rollup(root, options) {
    const warnings = []
    const config = rollupConfig(root, options, ({ message }) => warnings.push(message))
    await (await rollup(config)).write(config.output)
    return warnings.join('\n')
  },
  async vite(root, options) {
    const warnings = []
    const onwarn = ({ message }) => warnings.push(message)
    const lib = !options?.root && {
      entry: 'main.js',
      formats: ['iife'],
      name: 'main',
      fileName: () => 'main.js',
      cssFileName: 'main',
    }
    const settings = { outDir: 'out', minify: false, sourcemap: true, lib, rollupOptions: { onwarn } }
    await viteBuild({ root, configFile: false, logLevel: 'silent', plugins: [minacRollup(options)], build: settings })
    return warnings.join('\n')
  },
}

function execute(root) {
  const { window } = new JSDOM('', { runScripts: 'outside-only' })
  window.eval(readFolder(inOut(root))['main.js'])
  return window
}

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  test('imports give a render function, an installer and exports', async () => {
    const root = makeFolder(SOURCES)
    expect(await bundle(root)).not.toMatch(/warning|\.wx\w+:\d/i)
    const { result, document } = execute(root)
    expect(markupOf(result.a({ n: 4 }))).toBe('<text>shared row 8</text><text>shared row 2</text>')
    expect(result.tools.wrap({ n: 5 })).toEqual({ twice: 10 })
    result.styles('p-', { deviceWidth: 750 })
    expect(document.head.textContent).toBe('wx-view{left:0}.p-a{top:75px}')

    const { 'main.js': code, 'main.js.map': map } = readFolder(inOut(root))
    expect([code.split('shared row').length, code.split('function callTemplate(').length]).toEqual([2, 2])
    const before = code.split('"wx-text"')[0].split('\n')
    const place = await SourceMapConsumer.with(JSON.parse(map), null, (consumer) =>
      consumer.originalPositionFor({ line: before.length, column: before.at(-1).length - 1 }),
    )
    expect(place).toMatchObject({ source: expect.stringMatching(/shared\.wxml$/), line: 2, column: 21 })
  })

  test('an imported file may use the aliases of tsconfig.json', async () => {
    const root = makeFolder({
      ...SOURCES,
      'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./*'] } } },
      'pages/a.wxml': '<import src="@/shared"/><template is="row" data="{{n}}"/>',
      'pages/a.wxss': '@import "@/base";',
    })
    expect(await bundle(root)).not.toMatch(/warning|\.wx\w+:\d/i)
    const { result, document } = execute(root)
    result.styles('')
    expect([markupOf(result.a({ n: 4 })), document.head.textContent]).toEqual([
      '<text>shared row 8</text>',
      'wx-view{left:0}',
    ])
  })

  test('with root, the project has its mode and its config', async () => {
    const root = makeFolder()
    const files = { '.env.qa': 'MINAC_A=from-qa', 'app.js': 'App({ a: import.meta.env.MINAC_A, b: MODE })' }
    const config = 'export default ({ mode }: { mode: string }) => ({ define: { MODE: JSON.stringify(mode) } })'
    writeFiles(path.join(root, 'app'), program({}, { ...files, 'minac.config.ts': config }))
    await bundle(root, { root: 'app', mode: 'qa' })
    expect(readFolder(inOut(root))['app-service.js']).toContain('App({a:"from-qa",b:"qa"})')
  })

  test('diagnostics go through the bundler', async () => {
    const warned = makeFolder({ ...SOURCES, 'pages/b.wxml': '\n<include src="gone"/>' })
    expect(await bundle(warned)).toMatch(/b\.wxml:2:14: Cannot find `gone`/)
    const broken = makeFolder({ ...SOURCES, 'pages/b.wxml': '{{a +}}\n<view>' })
    await expect(bundle(broken)).rejects.toThrow(
      /b\.wxml:1:6: Expected a value[^]*b\.wxml:2:1: `<view>` is never closed/,
    )
  })

  test('with root, the packages of the project are assets', async () => {
    const root = makeFolder()
    writeFiles(
      path.join(root, 'app'),
      program({ subpackages: [{ root: 'b', pages: ['b'] }] }, { ...page('b/b'), 'a.png': 'png' }),
    )
    await bundle(root, { root: 'app' })
    const { files } = await build({ root: path.join(root, 'app'), write: false })
    expect(readFolder(inOut(root))).toEqual({ ...files, 'a.png': 'png' })
    writeFiles(root, { 'app/b/b.wxml': '<view>' })
    await expect(bundle(root, { root: 'app' })).rejects.toThrow(/b\.wxml:1:1/)
  })
})

describe('styles as plain CSS', () => {
  const files = { ...SOURCES, 'main.js': "import './pages/a.wxss'" }
  const expected = /wx-view ?\{\s*left: ?0;?\s*\}[^]*\.a ?\{\s*top: ?10vw/

  test("webpack hands it to the user's rule for CSS", async () => {
    const root = makeFolder(files)
    const rules = [{ test: /\.css$/, loader: path.join(REPOSITORY, 'node_modules/css-loader') }]
    await BUNDLERS.webpack(root, { styles: 'css' }, { module: { rules }, devtool: false })
    const code = readFolder(inOut(root))['main.js']
    for (const text of ['___CSS_LOADER_EXPORT___', 'wx-view{left:0}', '.a{top:10vw}']) expect(code).toContain(text)
  })

  test('Vite extracts it', async () => {
    const root = makeFolder(files)
    await BUNDLERS.vite(root, { styles: 'css' })
    expect(readFolder(inOut(root))['main.css']).toMatch(expected)
  })
})

test("Vite's development server loads a template", async () => {
  const options = { root: makeFolder(SOURCES), configFile: false, logLevel: 'silent', plugins: [minacRollup()] }
  const server = await createServer({ ...options, server: { middlewareMode: true, ws: false } })
  onTestFinished(() => server.close())
  expect(markupOf((await server.ssrLoadModule('/pages/b.wxml')).default({}))).toBe('<text>shared row 2</text>')
})

describe.each([
  [
    'webpack',
    (root, options, onFailure) => {
      const compiler = webpack(webpackConfig(root, options, options && { entry: {} }))
      const watching = compiler.watch({}, (error, stats) => (error || stats.hasErrors()) && onFailure?.())
      return () => new Promise((resolve) => watching.close(resolve))
    },
  ],
  [
    'rollup',
    (root, options, onFailure) => {
      const watcher = watch(rollupConfig(root, options, () => {}))
      watcher.on('event', ({ code }) => code === 'ERROR' && onFailure?.())
      return () => watcher.close()
    },
  ],
])('%s in watch mode', (_, start) => {
  /** The edit is made again and again, since a watcher may not be listening yet when its first output appears. */
  const until = (root, edit, check) =>
    vi.waitFor(() => (writeFiles(root, edit), check()), { timeout: 30_000, interval: 600 })

  test('rebuilds after an edit to a file that a template imports', async () => {
    const root = makeFolder(SOURCES)
    onTestFinished(start(root))
    const shows = (text) => () => expect(markupOf(execute(root).result.b({}))).toContain(text)
    await until(root, {}, shows('shared row 2'))
    await until(root, { 'by.wxs': 'module.exports = 3' }, shows('shared row 3'))
  })

  test('rebuilds when a file that a template includes is deleted, and when it is back', async () => {
    const included = { 'pages/c.wxml': 'included' }
    const root = makeFolder({ ...SOURCES, ...included, 'pages/b.wxml': '<text>own</text><include src="c.wxml"/>' })
    onTestFinished(start(root))
    const shows = (text) => () => expect(markupOf(execute(root).result.b({}))).toBe(text)
    await until(root, {}, shows('<text>own</text>included'))
    await until(root, { 'pages/c.wxml': 'edited' }, shows('<text>own</text>edited'))
    fs.rmSync(path.join(root, 'pages/c.wxml'))
    await until(root, {}, () => expect(readFolder(inOut(root))['main.js']).not.toContain('edited'))
    expect(markupOf(execute(root).result.b({}))).toContain('<text>own</text>')
    await until(root, included, shows('<text>own</text>included'))
  })

  test('rebuilds a project after an edit, and after an error', async () => {
    const root = makeFolder(program())
    const onFailure = vi.fn()
    onTestFinished(start(root, { root: '.' }, onFailure))
    const shows = (text) => () =>
      expect(fs.readFileSync(path.join(inOut(root), 'page-frame.js'), 'utf8')).toContain(text)
    await until(root, {}, shows('wx-view'))
    await until(root, { 'pages/home.wxml': '<broken>' }, () => expect(onFailure).toHaveBeenCalled())
    await until(root, { 'pages/home.wxml': 'edited' }, shows('edited'))
  })
})
