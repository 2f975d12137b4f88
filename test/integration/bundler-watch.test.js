// A whole project under each bundler's real watch mode.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { watch } from 'rollup'
import { build as viteBuild, createServer } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import webpack from 'webpack'
import { page, program } from '../support/app.js'
import { applyEdit, makeEditableProject, sampleEdits } from '../support/edits.js'
import { install, makeFolder, REPOSITORY, writeFiles } from '../support/project.js'

const FAILED = 'failed'
const PATIENCE = { timeout: 30_000, interval: 10 }

const load = (home, name) => createRequire(import.meta.url)(path.join(home, 'dist', name))

const asText = (entries) => Object.fromEntries(entries.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]))

async function cleanBuild(root, home = REPOSITORY) {
  const { files, diagnostics } = await load(home, 'index.cjs').build({
    root,
    outDir: path.join(root, 'out'),
    write: false,
  })
  return diagnostics.some(({ severity }) => severity === 'error') ? FAILED : asText(Object.entries(files))
}

const makeRepository = (files) => makeFolder({ '.git/HEAD': 'a', 'node_modules/.keep': '', ...files })

/** `settle` gives the result that it waited for. An edit that breaks the project is undone, so that later ones count. */
async function editAtRandom(root, settle) {
  const outputs = new Set([JSON.stringify(await settle('start'))])
  for (const edit of sampleEdits(40)) {
    const file = edit.file && path.join(root, edit.file)
    const content = file && fs.existsSync(file) ? fs.readFileSync(file) : null
    applyEdit(root, edit)
    const result = await settle(JSON.stringify(edit))
    outputs.add(JSON.stringify(result))
    if (result !== FAILED) continue
    applyEdit(root, { ...edit, content })
    await settle(`undoing ${JSON.stringify(edit)}`)
  }
  expect(outputs.size).toBeGreaterThan(5)
}

/** Rollup never empties its folder, so the files of a build are taken from the bundle. */
function recorder(results) {
  return {
    name: 'recorder',
    buildEnd: (error) => void (error && results.push(FAILED)),
    writeBundle: (_, bundle) =>
      void results.push(asText(Object.entries(bundle).map(([name, file]) => [name, file.source]))),
  }
}

/** Each watches `root`, writes into `root/out`, and adds the files of each build to `results`. minac is in `home`. */
const WATCHERS = {
  webpack(root, results, home) {
    const out = path.join(root, 'out')
    const config = { mode: 'none', context: root, entry: {}, output: { path: out } }
    const MinacWebpack = load(home, 'webpack.cjs')
    const compiler = webpack({ ...config, plugins: [new MinacWebpack({ root: '.' })] })
    const watching = compiler.watch({}, (error, stats) => {
      if (error || stats.hasErrors()) return results.push(error ?? FAILED)
      const names = Object.keys(stats.compilation.assets)
      results.push(asText(names.map((name) => [name, fs.readFileSync(path.join(out, name))])))
    })
    return { close: () => new Promise((resolve) => watching.close(resolve)) }
  },
  rollup(root, results, home) {
    const plugins = [load(home, 'rollup.cjs')({ root }), recorder(results)]
    return watch({ plugins, output: { dir: path.join(root, 'out') }, onwarn() {} })
  },
  vite(root, results, home) {
    const plugins = [load(home, 'rollup.cjs')({ root: '.' }), recorder(results)]
    return viteBuild({ root, configFile: false, logLevel: 'silent', plugins, build: { outDir: 'out', watch: {} } })
  },
}

describe.each(Object.entries(WATCHERS))('%s', (_, start) => {
  /** `settle` waits until the latest build equals a clean one, and gives it. */
  async function startWatching(root, home = REPOSITORY) {
    const results = []
    const watcher = await start(root, results, home)
    onTestFinished(() => watcher.close())
    async function settle(step) {
      const expected = await cleanBuild(root, home)
      await vi.waitFor(() => expect(results.at(-1), step).toEqual(expected), PATIENCE)
      return expected
    }
    return { root, results, settle }
  }

  test('equals a clean build after each random edit', async () => {
    const { root, settle } = await startWatching(makeEditableProject())
    await editAtRandom(root, settle)
  })

  test('sees new files and changed packages, though the root holds .git, node_modules and the output', async () => {
    const { root, settle } = await startWatching(
      makeRepository(
        program(
          {},
          {
            'app.js': "require('dep')",
            'package.json': { dependencies: { dep: '1' } },
            'node_modules/dep/package.json': { main: 'a.js' },
            'node_modules/dep/a.js': 'exports.name = "first main"',
            'node_modules/dep/b.js': 'exports.name = "second main"',
          },
        ),
      ),
    )
    const after = (files) => {
      writeFiles(root, files)
      return settle(Object.keys(files).join())
    }
    expect((await settle())['app-service.js']).toContain('first main')
    expect((await after({ 'app.wxss': 'page { color: tomato }' }))['page-frame.js']).toContain('tomato')
    expect((await after({ 'logo.png': 'png' }))['logo.png']).toBe('png')
    expect((await after({ 'new/deep/logo.png': 'png' }))['new/deep/logo.png']).toBe('png')
    const changed = await after({ 'node_modules/dep/package.json': { main: 'b.js' } })
    expect(changed['app-service.js']).toContain('second main')
  })

  test('recovers from a first build that failed, when the missing tool is installed', async () => {
    // A copy of minac, since this repository has Less installed.
    const home = install(makeFolder(), 'esbuild')
    fs.cpSync(path.join(REPOSITORY, 'dist'), path.join(home, 'dist'), { recursive: true })
    const { root, settle } = await startWatching(
      makeRepository({
        ...program({}, page('pages/home', { less: '@c: tomato; .a { color: @c }' })),
        'project.config.json': { setting: { useCompilerPlugins: ['less'] } },
      }),
      home,
    )
    expect(await settle()).toBe(FAILED)
    install(root, 'less')
    expect((await settle())['page-frame.js']).toContain('tomato')
  })

  test('starts no build for .git, an unused package or its own output', async () => {
    const { root, results, settle } = await startWatching(makeRepository(program()))
    await settle()
    // A second watcher is the clock: when it has rebuilt twice, the first has had its chance.
    const control = await startWatching(makeRepository(program()))
    await control.settle()
    // The first round may still see the builds of starting up.
    await vi.waitFor(async () => {
      const count = results.length
      for (const text of [Math.random(), Math.random()].map(String)) {
        writeFiles(root, { '.git/HEAD': text, 'node_modules/other/index.js': text, 'out/other.png': text })
        writeFiles(control.root, { 'pages/home.wxml': text })
        await control.settle()
      }
      expect(results.length).toBe(count)
    }, PATIENCE)
    writeFiles(root, { 'logo.png': 'png' })
    expect(Object.keys(await settle()).filter((name) => name.endsWith('.png'))).toEqual(['logo.png'])
  })
})

test("Vite's development server equals a clean build after each random edit", async () => {
  const root = makeEditableProject()
  const plugins = [load(REPOSITORY, 'rollup.cjs')({ root: '.' })]
  const settings = { root, configFile: false, logLevel: 'silent', appType: 'custom', build: { outDir: 'out' } }
  const server = await createServer({ ...settings, plugins, server: { host: '127.0.0.1', port: 0 } })
  onTestFinished(() => server.close())
  await server.listen()
  const get = (name) => fetch(new URL(name, server.resolvedUrls.local[0]))
  await editAtRandom(root, async (step) => {
    const expected = await cleanBuild(root)
    await vi.waitFor(async () => {
      if (expected === FAILED) return expect((await get('manifest.json')).ok, step).toBe(false)
      for (const [name, text] of Object.entries(expected)) expect(await (await get(name)).text(), step).toBe(text)
    }, PATIENCE)
    return expected
  })
})

test('Rollup with output.file and watch.include sees a new image, and takes no output for a source', async () => {
  const root = makeRepository(program({}, { 'out/earlier.png': 'png' }))
  const results = []
  const watcher = watch({
    plugins: [load(REPOSITORY, 'rollup.cjs')({ root }), recorder(results)],
    output: { file: path.join(root, 'out/main.js') },
    watch: { include: ['**/*.wxml', '**/minac-watch-*/*'] },
  })
  onTestFinished(() => watcher.close())
  await vi.waitFor(() => expect(results).not.toEqual([]), PATIENCE)
  writeFiles(root, { 'logo.png': 'png' })
  await vi.waitFor(() => expect(results.at(-1)['logo.png']).toBe('png'), PATIENCE)
  expect(results.at(-1)).toEqual(await cleanBuild(root))
})

test("Rollup builds a project that is below its output.file's folder", async () => {
  const top = makeFolder()
  const root = path.join(top, 'app')
  writeFiles(root, program({}, { 'logo.png': 'png' }))
  const results = []
  const plugins = [load(REPOSITORY, 'rollup.cjs')({ root }), recorder(results)]
  const watcher = watch({ plugins, output: { file: path.join(top, 'main.js') } })
  onTestFinished(() => watcher.close())
  const expected = await cleanBuild(root)
  await vi.waitFor(() => expect(results.at(-1)).toEqual(expected), PATIENCE)
})
