import path from 'node:path'
import { expect, test } from 'vitest'
import { component, program } from '../support/app.js'
import { LIBRARY } from '../support/library.js'
import { install, makeFolder, placesOf, readFolder, runMinac } from '../support/project.js'

function buildLibrary(more = {}, flags = ['--library'], ...installed) {
  const cwd = install(makeFolder({ ...LIBRARY, ...more }), ...installed)
  const { stdout, status } = runMinac(['build', 'src', '-o', 'out', '--format', 'json', ...flags], { cwd })
  const places = placesOf(JSON.parse(stdout).diagnostics)
  return { places, files: status === 0 ? readFolder(path.join(cwd, 'out')) : undefined }
}

test.each([[[]], [['redux', '@vant/weapp']]])('--library writes all of it, with %j installed', (installed) => {
  const more = {
    'src/badge/index.json': { component: true, usingComponents: { icon: '@vant/weapp/icon/index' } },
    'src/badge/index.wxml': '<import src="/miniprogram_npm/@vant/weapp/dialog/index.wxml"/><slot/>',
    'src/theme.less': '@a: 1px; .t { top: @a }',
    'src/types.d.ts': 'export type A = 1',
    'src/utils/format.test.ts': "import 'node:test'; import './gone'",
    'src/vite.config.ts': "import './gone'",
    ...Object.fromEntries(Object.entries(program()).map(([file, text]) => [`src/demo/${file}`, text])),
  }
  const { places, files } = buildLibrary(more, ['--library'], ...installed)
  expect(places).toEqual([])
  const parts = (base) => ['js', 'json', 'wxml', 'wxss'].map((extension) => `${base}/index.${extension}`)
  expect(Object.keys(files)).toEqual([
    '.minac-output.json',
    ...parts('badge'),
    'coin.svg',
    'coin.svg.js',
    'minac-helpers.js',
    ...parts('price'),
    'shared/unit.wxml',
    'theme.wxss',
    'utils/format.js',
  ])
  expect(files['price/index.js']).toMatch(/require\("redux"\).*require\("\.\.\/utils\/format\.js"\)/)
  expect(files['coin.svg.js']).toContain('"/miniprogram_npm/@acme/ui/coin.svg"')
  expect(JSON.parse(files['price/index.json']).usingComponents).toEqual({ 'ui-badge': '../badge/index' })
  expect(JSON.parse(files['badge/index.json']).usingComponents).toEqual({ icon: '@vant/weapp/icon/index' })
  expect(files['badge/index.wxml']).toContain('"/miniprogram_npm/@vant/weapp/dialog/index.wxml"')
  expect(files['price/index.wxml']).toMatch(/^<import src="\.\.\/shared\/unit\.wxml"\/>.*src="\.\.\/coin\.svg"/)
  expect(files['price/index.wxml']).not.toContain('??')
  expect([files['badge/index.wxss'], files['theme.wxss']]).toEqual(['.a .b{top:0}', '.t{top:1px}'])
})

test('its config, variables and name come from beside its package.json, and its images are found in any app', () => {
  const { places, files } = buildLibrary({
    '.env': 'MINAC_A=above',
    'tsconfig.json': {
      compilerOptions: { ...LIBRARY['tsconfig.json'].compilerOptions, useDefineForClassFields: true },
    },
    'src/about.ts':
      "export { version } from '../package.json'\nexport class A { unset?: number; a = import.meta.env.MINAC_A }",
    'src/badge/index.wxml': '<image src="/coin.svg"/>',
    'src/shared/unit.wxml': '<template name="unit"><image src="@/coin.svg"/></template>',
    'src/font.ttf': '',
  })
  expect(places).toEqual(['font.ttf:1:1 unpacked-library-file'])
  expect(files['about.js']).toMatch(/"unset".*"above"/)
  expect(files['minac-outside/1/package.json.js']).toContain('1.0.0')
  expect(files['badge/index.wxml']).toContain('"../coin.svg"')
  expect(files['shared/unit.wxml']).toContain('"/miniprogram_npm/@acme/ui/coin.svg"')
})

test('a sheet that cannot stand alone is told how to say so', () => {
  const cwd = makeFolder({ 'part.less': '.a { top: @top }' })
  expect(runMinac(['build', '--library'], { cwd }).stderr).toContain('start its name with `_`')
})

test('a path of its own that finds nothing is an error', () => {
  const more = {
    'src/a.ts': "import './gone'\nimport '@/gone'\nimport 'utils/gone'",
    ...component('src/b', { json: { usingComponents: { c: '/gone' } } }),
  }
  expect(buildLibrary(more).places).toEqual([
    ...[1, 2, 3].map((line) => `a.ts:${line}:8 missing-module`),
    'b.json:4:10 missing-component',
  ])
})

test('without the flag, the command says what it leaves out', () => {
  const cwd = makeFolder({ ...component('a'), 'a.scss': '' })
  expect(runMinac(['build'], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/2 in all.*--library/s),
  })
  expect(runMinac(['build'], { cwd: makeFolder({ 'a.wxml': '' }) }).stderr).toBe('')
})

test.each([
  [program(), [], 'holds an app'],
  [component('a'), ['--target', 'gwx'], 'can only be weapp'],
  [component('a'), ['-o', '.'], 'folder of the sources'],
])('a wrong call writes nothing: %#', (files, flags, message) => {
  const cwd = makeFolder(files)
  expect(runMinac(['build', '--library', ...flags], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  })
  expect(Object.keys(readFolder(cwd))).toEqual(Object.keys(files).sort())
})
