import fs from 'node:fs'
import path from 'node:path'
import Ajv from 'ajv'
import fc from 'fast-check'
import { loadEnv } from 'vite'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { OPTION_RULES, ProjectBuilder } from '../../dist/compiler.cjs'
import { build } from '../../dist/index.cjs'
import { diagnose, program, run } from '../support/app.js'
import {
  makeFolder,
  placesOf,
  readFolder,
  REPOSITORY,
  runMinac,
  whenStampsAreTrusted,
  writeFiles,
} from '../support/project.js'

const HOME = 'pages/home.js'
const showing = (expression, files) => program({}, { [HOME]: `Page({ shown: ${expression} })`, ...files })

async function valueOf(expression, files, options) {
  const { app, registered } = await run(showing(expression, files), options)
  await app.loadPackage()
  return JSON.parse(JSON.stringify(registered['pages/home'].shown))
}

afterEach(() => vi.unstubAllEnvs())

describe('variables', () => {
  const TEXT = `# 注释
    VITE_PLAIN=茶叶 店 # a comment
    export VITE_QUOTED="a # b\\nc"
    VITE_SINGLE='it is "so"'
    HIDDEN=inner
    VITE_EXPANDED=\${HIDDEN}/$VITE_PLAIN/\${UNSET:-fallback}
    VITE_FORWARD=\${LATER}!
    LATER=\${HIDDEN}?
    VITE_PRICE=\\$5
    VITE_LINES="one
two"
    VITE_EMPTY=
  `.replace(/^ +/gm, '')
  const ALL = 'Object.fromEntries(Object.entries(import.meta.env).filter(([name]) => name.startsWith("VITE_")))'

  test.each([
    ['plain', TEXT],
    ['a byte-order mark', `\uFEFF${TEXT.replace(/^#.*\n/, '')}`],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ])('a file saved with %s reads as Vite reads a clean one', async (_, saved) => {
    const expected = loadEnv('production', makeFolder({ '.env': TEXT }))
    expect(expected.VITE_EXPANDED).toBe('inner/茶叶 店/fallback')
    expect(await valueOf(ALL, { '.env': saved })).toEqual(expected)
  })

  test('later files win, and the process wins over all', async () => {
    const names = ['.env', '.env.local', '.env.qa', '.env.qa.local']
    const from = (index) => [0, 1, 2, 3, 4].slice(index).map((each) => `VITE_${each}=${names[index]}`)
    const files = Object.fromEntries(names.map((name, index) => [name, from(index).join('\n')]))
    vi.stubEnv('VITE_4', 'process')
    const found = await valueOf(ALL, { ...files, '.env.production': 'VITE_OTHER=1' }, { mode: 'qa' })
    expect(Object.values(found)).toEqual([...names, 'process'])
  })

  test.each(['gwx', 'glass-easel', 'weapp'])('no secret is in the %s output, its maps or the cache', async (target) => {
    vi.stubEnv('DEPLOY_KEY', 'hunter2')
    const script = '[import.meta.env, import.meta.env.SECRET, import.meta.env.DEPLOY_KEY, process.env.DEPLOY_KEY]'
    const root = makeFolder(showing(script, { '.env': 'SECRET=hunter2\nMINAC_A=public-value' }))
    await build({ root, target, sourceMap: true, cache: true })
    const written = Object.values(readFolder(path.join(root, '.minac'))).join()
    expect([written.includes('public-value'), written.includes('hunter2')]).toEqual([true, false])
  })

  test('a script that names one variable holds no other', async () => {
    const files = showing('[import.meta.env.MINAC_A, import.meta.env.MINAC_C]', { '.env': 'MINAC_A=one\nMINAC_B=two' })
    expect((await build({ root: makeFolder(files), target: 'weapp' })).files[HOME]).toContain(
      'Page({shown:["one",void 0]})',
    )
  })

  test('a circle of variables is an error at its place', async () => {
    const found = await diagnose(program({}, { '.env': 'OK=1\nC=z/${A}\nA=x/${B}\nB=y/${A}' }))
    expect(placesOf(found)).toEqual(['.env:2:1 endless-variable'])
  })
})

test.each([
  [undefined, ['production', false, true, 'production', 'production']],
  ['development', ['development', true, false, 'development', 'development']],
  ['staging', ['staging', false, true, 'production', 'production']],
])('the mode %s', async (mode, expected) => {
  const script = `import { env } from 'esm'
    const { MODE } = import.meta.env
    Page({ shown: [MODE, import.meta.env?.DEV, import.meta.env['PROD'], process.env.NODE_ENV, env] })`
  const files = {
    [HOME]: script,
    'node_modules/esm/package.json': { type: 'module', main: 'index.js' },
    'node_modules/esm/index.js': 'export const env = process.env.NODE_ENV',
  }
  expect(await valueOf('', files, { mode })).toEqual(expected)
})

test('`define` replaces global names only, and a call adds to the config', async () => {
  const config = { define: { VERSION: '"1.2"', 'flags.beta': 'true', ALIAS: 'Math.PI', 'process.env.API': "'/api'" } }
  const script = '[VERSION, flags.beta, ALIAS, process.env.API, LIST, ((VERSION) => VERSION)(7), import.meta.env.WEB]'
  const define = { LIST: '[1,{"a":2}]', 'import.meta.env.WEB': 'false' }
  const expected = ['1.2', true, Math.PI, '/api', [1, { a: 2 }], 7, false]
  expect(await valueOf(script, { 'minac.config.json': config }, { define })).toEqual(expected)
})

describe.each([{ minify: true }, { minify: false }, { esTarget: 'es5' }])('with %j', (options) => {
  test.each([
    "if (import.meta.env.DEV) require('../debug')",
    "if (process.env.NODE_ENV !== 'production') require.async('../debug')",
    "DEBUG && import('../debug')",
    "if (import.meta.env.MINAC_UNSET) require('../debug')",
    "function start() { if (import.meta.env.PROD) return; require('../debug') }",
  ])('a module that only dead code asks for is left out: %s', async (line) => {
    const root = makeFolder(program({}, { [HOME]: `${line}\nPage({})`, 'debug.js': '' }))
    const has = async (more) =>
      'debug.js' in (await build({ root, write: false, target: 'weapp', ...options, ...more })).files
    expect(await has({ define: { DEBUG: 'false' } })).toBe(false)
    vi.stubEnv('MINAC_UNSET', '1')
    expect(await has({ define: { DEBUG: 'true' }, mode: 'development' })).toBe(true)
  })
})

test.each([
  ['use(import.meta.env.MINAC_B)', '1:5 unset-variable'],
  ['/* 茶 😀 */ use(import.meta.env?.SECRET)', '1:16 unset-variable'],
  ['const { MINAC_A, MINAC_B } = import.meta.env; use(MINAC_A, MINAC_B)', '1:30 unset-variable'],
  ['use(import.meta.url)', '1:5 unsupported-import-meta'],
  ["import.meta.glob('./*.js')", '1:1 unsupported-import-meta'],
  ['use(process.env.API)', '1:5 unguarded-process-env'],
  ['use(() => process?.env?.API)', '1:11 unguarded-process-env'],
  ["process.env.NODE_ENV = 'test'", '1:1 unguarded-process-env'],
  ["use(typeof process !== 'undefined' && process.env.A)\nuse(process.env.B)", '2:5 unguarded-process-env'],
  ["use(typeof process === 'undefined' ? 0 : process.env.A)"],
  ["function f() { if (typeof process === 'undefined') return; use(1); use(process.env.A) } use(f)"],
  ["var isNode = typeof process === 'object'; if (isNode) use(process.env.A)"],
  ['if (globalThis.process) use(process.env.A)'],
  ['try { use(process.env.A) } catch {}'],
  ['use((process) => process.env.A)'],
  ['use("import.meta.url, process.env.A") // import.meta.env.B'],
  ['if (import.meta.env.DEV) use(import.meta.env.MINAC_DEBUG, process.env.A)'],
  ["use(import.meta.env[name], import.meta.env.hasOwnProperty('a'))"],
])('what is reported of %s', async (script, ...places) => {
  const root = makeFolder(program({}, { [HOME]: script, '.env': 'MINAC_A=1\nSECRET=1' }))
  expect(placesOf(await new ProjectBuilder({ root }).check())).toEqual(places.map((place) => `${HOME}:${place}`))
})

test('in a package, `process.env` is reported only where it runs at once', async () => {
  const files = {
    [HOME]: "require('a')",
    'node_modules/a/index.js': 'exports.f = () => process.env.A\nexports.b = process.env.B',
  }
  expect(placesOf(await diagnose(program({}, files)))).toEqual(['node_modules/a/index.js:2:13 unguarded-process-env'])
})

test('code that is too deep to look through is still built', async () => {
  expect(await diagnose(showing(`process.env.A${'+b'.repeat(20_000)}`))).toEqual([])
})

test('a misspelt variable has a fix', async () => {
  const [{ fixes }] = await diagnose(showing('import.meta.env.MINAC_HSOT', { '.env': 'MINAC_HOST=a' }))
  expect(fixes[0].edits).toEqual([{ start: { line: 1, column: 31 }, end: { line: 1, column: 41 }, text: 'MINAC_HOST' }])
})

test('the cache follows variables, and compiles only the scripts that use them', async () => {
  const root = makeFolder(showing('import.meta.env.MINAC_COMMIT', { '.env': 'MINAC_COMMIT=file' }))
  const built = async (env) => {
    await whenStampsAreTrusted(root)
    expect(runMinac(['build', root, '--target', 'weapp'], { env }).stderr).toBe('')
    return fs.readFileSync(path.join(root, '.minac/weapp', HOME), 'utf8')
  }
  expect(await built()).toContain('"file"')
  expect(await built({ MINAC_COMMIT: 'abc' })).toContain('"abc"')
  expect(await built()).toContain('"file"')
  writeFiles(root, { '.env.local': 'MINAC_COMMIT=local' })
  expect(await built()).toContain('"local"')
  // One set of results serves them all.
  expect(fs.readdirSync(path.join(root, '.minac/cache'))).toHaveLength(2)
})

test('`check` and `size` take --mode, and a wrong one is a wrong call', () => {
  const root = makeFolder(showing("import.meta.env.MINAC_A && require('./gone')", { '.env.qa': 'MINAC_A=1' }))
  for (const command of ['check', 'size'])
    expect(
      [[], ['--mode', 'qa'], ['--mode', '../a']].map((flags) => runMinac([command, root, ...flags]).status),
    ).toEqual([0, 1, 2])
})

describe('the config file', () => {
  const OPTIONS = "({ target: 'weapp', appid: 'wx' + mode })"
  const appidOf = async (config, options) => {
    const { files, diagnostics } = await build({ root: makeFolder(program({}, config)), write: false, ...options })
    return [JSON.parse(files['project.config.json']).appid, ...placesOf(diagnostics)]
  }

  test.each([
    [
      'ts',
      `import { defineConfig } from 'minac'\nexport default defineConfig(({ mode }: { mode: string }) => ${OPTIONS})`,
    ],
    ['mts', `export default async ({ mode }: { mode: string }) => ${OPTIONS}`],
    ['cjs', `module.exports = require('minac').defineConfig(({ mode }) => ${OPTIONS})`],
    ['js', `export default ({ mode }) => ${OPTIONS}`],
  ])('may be a function of the mode, in a .%s file', async (ending, text) => {
    const config = { [`minac.config.${ending}`]: text }
    expect(await appidOf(config)).toEqual(['wxproduction'])
    expect(await appidOf(config, { mode: 'partner' })).toEqual(['wxpartner'])
  })

  test('a second one is reported', async () => {
    const config = { 'minac.config.json': { target: 'weapp', appid: 'wx1' }, 'minac.config.ts': 'export default {}' }
    expect(await appidOf(config)).toEqual(['wx1', 'minac.config.ts:1:1 unused-config'])
  })

  test('it may choose the mode', async () => {
    expect(
      await valueOf('import.meta.env.MINAC_A', { 'minac.config.json': { mode: 'qa' }, '.env.qa': 'MINAC_A=1' }),
    ).toBe('1')
  })

  test('a computed `require` does not take it into the app', async () => {
    const config = { 'minac.config.ts': "import 'minac'\nexport default { target: 'weapp' }", 'lib.js': '' }
    const { files, diagnostics } = await build({ root: makeFolder(showing('require(name)', config)), write: false })
    expect([diagnostics, Object.keys(files).filter((file) => /^[^/]*\.js$/.test(file))]).toEqual([
      [],
      ['app.js', 'lib.js'],
    ])
  })

  test.each([
    ['minac.config.json', '{ "define": {\n"A": "1",\n"B": "1.2.3" } }', '3:6 invalid-config'],
    ['minac.config.json', '{ "autoImport": { "*-*": "a" } }', '1:26 invalid-config'],
    ['minac.config.json', '{ "define": { "A": "class" } }', '1:20 invalid-config'],
    ['minac.config.ts', 'const a: = 1', '1:10 config-failed'],
    ['minac.config.ts', 'export default () => {}', '1:1 config-failed'],
  ])('a fault in %s has its place: %s', async (file, text, place) => {
    expect(placesOf(await diagnose(program({}, { [file]: text })))).toEqual([`${file}:${place}`])
  })

  test('the shipped schema describes each option, and takes what minac takes', () => {
    const schema = JSON.parse(fs.readFileSync(path.join(REPOSITORY, 'dist/config.schema.json'), 'utf8'))
    const keys = Object.keys(OPTION_RULES)
    expect(keys.filter((key) => !/\w.*\.$/.test(schema.properties[key].description))).toEqual([])
    const isValid = new Ajv().compile(schema)
    const leaf = fc.constantFrom(
      true,
      null,
      0,
      -1,
      32,
      'weapp',
      'es2020',
      'off',
      'local',
      'wx1',
      'vw',
      'all',
      'classic',
    )
    const name = fc.constantFrom('main', 'config', 'rpxPerRem', 'missing-key', 'a.b', 'a-*', '*-*', '')
    const value = fc.oneof(leaf, fc.array(leaf, { maxLength: 2 }), fc.dictionary(name, leaf, { maxKeys: 2 }))
    const property = fc.property(
      fc.constantFrom(...keys),
      value,
      (key, given) => isValid({ [key]: given }) === OPTION_RULES[key].test(given),
    )
    fc.assert(property, { seed: 1, numRuns: 5000 })
  })
})
