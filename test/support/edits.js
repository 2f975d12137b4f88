// A project, and seeded edits to its sources, configs and dependencies.
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { vi } from 'vitest'
import { component, page, program } from './app.js'
import { makeFolder, writeFiles } from './project.js'

/** A PostCSS plugin that reads a file and the environment, and tells of neither. */
const stampPlugin = (version) => `const fs = require('fs'), list = __dirname + '/../.browserslistrc'
  module.exports = { postcssPlugin: 'stamp', Once(root) {
    const browsers = fs.existsSync(list) ? fs.readFileSync(list, 'utf8') : 'any'
    root.append({ selector: '.v${version}-' + browsers + '-' + process.env.MINAC_TEST_STAGE, nodes: [{ prop: 'top', value: '0' }] })
  } }`

/** What each file may become, with what it starts as first. null removes it. */
const VERSIONS = {
  'app.json': [
    { pages: ['pages/home'] },
    { pages: ['pages/home', 'sub/p'], componentFramework: 'glass-easel' },
    { pages: ['pages/home'], subpackages: [{ root: 'sub', pages: ['p'] }], usingComponents: { card: '/card/card' } },
    { pages: ['pages/home'], future: 'extra' },
    '{',
  ],
  'app.wxss': [null, 'page { top: 0 }', '@layer low { #a > * { top: 0 } } :root { --gap: 8rpx }'],
  'ext.json': [null, { extEnable: true, extAppid: 'wx1', usingComponents: { card: 'card/card' } }],
  'project.config.json': [
    { setting: { useCompilerPlugins: ['less', 'typescript'] } },
    { setting: { condition: true, es6: true }, cloudfunctionRoot: 'img' },
    {},
    null,
  ],
  'tsconfig.json': [{ extends: './paths' }, null, { compilerOptions: { useDefineForClassFields: true } }],
  'paths.json': [
    { compilerOptions: { paths: { '@/*': ['./*'] } } },
    { compilerOptions: { paths: { '@/*': ['./pages/*', './*'] } } },
  ],
  '.env': [null, 'MINAC_A=1', 'MINAC_A=2'],
  '.env.production': [null, 'MINAC_A='],
  'data.json': [{ one: 1 }, { one: 2 }, null],
  'minac.config.json': [
    null,
    { minify: false },
    { sourceMap: true, rpx: 'vw' },
    { postcss: true },
    { autoImport: { '*': '/*/*' } },
    { define: { x: '"2"' } },
  ],
  '.browserslistrc': [null, 'old', 'new'],
  'tools/stamp.js': [stampPlugin(1), stampPlugin(2)],
  'minac.config.js': [null, "module.exports = require('./options')"],
  'options.js': ['module.exports = { minify: false }', 'module.exports = { esTarget: "es2015" }', 'throw null'],
  'pages/home.wxml': [
    '<card>&lt;{{one}}{{more}}</card>',
    '<card>text {{more}}</card>',
    '<import src="../t"/><template is="t"/>',
    '<image src="/img/a.png"/>',
    '\n <image src="/img/a.png"/>{{more}}',
    '\n<import src="../t"/><template is="t"/>{{one}}',
    '<!-- #if IOS -->ios<!-- #endif --><view wx:else-if/>',
    '<picker style="--gap: 0"/>',
    '<import src="@/t"/><image src="@/img/i.svg"/>',
    '<a>',
  ],
  'pages/home.json': [null, { usingComponents: { card: '../card/card' } }],
  'pages/home.js': [
    "Page({ data: require('../lib').data })",
    "Page({ ...require('../lib'), more: 1 })",
    "\nPage({ ...require('../lib'), data: { more: 1 } })",
    'Page({ data: { ones: 1 } })',
    "Page(require('pkg'))",
    "import { one } from 'esm'; Page({ one })",
    "import { two } from 'esm'; Page({ two })",
    "require('../lib' + x)",
    "Page(import.meta.env.MINAC_A ? require('@/lib') : {})",
    "import data from '../data.json'; import i from '@/img/i.svg'; Page({ data, i })",
  ],
  'pages/home.wxss': [
    '@import "../base.wxss";',
    '\n@import "../base.wxss"; :root { top: 0 }',
    '@import "@/base";',
    '.b { top: 1rpx }',
    '.b { top: 2rpx }',
    '.b { top: calc(var(--gap) * 9) }',
    null,
  ],
  'pages/home.less': [
    null,
    '@import "../vars"; .a { top: @top }',
    '@import "@/vars"; .a { top: @top }',
    '.a { background: data-uri("../img/i.svg") }',
  ],
  'app.less': [null, '@brand: red;'],
  'vars.less': ['@top: 1px;', '@top: 2px;'],
  'base.wxss': ['.base { top: 0 }', ':host { top: 0 }'],
  't.wxml': [null, '<wxs module="m" src="m.wxs"/><template name="t">{{m}}</template>'],
  'm.wxs': ['module.exports = 1', 'module.exports = 2'],
  'lib.js': ['exports.data = { one: 1 }', 'exports.data = { more: 2 }', 'module.exports = 1'],
  'lib.ts': [null, 'export default class { a = 3 as number }'],
  'sub/p.js': ["Page(require('pkg'))", "import { two } from 'esm'; Page({ two })", 'Page({})'],
  'card/card.wxml': ['<slot/>', 'card'],
  'extra/e.js': [null, '1'],
  'img/a.png': [null, 'one', 'two'],
  'img/i.svg': ['<svg>1</svg>', '<svg>2</svg>', null],
  'img/new/deep.png': [null, 'deep'],
  'node_modules/pkg/index.js': ['module.exports = 1', 'module.exports = 2'],
  'node_modules/pkg/package.json': [null, { main: 'other.js' }],
  'node_modules/esm/one.js': ['export const one = 1', 'export const one = 11'],
}

/** Each is moved to the other name if it is there, and else back. */
const RENAMES = [
  ['img', 'pictures'],
  ['card', 'cards'],
  ['lib.js', 'lib2.js'],
  ['base.wxss', 'pages/base.wxss'],
  ['node_modules/pkg', 'node_modules/.pkg'],
]

const FIXED = {
  ...page('sub/p'),
  ...component('card/card'),
  '.git/HEAD': '',
  'postcss.config.js': "module.exports = { plugins: [require('./tools/stamp')] }",
  'node_modules/pkg/other.js': '',
  'node_modules/esm/package.json': { type: 'module', main: 'index.js', sideEffects: false },
  'node_modules/esm/index.js': "export * from './one.js'; export * from './two.js'",
  'node_modules/esm/two.js': 'export const two = 2',
}

export function makeEditableProject() {
  const firstVersions = Object.entries(VERSIONS).flatMap(([file, [first]]) => (first === null ? [] : [[file, first]]))
  return makeFolder(program({}, { ...FIXED, ...Object.fromEntries(firstVersions) }))
}

/** People edit a page far more often than a config. */
const write = fc.oneof(
  ...Object.entries(VERSIONS).map(([file, versions]) => ({
    arbitrary: fc.record({ file: fc.constant(file), content: fc.constantFrom(...versions) }),
    weight: /^pages\/home\.(wxml|wxss|js)$/.test(file) ? 5 : 1,
  })),
)
const rename = fc.record({ names: fc.constantFrom(...RENAMES) })
export const edit = fc.oneof({ arbitrary: write, weight: 9 }, { arbitrary: rename, weight: 1 })

/** For builds in this process: also a change of the environment, which no watcher can see. */
export const editOrStage = fc.oneof(
  { arbitrary: edit, weight: 5 },
  { arbitrary: fc.record({ stage: fc.constantFrom('dev', 'live') }), weight: 1 },
)

/** The project, by a path that has another depth than its real one. */
export function linkTo(root) {
  const link = path.join(makeFolder({ 'a/b/keep': '' }), 'a/b/link')
  fs.symlinkSync(root, link, 'junction')
  return link
}

export function sampleEdits(count, seed = Number(process.env.MINAC_SEED ?? 1)) {
  return fc.sample(edit, { numRuns: count, seed })
}

/** Gives the paths that have changed. */
export function applyEdit(root, { file, content, names, stage }) {
  if (stage) {
    vi.stubEnv('MINAC_TEST_STAGE', stage)
    vi.stubEnv('MINAC_A', stage === 'dev' ? stage : undefined)
    return []
  }
  const at = (name) => path.join(root, name)
  if (names) {
    const [from, to] = fs.existsSync(at(names[1])) ? names.toReversed() : names
    if (!fs.existsSync(at(from))) return []
    fs.rmSync(at(to), { recursive: true, force: true })
    fs.renameSync(at(from), at(to))
    return names
  }
  if (content === null) fs.rmSync(at(file), { force: true })
  else writeFiles(root, { [file]: content })
  return [file]
}
