// In a real browser, a lowered sheet that real wcsc has compiled gives the computed styles of its source.
import { describe, expect, test } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { build } from '../../dist/index.cjs'
import { officialCanRun } from '../conformance/official.js'
import { BROWSER, openPage } from '../support/browser.js'
import { placesOf } from '../support/project.js'
import { computedStyles, documentOfSource, documentOfUpload, uploadOf } from './documents.js'

const projectWith = (files) => ({ 'app.json': '{"pages":["p"]}', 'app.js': '', 'p.js': '', 'p.wxml': '', ...files })
const manyTags = (count) => Array.from({ length: count }, (_, n) => `<x-${n}/>`).join('')

const WXML = `<view class="a" id="top">
  <view class="b x"><text class="c w-1/2">one</text><text class="d 标题" lang="EN">two</text><text class="e">three</text></view>
  <view class="b on" hidden="1"><view class="c"><text class="d x">four</text></view></view>
  <view class="e"/><view class="c" id="last"/>
</view>`

/** A sheet, or the app's sheet and then the page's. */
const CASES = {
  nesting:
    '.a { color: red; .b { top: 2px; > .c { left: 1px } } &#top { right: 1px } @media (min-width: 1px) { bottom: 1px } }',
  'nesting in a list': '.b, #top { .c & { top: 1px } & > .c { left: 2px } } .b.x > .c.c { left: 3px }',
  layers:
    '@layer one, two; @layer two { .c { top: 2px } } @layer one { #top .b .c { top: 1px; left: 1px } } text { left: 3px }',
  'layers and !important':
    '@layer one { .c { top: 1px !important } } @layer two { #top .c { top: 2px !important; left: 2px } } .c { top: 3px !important }',
  'layers inside layers':
    '@layer a { .c { top: 1px } @layer b { .b .c { top: 2px; left: 2px } } } @layer { .d { top: 3px } } @layer a.b { .b .d { top: 4px } }',
  'layers across files': [
    '@layer base, more; @layer more { .b .c { top: 1px; left: 1px } }',
    '@layer base { .a .b .c { left: 2px } } .c { top: 3px }',
  ],
  ':root': ':root { --brand: red } :root .c { color: var(--brand) }',
  ':root with a class': ':root.dark .c { top: 1px } :root.light .d { top: 2px } html.dark .e { left: 1px }',
  '*': '* { top: 1px } .b > * { left: 1px } * > .d { right: 1px } *.e { bottom: 1px } .a * .d { order: 1 } *::before { content: "x" }',
  ':is':
    ':is(.b > .c, .e) { top: 1px } .a :is(.on .c, #last) { left: 1px } .b > :is(.c, .d) { right: 1px } .a .b.b .c { left: 2px }',
  ':is with an ancestor': '.d:is(.on *) { top: 1px } .b .d:is(.on *) { left: 1px } .c > .d:is(.b .x) { right: 1px }',
  ':where': ':where(.c, .d) { top: 1px } .d { top: 2px } :where(.b > :not(:last-child)) { left: 1px }',
  ':not':
    'text:not(.c, .d) { top: 1px } view:not(.b[hidden]) { left: 1px } .c:not(:is(text, #last)), .e { right: 1px }',
  combinators:
    '.a > [hidden] { top: 1px } .b > :first-child { left: 1px } .e + #last { right: 1px } .b:first-child ~ .c { bottom: 1px } .a > .b ~ .e { order: 1 }',
  spellings: String.raw`text:nth-child(3n - 1) { top: 1px } [lang=en i] { left: 1px; *zoom: 1 } .c::before { content: '\'' } @-moz-keyframes a { to { top: 0 } } @keyframes k { .5% { top: 0 } }`,
  'class names': String.raw`.w-1\/2 { top: 1px } .b .标题:not(.w-1\/2) { left: 1px }`,
}

const GREEN = [
  '@layer base{.a{color:green!important}} #w .b.c{color:red!important}',
  '.a:is(.b,:-moz-focusring){color:green}',
  ':is(#q,.a.b){color:red} #t{color:green}',
  '.a,view view{&:last-child{color:red}} .a.b{color:green}',
  '@keyframes k{from,to{color:green}} @layer base{@keyframes k{from,to{color:red}}} .a{animation:k 9s}',
  '.y ~ :is(.z + .a){color:green}',
  ':root{color:green} page{color:red}',
  '.a{color:green} :where(#w .a, .b){color:red}',
  '.a{color:green} .b:-moz-focusring, .c{&.a{color:red}}',
  '.a:is(view){&{color:green}}',
]

describe.skipIf(!BROWSER || !officialCanRun())('computed styles (skipped without Chromium and wcsc)', () => {
  test('the table of cases', async () => {
    const { page } = await openPage({ width: 375, height: 667 })
    const unstyled = await computedStyles(page, documentOfSource('', WXML, {}))
    for (const [name, sheets] of Object.entries(CASES)) {
      const [app, own = ''] = [sheets].flat()
      const upload = await uploadOf({ files: projectWith({ 'p.wxml': WXML, 'app.wxss': app, 'p.wxss': own }) })
      const expected = await computedStyles(page, documentOfSource(app + own, WXML, {}))
      expect(expected, name).not.toEqual(unstyled)
      expect
        .soft(await computedStyles(page, documentOfUpload(upload, 'p', {})), `${name}: ${upload['app.wxss']}`)
        .toEqual(expected)
    }
  })

  test('the rule that wins in the source wins in the upload', async () => {
    const wxml = '<view id="w"><view class="y"/><view class="z"/><view id="t" class="a b c"/></view>'
    const { page } = await openPage({ width: 375, height: 667 })
    for (const css of GREEN) {
      const upload = await uploadOf({ files: projectWith({ 'app.wxss': css, 'p.wxml': wxml }) })
      for (const html of [documentOfSource(css, wxml, {}), documentOfUpload(upload, 'p', {})]) {
        await page.setContent(html)
        const color = await page.$eval('#t', (node) => node.ownerDocument.defaultView.getComputedStyle(node).color)
        expect.soft(color, html).toBe('rgb(0, 128, 0)')
      }
    }
  })
})

test.each([
  ['[lang=english i] { top: 0 }', 'app.wxss:1:1', 'no flag `i`'],
  ['@layer a { .a { top: 0 } }\n.a { top: revert-layer }', 'app.wxss:2:6', '`revert-layer`'],
  ['@layer a { :host(.a) { top: 0 } }\n:host { top: 1px }', 'app.wxss:2:1', 'added to `:host`'],
  [':host {\n.a { top: 0 } }', 'app.wxss:2:1', 'whole selector'],
  ['.a:is(.b, :hovre) { top: 0 }', 'app.wxss:1:1', '`:hovre`'],
  ['@media print {\n@layer a; } @layer b, a;', 'app.wxss:2:1', 'depends on a condition'],
  ['* > * > * > .a { top: 0 }', 'app.wxss:1:1', 'only the common ones', { 'p.wxml': manyTags(20) }],
  [
    '@keyframes k { to { top: 0 } }',
    'p.wxss:1:12',
    'stronger layer in app.wxss',
    { 'p.wxss': '@layer a { @keyframes k { to { top: 1px } } }' },
  ],
  [
    '',
    'q.wxss:2:1',
    'another order',
    {
      'app.json': '{"pages":["p","q"]}',
      'q.js': '',
      'q.wxml': '',
      'p.wxss': '@layer a, b;',
      'q.wxss': '@layer b;\n@layer a;',
    },
  ],
  [
    '@import "i.wxss"; @layer b { .a { top: 0 } }',
    'i.wxss:1:1',
    'no name',
    { 'i.wxss': '@layer { .a { top: 1px } }', 'p.wxss': '@import "i.wxss";' },
  ],
])('what cannot be exact is a warning at its place: %j', async (css, place, reason, others) => {
  const { diagnostics } = await build({ files: projectWith({ 'app.wxss': css, ...others }), target: 'weapp' })
  expect(placesOf(diagnostics)).toEqual([`${place} css-inexact-rewrite`])
  expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining(reason) }])
})

test('a sheet that wcsc takes stays as it is, with a warning where wcsc loses a tag', async () => {
  const css = '.a:is(view){top:0}.b:not(text),.c{top:0}.d:not(text){top:0}.e :is(div){top:0}'
  const { files, diagnostics } = await build({ files: projectWith({ 'app.wxss': css }), target: 'weapp' })
  expect(files['app.wxss']).toBe(css)
  expect(placesOf(diagnostics)).toEqual(['app.wxss:1:7 css-mangled-rule', 'app.wxss:1:26 css-mangled-rule'])
})

test('what cannot be rewritten is an error at its own rule, and at no other', async () => {
  const css =
    '.a { .b { top: 0 } }\n.c:not(.d, .e) { top: 0 }\n.f {\n  :not(& .g) { top: 0 }\n}\n.h:not(.i .j) { top: 0 }'
  const { diagnostics } = await build({ files: projectWith({ 'app.wxss': css }), target: 'weapp' })
  expect(diagnostics.map(({ start, severity }) => `${start.line} ${severity}`)).toEqual(['4 error', '6 error'])
})

test('a rule gains specificity only where another that it competes with has', async () => {
  const files = projectWith({
    'app.wxss': ':root { --brand: red } :where(.a) { margin: 0 } * { order: 1 }',
    'p.wxss': '.b { margin-top: 1px } .c { color: red } #d { margin: 2px } .e :is(div) { top: 0 }',
  })
  const upload = await uploadOf({ files })
  expect(upload['p.wxss']).toBe('.b:not(_){margin-top:1px}.c{color:red}#d{margin:2px}.e :is(div){top:0}')
})

test('a variable of :root still beats that of `page` in a sheet which needs no lowering', async () => {
  const upload = await uploadOf({ files: projectWith({ 'app.wxss': ':root { --a: 1 }', 'p.wxss': 'page { --a: 2 }' }) })
  expect([upload['app.wxss'], upload['p.wxss']]).toEqual(['page:not(_){--a:1}', 'page{--a:2}'])
})

test('the variables of :root are declared for a portal, in a project that has one', async () => {
  const sheetWith = async (wxml) =>
    (await uploadOf({ files: projectWith({ 'app.wxss': ':root { --a: 1; top: 0 }', 'p.wxml': wxml }) }))['app.wxss']
  expect(await sheetWith('<view/>')).toBe('page{--a:1;top:0}')
  expect(await sheetWith('<root-portal/>')).toBe('root-portal-content{--a:1}page{--a:1;top:0}')
})

test('check warns of :root in the sources, and not for the target that rewrites it', async () => {
  const files = projectWith({ 'app.wxss': ':root { top: 0 }' })
  const codesOf = async (options) => (await new ProjectBuilder({ files, ...options }).check()).map(({ code }) => code)
  expect(await codesOf()).toEqual(['css-root-selector'])
  expect(await codesOf({ target: 'weapp' })).toEqual([])
})
