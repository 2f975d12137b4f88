import { describe, expect, test } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { REAL_SOURCES } from '../conformance/real-sources.js'
import { makeFolder, placesOf, runMinac } from '../support/project.js'

const APP = {
  'app.json': { pages: ['p'], usingComponents: { 'g-card': '/c' } },
  'app.js': '',
  'p.js': '',
  'p.wxml': '',
  'c.json': { component: true },
  'c.wxml': '',
  'c.js': '',
}
const checkFolder = (root) => new ProjectBuilder({ root }).check()
const check = (files) => checkFolder(makeFolder({ ...APP, ...files }))
const inPage = (files) => (typeof files === 'string' ? { 'p.wxml': files } : files)
const TOOLS = '<wxs module="m">module.exports = { format: 1 }; module.exports.more = 2</wxs>'

describe('what WeChat lets through is one warning, with a hint', () => {
  test.each([
    ['<view wx:if="false"/>', 'p.wxml:1:13 constant-condition', '"{{false}}"'],
    ['<view wx:if="{{a}} && {{b}}"/>', 'p.wxml:1:13 constant-condition', 'one pair of braces'],
    ['<view wx:for="list"/>', 'p.wxml:1:14 loop-over-text', '{{list}}'],
    ['<view wx:for="{{a}}"/>', 'p.wxml:1:14 missing-key', 'wx:key'],
    ['<view wx:for="{{a}}" wx:key="{{item.id}}"/>', 'p.wxml:1:14 bound-key', 'wx:key="id"'],
    ['<view wx:for="{{a}}" wx:key="{{id}}"/>', 'p.wxml:1:14 bound-key', 'wx:key="id"'],
    ['<view wx:for="{{a}}" wx:key="item.id"/>', 'p.wxml:1:14 bound-key', 'wx:key="id"'],
    ['<view wx:if="{a}"/>', 'p.wxml:1:13 constant-condition', '"{{a}}"'],
    ['<view hidden="false"/>', 'p.wxml:1:14 constant-condition', '"{{false}}"'],
    ['<view wx:if="{{a}}"/><view wx:else="{{b}}"/>', 'p.wxml:1:28 else-with-value', 'wx:elif'],
    ['<view wx:esle/>', 'p.wxml:1:7 unknown-directive', 'Did you mean `wx:else`?'],
    ['<view wx:else-if="{{a}}"/>', 'p.wxml:1:7 unknown-directive', 'Did you mean `wx:elif`?'],
    ['<view v-if="{{a}}"/>', 'p.wxml:1:7 unknown-directive', 'Did you mean `wx:if`?'],
    ['<input model:value="{{a.b}}"/>', 'p.wxml:1:8 invalid-model', 'one field'],
    ['<input wx:for="{{a}}" wx:key="id" model:value="{{item}}"/>', 'p.wxml:1:35 invalid-model', 'one field'],
    ['<template name="row"/><template is="rwo"/>', 'p.wxml:1:36 unknown-template', 'Did you mean `row`?'],
    [
      {
        'p.wxml': '<import src="a"/><template is="deep"/>',
        'a.wxml': '<import src="b"/>',
        'b.wxml': '<template name="deep"/>',
      },
      'p.wxml:1:31 unknown-template',
      'not passed on',
    ],
    ['<import src="gone"/><template is="row"/>', 'p.wxml:1:13 missing-optional-file', 'gone.wxml'],
    ['<g-crad/><g-crad/>', 'p.wxml:1:1 unknown-tag', 'Did you mean `g-card`?'],
    [{ 'p.wxml': '<include src="a"/>', 'a.wxml': '<my-row/>' }, 'a.wxml:1:1 unknown-tag', 'usingComponents'],
    ['<image src="/gone.png"/>', 'p.wxml:1:12 missing-asset', 'gone.png'],
    [`${TOOLS}\n{{m.fromat(1)}}`, 'p.wxml:2:5 unknown-export', 'Did you mean `format`?'],
    [
      { 'p.wxml': '<wxs module="m" src="m.wxs"/>{{m.f}}', 'm.wxs': 'function f() {}' },
      'p.wxml:1:34 unknown-export',
      'module.exports',
    ],
    ['{{price.toFixed(2)}}', 'p.wxml:1:3 uncallable-function', 'WXS'],
    ['<view wx:if="{{list.includes(x)}}"/>', 'p.wxml:1:16 uncallable-function', 'tools.includes'],
    [`${TOOLS}\n{{m.format(1).trim()}}`, 'p.wxml:2:3 uncallable-function', 'tools.trim'],
    ['{{format(price)}}', 'p.wxml:1:3 uncallable-function', 'tools.format'],
    [`${TOOLS}\n{{m.format(Math.abs(n))}}`, 'p.wxml:2:12 uncallable-function', 'tools.abs'],
    ['<view wx:for="{{a}}" wx:key="id">{{item.trim()}}</view>', 'p.wxml:1:36 uncallable-function', 'WXS'],
    ['<template name="t">{{s.trim()}}</template>', 'p.wxml:1:22 uncallable-function', 'WXS'],
    [
      { 'p.wxml': '{{s.trim()}}', 'p.json': { componentFramework: 'glass-easel' } },
      'p.wxml:1:3 uncallable-function',
      'WXS',
    ],
    [{ 'c.wxss': '.a view, #b { top: 0 }' }, 'c.wxss:1:4 css-component-selector', 'class'],
    [
      { 'c.wxss': '@import "d.wxss";', 'd.wxss': '@media print { [a] { top: 0 } }' },
      'd.wxss:1:16 css-component-selector',
      'class',
    ],
    [{ 'p.wxss': '.a { background: url(a.png) }' }, 'p.wxss:1:18 css-local-url', '<image>'],
    [{ 'p.wxss': '@font-face { src: url(a.ttf) }' }, 'p.wxss:1:19 css-local-url', 'Give the font'],
  ])('%j', async (files, place, hint) => {
    const diagnostics = await check(inPage(files))
    expect(placesOf(diagnostics)).toEqual([place])
    expect(diagnostics).toMatchObject([{ severity: 'warning', hint: expect.stringContaining(hint) }])
  })
})

test('a hint offers only what would mend the fault', async () => {
  const loop = (key, more = '') => `<view wx:for="{{a}}" wx:key="${key}" ${more}/>`
  const hints = [
    [loop('{{item}}', 'wx:for-item="row"'), 'is `row`, not `item`. Name one of its fields, or write `wx:key="*this"`'],
    [loop('{{row}}', 'wx:for-item="row"'), 'Write `wx:key="*this"`'],
    [loop('{{other.id}}'), 'is `item`, not `other`'],
    [loop('{{index}}', 'wx:for-index="i"'), 'An index cannot be a key'],
    [loop('{{item.user.id}}'), 'A key cannot be a path'],
    [loop('{{item.a + item.b}}'), 'A key cannot be computed'],
    [loop('row-{{item.id}}'), 'A key cannot be computed'],
    ['<view wx:for="*****"/>', '`wx:for="{{5}}"`. To go over these characters, write `wx:for="{{\'*****\'}}"`'],
    ['<view wx:for="3"/>', '`wx:for="{{3}}"`'],
    ['<view wx:for="{a.rows}"/>', '`wx:for="{{a.rows}}"`'],
    ['<view wx:for="[1, 2]"/>', '`wx:for="{{[1, 2]}}"`'],
    ['<view wx:for="row in rows"/>', '`wx:for="{{rows}}" wx:for-item="row"`'],
    ['<view wx:for="{{a}} "/>', 'Remove the space'],
    ['<view wx:for="{{a}},{{b}}"/>', 'one pair of braces'],
    ['<a/>', 'HTML, not of WXML. Write `navigator`'],
    ['<img/>', 'Write `image`'],
    ['<div/>', 'Write `view`'],
    ['<tap/>', 'Add it to `usingComponents`'],
    ['<cu-custom/>', 'Add it to `usingComponents`'],
    ['<p-loading/>', 'Add it to `usingComponents`'],
    ['<scrollview/>', 'Did you mean `scroll-view`?'],
    ['<mpa/>', 'Did you mean `map`?'],
    ['<txt/>', 'Did you mean `text`?'],
  ]
  expect((await check({ 'p.wxml': hints.map(([text]) => text).join('\n') })).map(({ hint }) => hint)).toEqual(
    hints.map(([, hint]) => expect.stringContaining(hint)),
  )
})

describe('sound code gets no warning', () => {
  test.each([
    '<g-card wx:for="{{a}}" wx:key="*this"><slot/></g-card><input model:value="{{a}}"/><template is="{{name}}"/>',
    '<modal/><toast/><loading/><action-sheet><action-sheet-item/><action-sheet-cancel/></action-sheet>',
    `${TOOLS}{{m.format(1)}}<template name="t">{{tools.trim(1)}}{{more(1)}}</template><template is="t" data="{{tools: m, ...m}}"/>`,
    { 'p.wxml': '<wxs module="m">module.exports.trim = 1</wxs><include src="a"/>', 'a.wxml': '{{m.trim(s)}}' },
    { 'p.json': { componentFramework: 'glass-easel' }, 'p.wxml': '{{format(n)}}' },
    `${TOOLS}{{m.format}}{{m.more}}{{m[key]}}`,
    '<wxs module="m">var all = {}; module.exports = all</wxs>{{m.f}}',
    '<wxs module="m">module.exports = {}; if (1) module.exports.f = 1</wxs>{{m.f}}',
    {
      'p.json': { componentFramework: 'glass-easel' },
      'p.wxml': `${TOOLS}<input let:m="{{a}}" model:value="{{m.b}}"/>`,
    },
    {
      'p.wxml': '<include src="a"/>',
      'c.wxml': '<include src="a"/>',
      'p.json': { usingComponents: { 'my-row': '/c' } },
      'a.wxml': '<my-row/>',
    },
    { 'app.wxss': 'page { top: 0 }', 'c.wxss': '@import "app.wxss";' },
    { 'c.json': { component: true, componentGenerics: { cell: true } }, 'c.wxml': '<cell/>' },
    { 'p.wxss': 'view { top: 0 }', 'c.wxss': ':host { top: 0 } .a:hover { top: 0 } @keyframes a { from { top: 0 } }' },
  ])('%j', async (files) => expect(await check(inPage(files))).toEqual([]))
})

describe('what wcc or wcsc refuses is an error', () => {
  test.each([
    ['p.wxml', '{{(a || b).c}}'],
    ['p.wxml', '{{a?.b}}'],
    ['p.wxss', '* { top: 0 }'],
    ['p.wxss', '.a\\:b { top: 0 }'],
    ['p.wxss', '@import url(app.wxss);'],
    ['p.wxss', '@layer a { .b { top: 0 } }'],
  ])('%s: %s, which builds', async (file, text) => {
    const root = makeFolder({ ...APP, 'app.wxss': '', [file]: text })
    expect(await checkFolder(root)).toMatchObject([{ file, severity: 'error', hint: expect.any(String) }])
    expect([runMinac(['check', root]).status, runMinac(['build', root]).status]).toEqual([1, 0])
  })
})

test.each(Object.entries(REAL_SOURCES))(
  '%s has no error, and only kinds of warning that were found true',
  async (_, root) => {
    const kinds = new Set((await checkFolder(root)).map(({ severity, code }) => `${severity} ${code}`))
    expect(['warning css-component-selector', 'warning else-with-value', 'warning unknown-directive']).toEqual(
      expect.arrayContaining([...kinds]),
    )
  },
)

test.each([
  'function f() { var a = 1 }',
  'function f() { if (a) return }',
  '(a)++',
  'if (a) b = 1, c = 2;',
  'a = NaN.toFixed()',
  "a = '4' / 2",
  'function f() { return a || this }',
  'function f() { a += this }',
])('the WXS %j is refused, as by wcc', async (text) => {
  expect(await checkFolder(makeFolder({ 'a.wxs': text }))).toMatchObject([{ code: 'wxs-refused', severity: 'error' }])
})

test.each([
  [{ 'p.wxss': '.a { top: 0;\n.b { top: 0 }\n@media print { .c { top: 0 } }' }, 'p.wxss:1:1 css-unclosed'],
  [{ 'p.wxss': '.a {\n// note: x\ntop: 0 }' }, 'p.wxss:2:1 css-line-comment'],
  [{ 'p.wxml': '<view>a < b</view>' }, 'p.wxml:1:9 stray-less-than'],
  [{ 'p.json': '{ "usingComponents": { "a": "/c" "b": 1 } }', 'p.wxml': '<a/>' }, 'p.json:1:34 json-syntax'],
  [
    {
      'p.wxml': '<view wx:for="{{a}}"/>',
      'minac.config.json': '{ "rules": { "missing-key": "off", "unknown-tga": "off" } }',
    },
    'minac.config.json:1:51 invalid-config',
  ],
])('one mistake gives one message: %j', async (files, place) => expect(placesOf(await check(files))).toEqual([place]))
