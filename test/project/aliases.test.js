import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { build } from '../../dist/index.cjs'
import { buildCleanly, component, diagnose, game, host, page, program } from '../support/app.js'
import { install, makeFolder, placesOf, readFolder, whenStampsAreTrusted, writeFiles } from '../support/project.js'

const HOME = 'pages/home.js'
const withPaths = (paths, more) => ({ compilerOptions: { paths, ...more } })
const TO_LIB = withPaths({ '@/*': ['./lib/*'] })
const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]))

async function shownBy(root) {
  const { app, registered } = host((await buildCleanly(root)).outDir)
  await app.loadPackage()
  return registered['pages/home'].shown
}

describe('each kind of reference', () => {
  const sources = (lib, sheet, more) =>
    program(
      {},
      {
        'project.config.json': { setting: { useCompilerPlugins: ['less', 'sass'] } },
        'tsconfig.json': TO_LIB,
        ...page('pages/home', {
          js: `import { n } from '${lib}/n'\nimport logo from '${lib}/logo.png'\nPage({ data: { n, logo } })`,
          json: { usingComponents: { 'x-c': `${lib}/c` } },
          wxml: `<import src="${lib}/row"/><include src="${lib}/head.wxml"/><wxs module="m" src="${lib}/m.wxs"/>
            <x-c class="a b">{{m.a ?? n}}</x-c><template is="row"/><image src="${lib === '@' ? lib : '/lib'}/logo.png?v=1"/>`,
        }),
        ...sheet(lib),
        ...component('lib/c/index'),
        'lib/n.ts': 'export const n: number = 3',
        'lib/row.wxml': '<template name="row">row</template>',
        'lib/head.wxml': 'head',
        'lib/m.wxs': `module.exports = require('${lib === '@' ? lib : '.'}/inner.wxs')`,
        'lib/inner.wxs': 'module.exports = { a: 1 }',
        'lib/base.wxss': '.b { top: 0 }',
        'lib/_vars.scss': '$top: 2px;',
        'lib/vars.less': '@top: 3px;',
        'lib/logo.png': 'png',
        ...more,
      },
    )
  const SHEETS = {
    WXSS: (lib) => ({ 'pages/home.wxss': `@import "${lib}/base";` }),
    'newer CSS': (lib) => ({ 'pages/home.wxss': `@import "${lib}/base.wxss"; @layer x { .a { .b { top: 0 } } }` }),
    Sass: (lib) => ({ 'pages/home.scss': `@use "${lib}/vars"; @import "${lib}/base.wxss"; .a { top: vars.$top }` }),
    Less: (lib) => ({ 'pages/home.less': `@import "${lib}/vars"; @import "${lib}/base.wxss"; .a { top: @top }` }),
  }
  const outputOf = async (files, options) => {
    const { files: output, diagnostics } = await build({
      root: install(makeFolder(files), 'tailwindcss', '@tailwindcss/postcss'),
      write: false,
      ...options,
    })
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
    return output
  }

  describe.each(Object.entries(SHEETS))('with %s', (_, sheet) => {
    test.each([{ target: 'gwx' }, { target: 'glass-easel' }, { target: 'weapp' }])(
      'gives what plain paths give, with %j',
      async (options) => {
        const aliased = await outputOf(sources('@', sheet), options)
        const plain = await outputOf(sources('../lib', sheet), options)
        // A plain path may leave out its extension.
        const comparable = (files) =>
          JSON.stringify({ ...files, 'manifest.json': 0 }).replace(/(row|base)\.wx(ml|ss)\\"/g, '$1\\"')
        expect(comparable(aliased)).toBe(comparable(plain))
      },
    )
  })

  test('none is left in an upload that is not minified', async () => {
    const files = sources('@', SHEETS.WXSS, { 'lib/head.wxml': '<image  src="@/logo.png" />' })
    const output = await outputOf(files, { target: 'weapp', minify: false })
    expect(
      Object.keys(output).filter((file) => file !== 'project.config.json' && String(output[file]).includes('@/')),
    ).toEqual([])
  })

  test('in a sheet that Tailwind compiles', async () => {
    const sheet = () => ({
      'pages/home.wxss': '@import "@/base.wxss";\n@reference "@/theme.wxss";\n.a { @apply text-brand; }',
    })
    const more = {
      'lib/theme.wxss': '@theme inline { --color-brand: #123456; }',
      'postcss.config.mjs': "export default { plugins: { '@tailwindcss/postcss': {} } }",
    }
    const output = await outputOf(sources('@', sheet, more), { target: 'weapp', postcss: true })
    expect(output['pages/home.wxss']).toMatch(/@import "\.\.\/lib\/base\.wxss";.*#123456/)
  })

  test('`check --types` follows them', async () => {
    const wxml =
      '<wxs module="m" src="@/inner.wxs"/><x-c titel="a"/>{{m.b}}{{user.nmae}}{{cities[0].name}}{{cities[0].nmae}}{{logo.length}}{{mode}}{{gone}}'
    const files = sources('@', SHEETS.Sass, {
      'pages/home.wxml': wxml,
      [HOME]: `import { user } from '@/user'; import cities from '@/cities.json'; import logo from '@/logo.png'
        Page({ data: { user, cities, logo, mode: import.meta.env.MODE } })`,
      'lib/user.ts': "export const user = { name: 'Li' }",
      'lib/cities.json': [{ name: 'Xi’an' }],
      'lib/c/index.js': 'Component({ properties: { title: String } })',
    })
    const found = await new ProjectBuilder({ root: makeFolder(files) }).check({ types: true })
    expect(found.map(({ code }) => code)).toEqual([
      'unknown-attribute',
      'unknown-export',
      'unknown-field',
      'unknown-field',
      'unknown-name',
    ])
  })
})

test.each([
  ['jsconfig.json', { 'jsconfig.json': TO_LIB }],
  [
    'comments and a byte-order mark',
    { 'tsconfig.json': '\uFEFF// a\r\n{ "compilerOptions": { "paths": { "@/*": ["lib\\\\*"], } } }' },
  ],
  ['baseUrl', { 'tsconfig.json': withPaths({ '@/*': ['*'] }, { baseUrl: 'lib' }) }],
  ['the second target', { 'tsconfig.json': withPaths({ '@/*': ['gone/*', 'lib/*'] }) }],
  ['the longest pattern', { 'tsconfig.json': withPaths({ '*': ['other/*'], '@/*': ['lib/*'], '@*': ['other/*'] }) }],
  ['a pattern with no star', { 'tsconfig.json': withPaths({ '@/*': ['other/*'], '@/n': ['lib/n.ts'] }) }],
  ['a folder’s index', { 'tsconfig.json': withPaths({ '@/*': ['deep/*'] }), 'deep/n/index.js': 'exports.n = 3' }],
  ['extends', { 'tsconfig.json': { extends: './conf/base' }, 'conf/base.json': withPaths({ '@/*': ['../lib/*'] }) }],
  [
    'the last of several extends',
    {
      'tsconfig.json': { extends: ['./a.json', './b.json'] },
      'a.json': withPaths({ '@/*': ['other/*'] }),
      'b.json': TO_LIB,
    },
  ],
  [
    'a package, with ${configDir}',
    {
      'tsconfig.json': { extends: '@acme/config' },
      'node_modules/@acme/config/tsconfig.json': withPaths({ '@/*': ['${configDir}/lib/*'] }),
    },
  ],
  ['references', { 'tsconfig.json': { references: [{ path: './tsconfig.app.json' }] }, 'tsconfig.app.json': TO_LIB }],
])('an alias is found through %s', async (_, config) => {
  const files = {
    [HOME]: "Page({ shown: require('@/n').n })",
    'lib/n.ts': 'export const n = 3',
    'other/n.js': 'exports.n = 0',
  }
  expect(await shownBy(makeFolder(program({}, { ...files, ...config })))).toBe(3)
})

test('what resolves without an alias resolves to the same file with it', async () => {
  const files = program(
    { resolveAlias: { '~/*': '/first/*' } },
    {
      'tsconfig.json': withPaths({ '*': ['lib/*'], '~/*': ['lib/*'] }),
      [HOME]: "Page({ shown: [require('near'), require('pkg'), require('~/a'), require('only')] })",
      ...Object.fromEntries(['near', 'pkg', 'a', 'only'].map((name) => [`lib/${name}.js`, "module.exports = 'alias'"])),
      'pages/near.js': "module.exports = 'beside'",
      'node_modules/pkg/index.js': "module.exports = 'npm'",
      'first/a.js': "module.exports = 'resolveAlias'",
    },
  )
  expect(await shownBy(makeFolder(files))).toEqual(['beside', 'npm', 'resolveAlias', 'alias'])
})

test('an alias may leave the source root, and a module that is reached from there runs once', async () => {
  const app = program(
    {},
    {
      [HOME]: "Page({ shown: [require('@shared/a'), require('@team/b'), require('../count')] })",
      'count.js': 'module.exports = globalThis.runs = (globalThis.runs ?? 0) + 1',
    },
  )
  const repository = makeFolder({
    ...below('app/src', app),
    'app/project.config.json': { miniprogramRoot: 'src' },
    'app/tsconfig.json': withPaths({ '@shared/*': ['shared/*'], '@team/*': ['../packages/*/src'] }),
    'app/shared/a.js': "module.exports = require('../src/count')",
    'packages/b/src/index.ts': "export = require('./inner')",
    'packages/b/src/inner.ts': "export = 'b'",
  })
  const [viaShared, fromPackage, direct] = await shownBy(path.join(repository, 'app'))
  expect([viaShared, fromPackage]).toEqual([direct, 'b'])
})

test('from a project whose folder is its source root, shared code brings what it may load', async () => {
  const app = program(
    {},
    {
      'tsconfig.json': withPaths({ '@shared/*': ['../shared/*'] }),
      ...page('pages/home', {
        json: { usingComponents: { c: '@shared/c' } },
        wxml: '<c/><image src="@shared/%E8%8C%B6.png"/>',
      }),
    },
  )
  const shared = {
    ...component('c/index', { js: 'Component(require(`./locale/${name}`))', wxml: '<image src="./icon-{{n}}.png"/>' }),
    ...Object.fromEntries(['c/locale/en.ts', 'c/icon-1.png', '茶.png', 'unused.png'].map((file) => [file, ''])),
  }
  const root = path.join(makeFolder({ ...below('app', app), ...below('shared', shared) }), 'app')
  const { files } = await buildCleanly(root, { target: 'weapp' })
  const outside = Object.keys(files).flatMap((file) => file.split('minac-outside/1/shared/')[1] ?? [])
  expect(outside).toEqual(['c/icon-1.png', 'c/index.js', 'c/index.json', 'c/index.wxml', 'c/locale/en.js', '茶.png'])
})

test('the sources in an installed package take the place of nothing that was found without them', async () => {
  const files = program(
    {},
    {
      ...page('pages/home', { js: "Page({ shown: require('pkg') })", json: { usingComponents: { c: 'pkg/c' } } }),
      ...below('node_modules/pkg', {
        'package.json': { main: 'lib' },
        'lib.ts': 'export = 0',
        'lib/index.js': "module.exports = require('./data')",
        'lib/data.ts': 'export = 1',
        'lib/data.json': '2',
        ...component('c', { less: '@import "../src/unpublished";' }),
      }),
    },
  )
  const root = makeFolder(files)
  expect(placesOf((await build({ root, target: 'weapp' })).diagnostics)).toEqual([
    'node_modules/pkg/c.less:1:1 uncompiled-package-sheet',
  ])
  writeFiles(root, { 'node_modules/pkg/c.less': '' })
  expect(await shownBy(root)).toBe(2)
})

test('no other file outside the project can be named', async () => {
  const files = program({}, { [HOME]: "require('../minac-outside/1/secret')\nrequire('../../secret.json')" })
  const root = path.join(makeFolder({ ...below('app', files), 'secret.js': '', 'secret.json': {} }), 'app')
  expect(placesOf((await build({ root })).diagnostics)).toEqual([
    `${HOME}:1:9 missing-module`,
    `${HOME}:2:9 missing-module`,
  ])
})

test('an alias into node_modules leads to the package', async () => {
  const files = program(
    {},
    {
      'tsconfig.json': withPaths({ 'vant/*': ['./node_modules/@vant/weapp/lib/*'] }),
      ...page('pages/home', { json: { usingComponents: { 'van-icon': 'vant/icon/index' } }, wxml: '<van-icon/>' }),
    },
  )
  const { files: output } = await buildCleanly(install(makeFolder(files), '@vant/weapp'), { target: 'weapp' })
  expect(output['pages/home.json']).toContain('"/miniprogram_npm/@vant/weapp/icon/index"')
})

test.each([
  [{}, [], 'No pattern in `paths`'],
  [{ 'tsconfig.json': TO_LIB }, [], 'Its alias leads to `lib/n`'],
  [{ 'tsconfig.json': { extends: './gone' } }, ['tsconfig.json:2:14 missing-tsconfig'], 'No pattern'],
  [{ 'tsconfig.json': { extends: './tsconfig.json' } }, ['tsconfig.json:2:14 invalid-config'], 'No pattern'],
  [{ 'tsconfig.json': '{ "a": }' }, ['tsconfig.json:1:8 json-syntax'], 'No pattern'],
])(
  'with %j, a request that finds nothing is told why; one that finds a file is told nothing',
  async (config, places, hint) => {
    const [missing, ...others] = await diagnose(program({}, { [HOME]: "require('@/n')", ...config }))
    expect([missing.hint, placesOf(others)]).toEqual([expect.stringContaining(hint), places])
    expect(await diagnose(program({}, config))).toEqual([])
  },
)

test('an alias in a computed path is reported', async () => {
  const files = { 'tsconfig.json': TO_LIB, [HOME]: 'require(`@/${name}`)', 'lib/a.js': '' }
  expect(placesOf(await diagnose(program({}, files)))).toEqual([`${HOME}:1:9 computed-alias`])
})

describe('JSON and images', () => {
  test('give their value and their path, from the project, beside it, and from packages', async () => {
    const script = `import cities, { length } from './cities.json'
      import { version } from '../../package.json'
      import own from './home.json' with { type: 'json' }
      import logo from '/img/标 志.png'
      import icon from 'kit/icon.svg'
      Page({ shown: [cities, length, version, own, logo, icon, require('../img/标 志.png')] })`
    const app = program(
      {},
      { [HOME]: script, 'pages/cities.json': '\uFEFF["西安"]', 'pages/home.json': {}, 'img/标 志.png': 'png' },
    )
    const root = makeFolder({
      ...below('src', app),
      'project.config.json': { miniprogramRoot: 'src' },
      'package.json': { version: '1.2.3' },
      'node_modules/kit/icon.svg': '<svg/>',
    })
    const logo = '/img/标 志.png'
    expect(await shownBy(root)).toEqual([['西安'], 1, '1.2.3', {}, logo, '/miniprogram_npm/kit/icon.svg', logo])
    const { files } = await buildCleanly(root, { target: 'weapp' })
    expect(['img/标 志.png', 'miniprogram_npm/kit/icon.svg', 'pages/cities.json'].map((file) => file in files)).toEqual(
      [true, true, false],
    )
  })

  test('`packOptions.include` keeps imported JSON as a file too', async () => {
    const config = { packOptions: { include: [{ type: 'file', value: 'a.json' }] } }
    const files = program(
      {},
      { [HOME]: "require('../a.json')", 'a.json': '1', 'project.config.json': JSON.stringify(config) },
    )
    expect(Object.keys((await buildCleanly(makeFolder(files), { target: 'weapp' })).files)).toEqual(
      expect.arrayContaining(['a.json', 'a.json.js']),
    )
  })

  test('an imported image of a package stays where its path says', async () => {
    const files = program(
      { subpackages: [{ root: 'sub', pages: ['p'] }] },
      {
        ...page('sub/p', { js: "Page({ icon: require('kit/icon.svg') })" }),
        'node_modules/kit/icon.svg': '<svg/>',
      },
    )
    expect((await buildCleanly(makeFolder(files), { target: 'weapp' })).files).toHaveProperty([
      'miniprogram_npm/kit/icon.svg',
    ])
  })

  test('an edit to an imported asset reaches the output through the cache, even if it reads as a script', async () => {
    const root = makeFolder(game({}, { 'game.js': "use(require('./level.csv'))" }))
    for (const text of ['1,2', '3,4']) {
      writeFiles(root, { 'level.csv': text })
      await whenStampsAreTrusted(root)
      await new ProjectBuilder({ root, target: 'weapp', cache: true }).update()
      const written = { 'level.csv': text, 'level.csv.js': expect.stringContaining('"/level.csv"') }
      expect(readFolder(path.join(root, '.minac/weapp'))).toMatchObject(written)
    }
  })

  test('a worker may import JSON from its own folder', async () => {
    expect(await diagnose(program({ workers: 'w' }, { 'w/a.js': "require('./b.json')", 'w/b.json': '1' }))).toEqual([])
  })

  test('faults have their places', async () => {
    const files = {
      [HOME]: "require('./a.json')\nrequire('./gone.png')\nrequire('./b.webp')",
      'pages/a.json': '{\n"a": }',
      'pages/b.webp': '',
    }
    const found = await diagnose(program({}, files))
    expect(placesOf(found)).toEqual([
      'pages/a.json:2:6 json-syntax',
      `${HOME}:2:9 missing-module`,
      `${HOME}:3:9 missing-module`,
    ])
    expect(found.slice(1).map(({ hint }) => hint)).toEqual([
      'There is no file `pages/gone.png`.',
      expect.stringContaining('that WeChat packs'),
    ])
  })
})

describe('where `miniprogramRoot` is the output', () => {
  const APP = program(
    {},
    { 'app.css': 'page { top: 1px }', 'pages/home.scss': '$a: 2px; .a { top: $a }', 'global.scss': '.g { top: 0 }' },
  )

  test.each(['src', 'miniprogram', '.'])('the sources are in %s, and need no plugins', async (folder) => {
    const config = {
      'project.config.json': { miniprogramRoot: 'dist/' },
      'minac.config.json': { target: 'weapp', outDir: 'dist' },
    }
    const root = makeFolder({ ...below(folder, APP), ...config })
    const { files } = await buildCleanly(root)
    expect([files['app.wxss'], files['pages/home.wxss']]).toEqual(['page{top:1px}', '.a{top:2px}'])
    expect((await buildCleanly(root, { outDir: makeFolder() })).files).toEqual(files)
  })

  test('without that `outDir`, the message names it', async () => {
    const [{ hint }] = await diagnose({ ...below('src', APP), 'project.config.json': { miniprogramRoot: 'dist/' } })
    expect(hint).toContain('`outDir`')
  })
})
