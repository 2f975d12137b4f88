import { describe, expect, test } from 'vitest'
import { compileStyles, compileTemplates, wxmlToJs } from '../../dist/index.cjs'
import { makeFolder, placesOf } from '../support/project.js'

const faultsOf = (file, text) => compileTemplates({ [file]: text }).diagnostics

describe('one mistake in WXML gives one message, at its place', () => {
  test.each([
    ['<view>\n  <text>hi\n</view>', '2:3 unclosed-element'],
    ['<view><text>hi</view></text>', '1:7 unclosed-element'],
    ['<view><input/></input></view>', '1:15 stray-end-tag'],
    ['<view><text>hi</txet></view>', '1:15 mismatched-end-tag'],
    ['<view>hi</View>', '1:9 end-tag-case'],
    ['<view>hi</>', '1:9 invalid-end-tag'],
    ['<view id="a"\n<text/></view>', '1:1 unclosed-tag'],
    ['<view class="card>\n  <text id="a">b</text>\n</view>', '1:13 unclosed-attribute'],
    ['<view @tap="go"/>', '1:7 invalid-attribute'],
    ['<view id={{a}}/>', '1:10 unquoted-attribute'],
    ['<view id="{{a ? "b" : c}}"/>', '1:10 nested-quotes'],
    ['<view>1 < 2</view>', '1:9 stray-less-than'],
    ['<!DOCTYPE html><view/>', '1:1 markup-declaration'],
    ['<view>{{name</view><view>{{b}}</view>', '1:7 unclosed-binding'],
    [`<view id="{{'open}}"/>`, '1:13 unclosed-string'],
    ['<view id="\\n{{a b}}"/>', '1:17 binding-syntax'],
    ['<view>{{a +}}</view>', '1:12 binding-syntax'],
    ['<view id="{{a = 1}}"/>', '1:15 binding-unsupported'],
    ['<view>{{(a || b).c}}</view>', '1:17 newer-binding-syntax'],
    ['<view wx:if/>', '1:7 directive-without-value'],
    ['<a/><b wx:elif="{{x}}"/><c wx:else/>', '1:8 branch-without-if'],
    ['<a wx:if="{{x}}"/><b wx:else-if="{{y}}"/><c wx:else/>', '1:22 branch-without-if'],
    ['<a v-if="x"/> <!-- b --> <b wx:elif="{{y}}"/><c wx:else/>', '1:4 branch-without-if'],
    ['<a wx:if="{{x}}"/><b wx:else-if="{{y}}"/>', '1:22 unknown-directive'],
    ['<view><class="a">b</view></view>', '1:13 invalid-attribute'],
    ['<view id=="a"/>', '1:10 invalid-attribute'],
    ['<view id=""{{ a }}" b="c"/>', '1:12 invalid-attribute'],
    ['<view id="{{a}"}/>', '1:11 unclosed-binding'],
    ['<view>a<./view>', '1:8 stray-less-than'],
    ['<view><text id="a">b<text></view>', '1:21 unclosed-element'],
    ['<view><veiw>a</view></view>', '1:7 unclosed-element'],
    ['<view id="{{f([a, ? b])}}"/>', '1:19 binding-syntax'],
    ['<a wx:if="{{x}}" wx:else/>', '1:18 conflicting-branches'],
    ['<template is="t" data="a: 1"/>', '1:23 invalid-template-data'],
    ['<wxs>var a</wxs>', '1:1 wxs-without-module'],
    ['<wxs module="m">\nvar = 1</wxs>', '2:5 wxs-syntax'],
    ['<wxs module="m" src="gone.wxs"/>', '1:21 missing-file'],
    ['<import src="gone"/>', '1:13 missing-optional-file'],
  ])('%j', (text, place) => expect(placesOf(faultsOf('a.wxml', text))).toEqual([`a.wxml:${place}`]))
})

describe('one mistake in WXSS gives one message, at its place', () => {
  test.each([
    ['.a\n  top: 0;\n  left: 0;\n}\n.b {}', '1:1 css-outside-rule'],
    ['@media print {\n  .a top: 0; left: 0 }\n  .b {}\n}', '2:3 css-outside-rule'],
    ['.a { top: 0; } left: 0; right: 0 }', '1:16 css-outside-rule'],
    ['.a {{ top: 0 }', '1:1 css-unclosed'],
    ['.a { top: 0\n.b {\n  left: 0 }', '1:6 css-unbalanced-value'],
    ["// don't\n.a { top: 0 }", '1:1 css-unreadable-line-comment'],
    [".a {\n  // don't\n  content: 'b';\n}", '2:3 css-unreadable-line-comment'],
    ['// 1. first\n.a {}', '1:1 css-unreadable-line-comment'],
    ['.a {}\n// the end', '2:1 css-unreadable-line-comment'],
    ['.a { b: url(//c); d: "e }', '1:22 css-unclosed'],
  ])('%j', (text, place) => {
    expect(placesOf(compileStyles({ 'a.wxss': text }).diagnostics)).toEqual([`a.wxss:${place}`])
  })
})

describe('one mistake in WXS gives one message, at its place', () => {
  test.each([
    ['function f()\n  var a = 1\n  return a\n}', '2:3 wxs-syntax'],
    ['function f() {\n  if (a) {}}\n  return 1\n}', '4:1 wxs-syntax'],
    ["function f() {\n  if (a === b') {\n    g()\n  }\n  return 1\n}", '2:14 unclosed-string'],
    ['var a = { b: .5c.d }', '1:17 wxs-syntax'],
  ])('%j', (text, place) => expect(placesOf(faultsOf('a.wxs', text))).toEqual([`a.wxs:${place}`]))
})

test('two mistakes still give two messages', () => {
  const { diagnostics } = compileStyles({ 'a.wxss': '.a top: 0; }\n.b top: 0; }' })
  expect(placesOf(diagnostics)).toEqual(['a.wxss:1:1 css-outside-rule', 'a.wxss:2:1 css-outside-rule'])
  expect(placesOf(faultsOf('a.wxml', '<view @tap="go">'))).toEqual([
    'a.wxml:1:1 unclosed-element',
    'a.wxml:1:7 invalid-attribute',
  ])
  expect(placesOf(faultsOf('a.wxml', '<a></a></a><b>'))).toEqual([
    'a.wxml:1:8 stray-end-tag',
    'a.wxml:1:12 unclosed-element',
  ])
})

describe('syntax that WXS lacks is named, with what to write instead', () => {
  test.each([
    ['let a = 1', '`let`', '`var`'],
    ['function f() {\n  const a = 1\n}', '`const`', '`var`'],
    ['var f = (a, b) => {\n  return a\n}', 'arrow functions', 'function (x)'],
    ['var f = () => 1', 'arrow functions', 'function (x)'],
    ['var ok = /^a/.test(s)', 'regular expression literals', 'getRegExp'],
    ['try {\n  f()\n} catch (e) {\n  g()\n}', '`try`', 'undefined'],
    ['var s = `a${b}`', 'template strings', '`+`'],
    ['var d = new Date()', '`new`', 'getDate()'],
    ['for (var k in o) { f(k) }', '`for…in`', 'list.length'],
    ['var { a } = o', 'destructuring', 'var a = o.a'],
    ['class A {}', 'classes', 'function'],
    ['export default 1', '`export`', 'module.exports'],
  ])('%j', (text, construct, advice) => {
    const message = expect.stringContaining(construct)
    expect(faultsOf('a.wxs', text)).toMatchObject([
      { severity: 'error', message, hint: expect.stringContaining(advice) },
    ])
  })
})

test('all errors of a run are reported', () => {
  const { diagnostics } = compileTemplates({
    'b.wxs': 'let a = 1\nfunction f() {\n  var b = ;\n  return b +\n}\nbreak',
    'a.wxml': '<view>{{a +}}</view>\n<text wx:else>{{b c}}</text>\n<icon>',
  })
  expect(placesOf(diagnostics)).toEqual([
    'a.wxml:1:12 binding-syntax',
    'a.wxml:2:7 branch-without-if',
    'a.wxml:2:19 binding-syntax',
    'a.wxml:3:1 unclosed-element',
    'b.wxs:1:1 wxs-unsupported',
    'b.wxs:3:11 wxs-syntax',
    'b.wxs:5:1 wxs-syntax',
    'b.wxs:6:1 misplaced-keyword',
  ])
})

test('wxmlToJs throws its errors', () => {
  expect(() => wxmlToJs(makeFolder({ 'a.wxml': '\n<view>' }))).toThrow('a.wxml:2:1: `<view>` is never closed.')
})
