import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { install, makeFolder, placesOf, REPOSITORY, runMinac, runNode } from '../support/project.js'
import { appWithDynamicTemplates } from './dynamic-templates.js'

const { ProjectBuilder } = createRequire(import.meta.url)('../../dist/compiler.cjs')

const TYPE_CODES = /^unknown-(name|field|handler|event|attribute)|^wrong-attribute-type/
const APP = { 'app.json': { pages: ['p'] }, 'app.js': 'App({})', 'p.json': {} }
const GLASS_EASEL = { 'p.json': { componentFramework: 'glass-easel' } }

/** What `--types` adds, as `code text`, where the text is what the message points at, and then any suggestion. */
async function faultsIn(files, ...packages) {
  const root = install(makeFolder({ ...APP, ...files }), ...packages)
  const all = await new ProjectBuilder({ root }).check({ types: true })
  expect(all.filter(({ severity }) => severity === 'error')).toEqual([])
  const added = all.filter(({ code }) => TYPE_CODES.test(code))
  return added.map(({ code, file, start, end, hint }) => {
    const text = files[file].split('\n')[start.line - 1].slice(start.column - 1, end.column - 1)
    return [code, text, /^Did you mean `(.*)`\?$/.exec(hint)?.[1]].filter(Boolean).join(' ')
  })
}

const page = (script, template, others) => faultsIn({ 'p.js': script, 'p.wxml': template, ...others })
const typed = (script, template, others) => faultsIn({ 'p.ts': script, 'p.wxml': template, ...others })

test('a call of a built-in function is left to its lint, which points to WXS', async () => {
  const template = '{{price.toFixed(2)}}{{Math.abs(price)}}{{prise.toFixed(2)}}'
  expect(await page('Page({ data: { price: 5 } })', template)).toEqual(['unknown-name prise price'])
})

test.each([
  ['a type that is named Page', 'interface Page { n: 1 } enum Kind { Page } Page({ data: { user: 1 } })'],
  ['a getter', 'Page({ get data() { return { user: 1 } } })'],
  ['a decorated parameter', 'class A { constructor(@d a: number) {} } Page({ data: { user: 1 } })'],
])('a script is read in full despite %s', async (_, script) => {
  expect(await typed(script, '{{user}}{{other}}')).toEqual(['unknown-name other'])
})

test.each([
  'Component({ behaviors: [defineBehavior({ methods: { save() {} } })] })',
  'wrap({ save() {}, onReady() {} })',
  'const { Page } = getApp(); !function () { Page({ data: {}, save() {} }) }()',
])('a slip is seen through the wrapper in %s', async (script) => {
  expect(await page(script, '<view bindtap="saev"/>')).toEqual(['unknown-handler saev save'])
})

test.each([
  'let a = { name: 1 }; let b = a; a = b',
  'const f = (n) => (n ? g(n) : { name: 1 }), g = (n) => f(n - 1), a = f(1), b = g(1)',
  'let a = { name: 1 }; const state = { a }; a = state.a; const b = state.a',
])('what was asked before does not change an answer, in %s', async (script) => {
  const root = makeFolder({ ...APP, 'p.js': `${script}; Page({ data: { a, b } })`, 'p.wxml': '{{a.name}}' })
  const builder = new ProjectBuilder({ root })
  await builder.check({ types: true })
  fs.writeFileSync(path.join(root, 'p.wxml'), '{{b.nmae}}')
  builder.invalidate('p.wxml')
  expect(placesOf(await builder.check({ types: true }))).toEqual(['p.wxml:1:5 unknown-field'])
})

describe('the command', () => {
  const files = {
    ...APP,
    'p.js': "Page({ data: { user: { name: 'Li' } }, save() {} })",
    'p.wxml': '<text>{{usre.name}}</text>\n<image scr="https://a/b.png" bindtap="saev"/>',
  }

  test('reports at the place in the template, and only with --types', () => {
    const root = makeFolder(files)
    expect(runMinac(['check', root]).stdout).toBe('No problems found.\n')
    const { status, stdout } = runMinac(['check', root, '--types', '--format', 'json', '--max-warnings', '0'])
    const { diagnostics } = JSON.parse(stdout)
    expect(placesOf(diagnostics)).toEqual([
      'p.wxml:1:9 unknown-name',
      'p.wxml:2:8 unknown-attribute',
      'p.wxml:2:39 unknown-handler',
    ])
    expect(diagnostics.map(({ hint }) => hint)).toEqual(
      ['user', 'src', 'save'].map((name) => `Did you mean \`${name}\`?`),
    )
    expect(status).toBe(1)
  })

  test('says so where there is no TypeScript, which a plain check does not need', () => {
    const copy = install(makeFolder(), 'esbuild')
    const filter = (file) => !file.endsWith('.cache')
    fs.cpSync(path.join(REPOSITORY, 'dist'), path.join(copy, 'dist'), { recursive: true, filter })
    const check = (...flags) =>
      runNode([path.join(copy, 'dist/bin/minac.cjs'), 'check', makeFolder(files), ...flags], { env: { NODE_PATH: '' } })
    const { status, stdout } = check('--types')
    expect([status, stdout]).toEqual([1, expect.stringMatching(/missing-tool[^]*npm install --save-dev typescript/)])
    fs.rmSync(path.join(copy, 'dist/check-types.cjs'))
    expect(check().status).toBe(0)
  })

  test('passes over a TypeScript of the project that has no API', async () => {
    const native = {
      'node_modules/typescript/package.json': {},
      'node_modules/typescript/index.js': "exports.version = '7.0.0'",
    }
    expect(await page('Page({})', '{{gone}}', native)).toEqual(['unknown-name gone'])
  })

  test('obeys rules and comments', async () => {
    const rules = { 'minac.config.json': { rules: { 'unknown-handler': 'off' } } }
    const template = '<!-- minac-ignore unknown-name -->\n<view id="{{a}}"/>\n<view id="{{b}}" bindtap="c"/>'
    expect(await page('Page({})', template, rules)).toEqual(['unknown-name b'])
  })
})

describe('names', () => {
  test.each([
    ['data', "Page({ data: { title: '' } })"],
    ['setData', 'Page({ onLoad() { const that = this; f(function () { that.setData({ title: 1 }) }) } })'],
    ['a path', 'Page({ f(i) { this.setData({ [`title[${i}].a`]: 1 }) } })'],
    ['an object that is filled', 'Page({ f() { const next = {}; next.title = 1; this.setData(next) } })'],
    ['properties', 'Component({ properties: { title: String } })'],
    ['a required behavior', "Component({ behaviors: [require('./b')] })"],
    ['a behavior from a function', "import { make } from './c'\nComponent({ behaviors: [make()] })"],
    ['a behavior from npm', "Page({ behaviors: [require('lib').titled] })"],
    ['a spread', "import { base } from './c'\nPage({ ...base })"],
    ['a method from another file', "import * as c from './c'\nPage({ load: c.load })"],
    ['the chaining API', "Component().data(() => ({ title: '' })).register()"],
    ['a chained init', 'Component().init(({ setData }) => { setData({ title: 1 }) }).register()'],
  ])('come from %s', async (_, script) => {
    const others = {
      'b.js': "module.exports = Behavior({ data: { title: '' } })",
      'c.js': `export const make = () => Behavior({ behaviors: [require('./b')] })
        export const base = { data: { title: '' } }
        export function load() { this.setData({ title: 1 }) }`,
      'node_modules/lib/package.json': {},
      'node_modules/lib/index.js': 'exports.titled = Behavior({ attached() { this.setData({ title: 1 }) } })',
    }
    expect(await page(script, '{{title}} {{titel}} {{gone}}', others)).toEqual([
      'unknown-name titel title',
      'unknown-name gone',
    ])
  })

  test.each([
    ['a computed key', 'Page({ data, f(key) { this.setData({ [key]: 1 }) } })'],
    ['an answer of a server', 'Page({ data, f(res) { this.setData(res.data) } })'],
    ['a spread', 'Page({ data, f(res) { this.setData({ ...res }) } })'],
    ['`this` handed on', 'Page({ data, f(tool) { const that = this; tool.start({ page: that }) } })'],
    ['a behavior of a plugin', "Page({ data, behaviors: [requirePlugin('a').b] })"],
    ['a wrapper', 'getApp().page({ data })'],
    ['a wrapper in the same file', 'const make = (options) => Page(options); make({ data })'],
    ['a decorated class', 'let A = class { constructor() { this.data = data } }; A = decorate(A)'],
    ['a replaced Page', 'Page({ data })', 'const old = Page; Page = (options) => old(options); App({})'],
  ])('with %s, only a slip is reported', async (_, script, app = 'App({})') => {
    const template = '{{title}} {{titel}} {{gone}} {{titles}} {{title2}} {{_title}} {{tile}} {{tile}} {{little}}'
    expect(await page(`const data = { title: '' }\n${script}`, template, { 'app.js': app })).toEqual([
      'unknown-name titel title',
    ])
  })

  test('come from the behaviors that a wrapper adds', async () => {
    const wrapper = `const themed = Behavior({ data: { theme: 'light' } })
      export default (options) => Page({ ...options, behaviors: [themed].concat(options.behaviors || []) })`
    const script = "import w from './w'\nw({ data: {} })"
    expect(await page(script, '{{theme}} {{tehme}}', { 'w.js': wrapper })).toEqual(['unknown-name tehme theme'])
  })

  test('may be set by another page, or by a two-way binding', async () => {
    const other = { 'q.js': 'getCurrentPages()[0].setData({ picked: 1 })' }
    const template = '<input model:value="{{typed}}"/>{{picked.a}} {{typed}} {{gone}}'
    expect(await page('Page({})', template, other)).toEqual(['unknown-name gone'])
  })

  test('a script with a syntax error tells nothing', async () => {
    const root = makeFolder({ ...APP, 'p.js': 'Page({ data: { a: 1 } }) ) b', 'p.wxml': '{{b}}' })
    const diagnostics = await new ProjectBuilder({ root }).check({ types: true })
    expect(diagnostics.map(({ code }) => code)).toEqual(['logic-syntax'])
  })
})

describe('fields in JavaScript', () => {
  test('flow through loops, let:, template data, includes and WXS', async () => {
    const template = `<import src="t.wxml"/><wxs module="m" src="m.wxs"/>
      <view wx:for="{{groups}}" wx:key="id" wx:for-item="group">
        <view wx:for="{{group.rows}}" wx:key="id">{{item.label}} {{item.lable}} {{group.gone}} {{index}}</view>
        <view let:first="{{group.rows[0]}}">{{first.laebl}}</view>
        <template is="t" data="{{...group, row: group.rows[0]}}"/>
      </view>
      {{item}} {{groups.lenght}} {{m.size().width}} {{m.size().widht}} {{m.limits.low}}
      <include src="i.wxml"/>`
    const others = {
      ...GLASS_EASEL,
      't.wxml': '<template name="t">{{id}} {{rwos}} {{row.labl}} {{optional}}</template>',
      'i.wxml': '{{groups[0].idd}}',
      'm.wxs': 'function size() { return { width: 1 } }\nmodule.exports = { size: size, limits: { high: 1 } }',
    }
    expect(await page("Page({ data: { groups: [{ id: 1, rows: [{ label: 'a' }] }] } })", template, others)).toEqual([
      'unknown-field idd',
      'unknown-field lable label',
      'unknown-field gone',
      'unknown-field laebl label',
      'unknown-name item',
      'unknown-field lenght length',
      'unknown-field widht width',
      'unknown-field low',
      'unknown-name rwos rows',
      'unknown-field labl label',
    ])
  })

  test.each([
    'Page({ data: { a: null } })',
    'Page({ data: { a: [] } })',
    'Page({ data: { a: {} } })',
    "Page({ data: { a: '' } })",
    'Page({ data: { a: { x: 1 } }, f(res) { this.setData({ a: res }) } })',
    "Page({ data: { a: { x: 1 } }, f(key) { this.setData({ ['a.' + key]: 1 }) } })",
    'Page({ data: { a: { x: 1 } }, f(key) { this.setData({ [key]: 1 }) } })',
    'const a = { x: 1 }; fill(a); Page({ data: { a } })',
    'const a = [{ x: 1 }]; a.forEach(fill); Page({ data: { a } })',
    'Component({ properties: { a: { type: Object, value: { x: 1 } } } })',
  ])('are unknown in %s', async (script) => {
    expect(await page(script, '{{a.some.thing}} {{a[0].other}}')).toEqual([])
  })

  test('a shared file needs only one user that has the name', async () => {
    const others = {
      'app.json': { pages: ['p', 'q'] },
      'q.js': 'Page({ data: { b: 1 }, tap() {} })',
      'q.wxml': '<include src="i.wxml"/>',
      'i.wxml': '<view bindtap="tap">{{a}} {{b}} {{c}}</view>',
    }
    expect(await page('Page({ data: { a: 1 } })', '<include src="i.wxml"/>', others)).toEqual(['unknown-name c'])
  })

  test('templates that call each other by computed names are each checked', async () => {
    const files = appWithDynamicTemplates(300)
    files['base.wxml'] = files['base.wxml'].replace('<template name="t299">', '$&<image scr="a"/>')
    expect(await faultsIn(files)).toEqual(['unknown-attribute scr src'])
  })

  test('things that hold themselves end', async () => {
    const script = 'const a = { get: () => a.get(), b }; var b = [a, b]; Page({ data: { a }, behaviors: [b] })'
    const template =
      '<template name="t"><template is="t" data="{{n: n.b[0]}}"/></template><template is="t" data="{{n: a}}"/>'
    expect(await page(script, `${template}<include src="p.wxml"/>{{a.b[1][1][0].gte}}`)).toEqual([
      'unknown-field gte get',
    ])
  })
})

describe('TypeScript', () => {
  const others = {
    'model.ts': `export interface Item { id: number; owner?: { name: string }; extra: Record<string, string> }
      export declare function load(): Promise<Item[]>`,
    'typings/index.d.ts': "type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number }",
  }

  test.each([
    'Page({ data: { list: [] as Item[] }, f(res: any) { this.setData({ list: res }) } })',
    'Page({ data: { list: <Item[] | null>null } })',
    'Page<{ list: Item[] }, {}>({ data: { list: [] } })',
    'const data: { list: Item[] } = { list: [] }; Page({ data })',
    'Page({ async f() { this.setData({ list: await load() }) } })',
    'Component({ properties: { list: { type: Array, value: [] as Item[] } } })',
  ])('declared types flow from %s', async (script) => {
    const template = '<view wx:for="{{list}}" wx:key="id">{{item.owner.nmae}} {{item.extra.any}} {{item.gone}}</view>'
    expect(await typed(`import { load, type Item } from './model'\n${script}`, template, others)).toEqual([
      'unknown-field nmae name',
      'unknown-field gone',
    ])
  })

  test('conditions narrow a union', async () => {
    const template = `<view wx:if="{{s.kind === 'circle'}}">{{s.radius}} {{s.side}}</view>
      <view wx:else>{{s.side}} {{s.radius}}</view> {{s.side}} {{s.kind != 'circle' ? s.side : s.radius}}`
    expect(await typed('Page({ data: { s: {} as Shape } })', template, others)).toEqual([
      'unknown-field side',
      'unknown-field radius',
    ])
  })

  test('what is not declared, or cannot be found, is unknown', async () => {
    const script = `import type { Lost } from 'lost'
      interface Part extends Lost { a: 1 }
      Page({ data: { a: [], b: null, c: { x: 1 } as any, d: {} as Lost, e: {} as Part } })`
    expect(await typed(script, '{{a[0].y}} {{b.y}} {{c.y}} {{d.y}} {{e.y}}')).toEqual([])
  })
})

describe('handlers', () => {
  test('are the methods of a page, or those in `methods`', async () => {
    const template = `<view bind:tap="save" catchtap="{{a ? 'save' : 'svae'}}" bindlongpress="late" bindtouchend="outside"
      catchtouchmove="anything" capture-catch:tap="noop" bindtouchstart="" bindtpa="save" bindcustom="save"/>`
    const script = 'Component({ data: { a: 1 }, outside() {}, methods: { save() { this.late = () => {} } } })'
    expect(await page(script, template)).toEqual([
      'unknown-handler svae save',
      'unknown-handler outside',
      'unknown-event bindtpa bindtap',
    ])
  })

  test('a wrapper may add those that its code spells', async () => {
    const wrapper = { 'w.js': 'export default (options) => Page({ ...options, share() {} })' }
    const template = '<view bindtap="share" bindlongpress="gone"/>'
    expect(await page("import w from './w'\nw({ data: {} , save() {} })", template, wrapper)).toEqual([
      'unknown-handler gone',
    ])
    expect(await page("requirePlugin('w')({ data: {}, save() {} })", template)).toEqual([])
  })

  test('may have computed names', async () => {
    const script = "const p = { data: {} }; for (let i = 0; i < 3; i++) p['slider' + i] = () => {}; Page(p)"
    expect(await page(script, '<view bindtap="slider1"/>')).toEqual([])
  })
})

describe('attributes', () => {
  test('of built-in components', async () => {
    const template = `<image mode="aspectfit" lazyLoad="true" data-a="1" mark:b="1" aria-label="c" alt="d" round/>
      <scroll-view scroll-y="false" scroll-x="true"/><input maxlength="10"/><input max-length="1"/>
      <input maxlength="10" max-length="1"/><picker range="a,b"/>`
    expect(await page('Page({})', template, { 'p.wxss': '[round] { color: red }' })).toEqual([
      'unknown-attribute-value aspectfit aspectFit',
      'unknown-attribute alt',
      'wrong-attribute-type "false"',
      'unknown-attribute max-length maxlength',
      'unknown-attribute max-length',
      'wrong-attribute-type "a,b"',
    ])
  })

  const component = {
    'p.json': { usingComponents: { c: './c' } },
    'c.json': { component: true },
    'c.wxml': '',
    'c.js': `Component({ externalClasses: ['my-class'], behaviors: ['wx://form-field'],
      properties: { itemCount: Number, rows: Array, size: { type: Number, optionalTypes: [String] }, free: null } })`,
  }

  test('of custom components', async () => {
    const template = `<c item-count="3" itemCount="{{n}}" rows="{{later}}" size="big" free="x" my-class="a" name="b"/>
      <c item-cuont="3" gone="1"/><c item-count="{{word}}" rows="{{n}}" size="{{user}}"/>`
    expect(await page("Page({ data: { n: 1, later: null, word: 'a', user: { a: 1 } } })", template, component)).toEqual(
      [
        'unknown-attribute item-cuont item-count',
        'unknown-attribute gone',
        'wrong-attribute-type "{{word}}"',
        'wrong-attribute-type "{{n}}"',
        'wrong-attribute-type "{{user}}"',
      ],
    )
  })

  test('a number may be given as text that holds one', async () => {
    const script = "Page({ data: { size: '' as string, word: 'a' as 'a' | 'b', digit: '1' as '1' | '2' } })"
    const template = '<input maxlength="{{size}}"/><c item-count="{{digit}}"/><c item-count="{{word}}"/>'
    expect(await typed(script, template, component)).toEqual(['wrong-attribute-type "{{word}}"'])
  })

  test('may be watched by WXS, or size a canvas of xr-frame', async () => {
    const template = `<wxs module="m">module.exports.f = function () {}</wxs>
      <view size="1" change:size="{{m.f}}" other="1"/><c width="1" height="2" depth="3"/>`
    const others = { ...component, 'c.json': { component: true, renderer: 'xr-frame' } }
    expect(await page('Page({})', template, others)).toEqual(['unknown-attribute other', 'unknown-attribute depth'])
  })

  test('of libraries that use wrappers', async () => {
    const usingComponents = { van: '@vant/weapp/button/index', t: 'tdesign-miniprogram/tag/tag' }
    const template = `<van type="primary" custom-class="a" open-type="share" palin colour-scheme="a"/>
      <t theme="primary" t-class="a" custom-style="b" closeable/>`
    const files = { 'p.js': 'Page({})', 'p.wxml': template, 'p.json': { usingComponents } }
    expect(await faultsIn(files, '@vant/weapp', 'tdesign-miniprogram')).toEqual([
      'unknown-attribute palin plain',
      'unknown-attribute colour-scheme',
      'unknown-attribute closeable closable',
    ])
  })
})
