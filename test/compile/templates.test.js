import vm from 'node:vm'
import { parse } from 'acorn'
import { describe, expect, test } from 'vitest'
import { compileStyles, compileTemplates, parseWxml, parseWxs, parseWxss } from '../../dist/index.cjs'
import { markupOf } from '../support/tree.js'

const silent = { log() {}, error() {} }

function load(files, { prefix = '', globals, ...options } = {}) {
  const { code, diagnostics } = compileTemplates(files, options)
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  const context = vm.createContext({ console: silent, ...globals })
  return { context, lookUp: vm.runInContext(prefix + code, context) }
}

const render = (wxml, data, options) => load({ 'a.wxml': wxml }, options).lookUp('a.wxml')(data)
const valueOf = (expression, data) => render(`<v a="{{${expression}}}"/>`, data).children[0].attr.a
const exportsOf = (wxs, options) =>
  load({ 'a.wxml': '<wxs module="m" src="m.wxs"/><v a="{{m}}"/>', 'm.wxs': wxs }, options).lookUp('a.wxml')({})
    .children[0].attr.a

describe('the output', () => {
  const files = {
    'a.wxml': `<wxs module="m">module.exports.f = function (list) { return list.map(function (n) { return n * 2 }).join() }</wxs>
      <template name="t">{{n}}</template><v wx:for="{{l}}" bindtap="{{m.f}}">{{m.f(l)}}<template is="t" data="{{...item, n: 1}}"/></v>`,
  }

  test.each([true, false])('is ES5, with no eval or with (minify: %s)', (minify) => {
    const { code } = compileTemplates(files, { minify })
    expect(() => parse(`"use strict";${code}`, { ecmaVersion: 5 })).not.toThrow()
    expect(code).not.toMatch(/\beval\b|\bFunction\(/)
    const { lookUp } = load(files, { minify, globals: { Function: undefined } })
    expect(markupOf(lookUp('./a.wxml')({ l: [3] }))).toContain('>61</v>')
  })

  test('holds only the helpers that are used', () => {
    expect(compileTemplates(files, { minify: false }).code).toContain('function loop(')
    expect(compileTemplates({ 'a.wxml': '<v/>' }, { minify: false }).code).not.toMatch(/function (loop|member)\(/)
  })

  test('is the same whatever the order of the sources', () => {
    const [a, b] = [{ 'a.wxml': '<a/>' }, { 'b.wxml': '<b/>' }]
    expect(compileTemplates({ ...a, ...b }).code).toBe(compileTemplates({ ...b, ...a }).code)
  })

  test('keeps virtual nodes only for a host that knows them', () => {
    const wxml = '<v wx:if="{{true}}"><w wx:for="{{2}}"/></v>'
    expect(render(wxml, {}).children[0].children.map(({ tag }) => tag)).toEqual(['wx-w', 'wx-w'])
    expect(render(wxml, {}, { globals: { __webview_engine_version__: 0.02 } }).children[0].tag).toBe('virtual')
  })

  test('gives a host copies of the data, and a bridge to WXS handlers', () => {
    const data = { row: { tags: ['a'] } }
    const wxml = '<wxs module="m">module.exports.tap = function (e) { return { x: e.detail.x } }</wxs>'
    const { attr } = render(`${wxml}<v row="{{row}}" bindtap="{{m.tap}}"/>`, data).children[0]
    data.row.tags.push('b')
    expect(attr.row).toEqual({ tags: ['a'] })
    expect(attr.$gdc(attr['$wxs:bindtap'](attr.$gdc({ detail: { x: 4 } }, 'nv_')))).toEqual({ x: 4 })
  })

  test('keeps source text as text', () => {
    const { code } = compileTemplates({ 'a"\u2028.wxml': `<v a="</script>\u2028">{{'<!--'}}</v>` })
    expect(code).not.toMatch(/<\/script|<!--|\u2028/)
    const { attr } = render('<v __proto__="{{ {__proto__: 1} }}"/>', {}).children[0]
    expect(JSON.stringify(attr)).toBe('{"__proto__":{"__proto__":1}}')
  })
})

describe('where wcc has a bug', () => {
  test('quotes and backslashes can be escaped', () => {
    expect(render(String.raw`<v>a\\b {{'it\'s'}}</v>`, {}).children[0].children).toEqual(["a\\b it's"])
    expect(exportsOf(String.raw`module.exports = 'it\'s \\'`)).toBe("it's \\")
  })

  test.each([
    ['module.exports = [void 0, 1, - -2]', [undefined, 1, 2]],
    ['for (var i = 0, n = 2; i < n; i++); module.exports = i', 2],
    ["var o = {}; o[12345] = 'a'; o.constructor = 1; module.exports = o", { 12345: 'a', constructor: 1 }],
    ['module.exports = [.5, 1e3, 0x1f, { 1: 2, default: 3 }.default]', [0.5, 1000, 31, 3]],
    ["module.exports.k = 1; module.exports.again = require('/m.wxs').k", { k: 1, again: 1 }],
  ])('%s', (wxs, expected) => expect(exportsOf(wxs)).toEqual(expected))

  test.each([
    ['(gone || o).k', 1],
    ["'abc'.length", 3],
    ['o?.k ?? 2', 1],
    [' {a:{b:o.k}} ', { a: { b: 1 } }],
    ['[...[1, 2], typeof o]', [1, 2, 'object']],
  ])('{{%s}}', (expression, expected) => expect(valueOf(expression, { o: { k: 1 } })).toEqual(expected))
})

describe('the sandbox', () => {
  test.each([
    'o.constructor',
    'o.__proto__',
    "o[['__proto__']]",
    'o[key]',
    'l.constructor.prototype',
    "l['map']['constructor']",
    'constructor',
    '__proto__',
    'host()',
    'o.host()',
  ])('a binding cannot reach %s', (expression) => {
    const host = () => 'called'
    expect(valueOf(expression, { o: { host }, l: [], key: '__proto__', host })).toBeUndefined()
  })

  test('nor through a module', () => {
    const wxs = '<wxs module="m">module.exports = { f: function () {}, l: [] }</wxs>'
    const paths = ['m.f.constructor', 'm.f.prototype', 'm.l.map', "m.f[k]('return 1')()", 'm.f.constructor.name']
    const { attr } = render(`${wxs}<v a="{{[${paths}]}}"/>`, { k: 'constructor' }).children[0]
    expect(attr.a).toEqual(paths.map(() => undefined))
  })

  test.each(['', '"use strict";'])('a script sees no host, and changes none (prefix %j)', (prefix) => {
    const wxs = `function f() { return this }
      leaked = 1; var key = ['__proto__'], o = {}, s = 'text'
      o[key] = { polluted: 1 }; o['__proto__'].polluted = 2; s.x = 1; s[0] = 'T'
      module.exports = [f['constructor'], f['prototype'], [].map['constructor'], f().secret, f(), typeof secret, leaked, s]`
    const { context, lookUp } = load(
      { 'a.wxml': '<wxs module="m" src="m.wxs"/><v a="{{m}}"/>', 'm.wxs': wxs },
      { prefix, globals: { secret: 1 } },
    )
    const inventory = () =>
      vm.runInContext(
        `[this, Math, Date, Number, ...[Object, Function, Array, String, Number, Boolean, Date, RegExp].map((c) => c.prototype)]
          .flatMap(Object.getOwnPropertyNames).join()`,
        context,
      )
    const { a } = lookUp('a.wxml')({}).children[0].attr
    expect(a).toEqual(['Function', undefined, 'Function', undefined, {}, 'undefined', 1, 'text'])
    expect(inventory()).not.toMatch(/nv_|leaked|polluted/)
  })
})

describe('the parse functions', () => {
  test('parseWxml gives a span to every node', () => {
    const text = '<!-- c --><v a="x\\n{{ b.c + 1 }}">t</v>'
    const { ast, diagnostics } = parseWxml(text)
    const [comment, element] = ast.children
    const sum = element.attributes[0].value.parts[1]
    const nodes = [comment, element, element.attributes[0], sum, sum.left, element.children[0]]
    const expected = ['<!-- c -->', text.slice(10), 'a="x\\n{{ b.c + 1 }}"', 'b.c + 1', 'b.c', 't']
    expect(nodes.map(({ start, end }) => text.slice(start, end))).toEqual(expected)
    expect(diagnostics).toEqual([])
  })

  test('parseWxs and parseWxss give trees and faults', () => {
    const { ast, diagnostics } = parseWxs('let a = 1\nvar b = 2', { path: 'x.wxs' })
    expect(ast.body).toMatchObject([{ kind: 'var', start: 10, end: 19 }])
    expect(diagnostics).toMatchObject([{ file: 'x.wxs', code: 'wxs-unsupported' }])
    expect(parseWxss('.a { top: 1rpx }').ast.nodes[0].selector).toBe('.a')
  })
})

test('a wrong call throws, and says what is wrong', () => {
  expect(() => compileTemplates({ 'a.js': '' })).toThrow('`a.js` is no .wxml or .wxs file')
  expect(() => compileTemplates('<v/>')).toThrow('object from path to text')
  expect(() => compileStyles({}, { rpx: 'em' })).toThrow('runtime, vw, rem, px')
})
