import { expect, test } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { build } from '../../dist/index.cjs'
import { diagnose, program } from '../support/app.js'
import { install, makeFolder, placesOf, readFolder, runMinac, writeFiles } from '../support/project.js'

const RENAMER = `const fs = require('fs'), file = __dirname + '/brand.txt'
module.exports = { plugins: [{ postcssPlugin: 'brand', Once(root, { result }) {
  root.prepend('.added {\\n top: 0\\n}\\n')
  root.walkDecls((node) => { node.value = node.value.replace('BRAND', fs.readFileSync(file, 'utf8')) })
  root.walkAtRules('fail', (node) => { throw node.error('No.') })
  result.messages.push({ type: 'dependency', file })
} }] }`
const FILES = program({}, { 'postcss.config.js': RENAMER, 'brand.txt': 'teal', 'app.wxss': '.a { color: BRAND }' })
const textOf = (files) => Object.values(files).join()

test.each(['gwx', 'glass-easel', 'weapp'])('for %s, the plugins run only with the option', async (target) => {
  const root = makeFolder(FILES)
  expect(textOf((await build({ root, target })).files)).toContain('color:BRAND')
  expect(textOf((await build({ root, target, postcss: true })).files)).toContain('color:teal')
})

test('what a plugin has read is an input', async () => {
  const root = makeFolder(FILES)
  const builder = new ProjectBuilder({ root, target: 'weapp', postcss: true })
  await builder.build()
  writeFiles(root, { 'brand.txt': 'tomato' })
  expect(builder.rescan()).toBe(true)
  expect((await builder.build()).output.files.get('app.wxss')).toContain('color:tomato')
})

test.each([
  [{ 'app.wxss': '\n\n@import "gone.wxss";' }, 'app.wxss:3:1 missing-file'],
  [{ 'postcss.config.js': 'module.exports = { plugin: [] }' }, 'postcss.config.js:1:1 invalid-config'],
  [{ 'postcss.config.js': 'module.exports = { plugins: [{}] }' }, 'postcss.config.js:1:1 config-failed'],
  [{ 'postcss.config.js': "module.exports = { plugins: ['./gone.js'] }" }, 'postcss.config.js:1:1 config-failed'],
  [{ 'app.wxss': '\n  @fail;' }, 'app.wxss:2:3 preprocessor-error'],
  [
    { 'postcss.config.js': "module.exports = { plugins: { 'postcss-gone': {} } }" },
    'postcss.config.js:1:1 missing-tool',
  ],
])('a fault is told at its place: %j', async (files, place) => {
  expect(placesOf(await diagnose({ ...FILES, ...files }, { postcss: true }))).toEqual([place])
})

const paint = (color) => `(root) => root.walkDecls((node) => { node.value = ${color} })`
const OBJECT = `{ postcssPlugin: 'brand', Once: ${paint("'teal'")} }`
const CREATOR = `Object.assign(({ color }) => ({ postcssPlugin: 'brand', Once: ${paint('color')} }), { postcss: true })`
const PACKAGES = {
  'node_modules/creator/index.js': `module.exports = ${CREATOR}`,
  'node_modules/@kit/all/package.json': { exports: { './brand': './lib/object.js' } },
  'node_modules/@kit/all/lib/object.js': `module.exports = ${OBJECT}`,
  'node_modules/only-import/package.json': { type: 'module', exports: { import: './index.js' } },
  'node_modules/only-import/index.js': `export default ${CREATOR}`,
  'node_modules/awaits/package.json': { type: 'module', exports: './index.js' },
  'node_modules/awaits/index.js': `export default await ${CREATOR}`,
  'node_modules/old/index.js': `module.exports = ${paint("'teal'")}`,
  'node_modules/unflagged/index.js': `module.exports = () => (${OBJECT})`,
  'node_modules/shout/index.js': `module.exports = (node, write) => write(String(node).replace('BRAND', 'teal'))`,
  'tools/object.cjs': `module.exports = ${OBJECT}`,
  'tools/creator.mjs': `export default await ${CREATOR}`,
}
const TEAL = { color: 'teal' }

test.each([
  ['postcss.config.cjs', "module.exports = { plugins: { './tools/object.cjs': {} } }"],
  ['postcss.config.js', "module.exports = { plugins: [require('creator')({ color: 'teal' }), false] }"],
  [
    'postcss.config.js',
    "module.exports = ({ cwd }) => ({ plugins: [[cwd + '/tools/creator.mjs', { color: 'teal' }]] })",
  ],
  ['postcss.config.mjs', "import brand from 'only-import'\nexport default { plugins: [brand({ color: 'teal' })] }"],
  ['postcss.config.mjs', "import brand from 'awaits'\nexport default { plugins: [brand({ color: 'teal' })] }"],
  ['postcss.config.ts', "const plugins: object = { '@kit/all/brand': true }\nexport default { plugins }"],
  ['.postcssrc.cjs', `module.exports = { plugins: [${paint("'teal'")}] }`],
  ['.postcssrc.json', { plugins: { 'only-import': TEAL, gone: false } }],
  ['.postcssrc.json', { plugins: { awaits: TEAL } }],
  ['.postcssrc.json', { plugins: { old: {} } }],
  ['.postcssrc.json', { plugins: { unflagged: null } }],
  ['.postcssrc.json', { plugins: [], stringifier: 'shout' }],
  ['.postcssrc', 'plugins:\n  creator: { color: teal }'],
  ['.postcssrc.yml', 'plugins:\n  ./tools/object.cjs:'],
  ['package.json', { postcss: { plugins: { creator: TEAL } } }],
])('a config loads from %s: %j', async (name, config) => {
  const root = makeFolder(program({}, { ...PACKAGES, [name]: config, 'app.wxss': '.a { color: BRAND }' }))
  const { files, diagnostics } = await build({ root: install(root, 'yaml'), target: 'weapp', postcss: true })
  expect([diagnostics, files['app.wxss']]).toEqual([[], '.a{color:teal}'])
})

test('a .postcssrc still wins over a config in TypeScript beside it', async () => {
  const configs = {
    '.postcssrc': { plugins: ['./tools/object.cjs'] },
    'postcss.config.ts': 'export default { plugins: [] }',
  }
  const root = makeFolder(program({}, { ...PACKAGES, ...configs, 'app.wxss': '.a { color: BRAND }' }))
  expect((await build({ root, target: 'weapp', postcss: true })).files['app.wxss']).toBe('.a{color:teal}')
})

test('a config is found above the project', async () => {
  const app = Object.entries(program({}, { 'app.wxss': '.a { color: BRAND }' })).map(([file, text]) => [
    `app/${file}`,
    text,
  ])
  const root = makeFolder({
    ...Object.fromEntries(app),
    ...PACKAGES,
    '.postcssrc': { plugins: ['./tools/object.cjs'] },
  })
  expect((await build({ root: `${root}/app`, target: 'weapp', postcss: true })).files['app.wxss']).toBe(
    '.a{color:teal}',
  )
})

test('a second command sees another environment, and a plugin that was upgraded', () => {
  const plugin = (version) => `module.exports = ${paint(`process.env.NODE_ENV + '${version}'`)}`
  const config = "module.exports = { plugins: [require('stamp')] }"
  const files = { 'postcss.config.js': config, 'minac.config.json': { target: 'weapp', postcss: true } }
  const root = makeFolder({ ...FILES, ...files, 'node_modules/stamp/index.js': plugin(1) })
  const sheetAfterBuild = (NODE_ENV) => {
    expect(runMinac(['build', root], { env: { NODE_ENV } }).status).toBe(0)
    return readFolder(`${root}/.minac/weapp`)['app.wxss']
  }
  expect([sheetAfterBuild('dev'), sheetAfterBuild('dev'), sheetAfterBuild('live')]).toEqual([
    '.a{color:dev1}',
    '.a{color:dev1}',
    '.a{color:live1}',
  ])
  writeFiles(root, { 'node_modules/stamp/index.js': plugin(2) })
  expect(sheetAfterBuild('live')).toBe('.a{color:live2}')
})
