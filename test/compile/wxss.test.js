import { JSDOM, VirtualConsole } from 'jsdom'
import { SourceMapConsumer } from 'source-map'
import { describe, expect, test } from 'vitest'
import { compileStyles } from '../../dist/index.cjs'

/** Loads compiled sheets into a page whose screen is 375px wide. */
function load(files, { prepare, ...options } = {}) {
  const { code, diagnostics } = compileStyles(files, options)
  const logged = []
  const virtualConsole = new VirtualConsole()
  for (const level of ['warn', 'error']) virtualConsole.on(level, (text) => logged.push([level, text]))
  const { window } = new JSDOM('', { runScripts: 'outside-only', virtualConsole })
  const setScreen = (screen) => Object.defineProperty(window, 'screen', { value: screen, configurable: true })
  setScreen({ width: 375, height: 800 })
  prepare?.(window, setScreen)
  const installerFor = window.eval(`"use strict";(${code})`)
  const styles = () => [...window.document.querySelectorAll('style')]
  return {
    window,
    diagnostics,
    logged,
    setScreen,
    styles,
    install: (path, ...rest) => installerFor(path)(...rest),
    css: () => styles().reduce((css, style) => css + style.textContent, ''),
    resize: () => window.dispatchEvent(new window.Event('resize')),
  }
}

function cssOf(text, options) {
  const page = load({ 'a.wxss': text }, options)
  page.install('a.wxss', 'p-')
  return page.css()
}

const faultsOf = (text) => compileStyles({ 'a.wxss': text }).diagnostics
const summaryOf = (text) => faultsOf(text).map(({ severity, code }) => `${severity} ${code}`)

describe('rpx', () => {
  test.each([
    ['runtime', '375px -2px 1px 0px'],
    ['vw', '100vw -0.4vw 0.133333vw 0vw'],
    ['rem', '20rem -0.08rem 0.026667rem 0rem'],
    ['px', '375px -1.5px 0.5px 0px'],
  ])('in the mode %s', (rpx, value) => {
    expect(cssOf('.a { margin: 750rpx -3rpx 1rpx 0rpx }', { rpx })).toBe(`.p-a{margin:${value}}`)
  })

  test('is left alone in strings, urls and names', () => {
    const value = '"2rpx" url(http://a/2rpx) url(2rpx.png) var(--a-2rpx) #2rpx'
    expect(cssOf(`.a { b: ${value} 010rpx 1e2rpx }`)).toBe(`.p-a{b:${value} 5px 50px}`)
  })

  test('follows the window, then the screen, on resize', () => {
    const page = load({ 'a.wxss': '.a { top: 750rpx }' })
    page.install('a.wxss')
    page.resize()
    expect(page.css()).toBe('.a{top:375px}')
    page.window.innerWidth = 500
    page.resize()
    expect(page.css()).toBe('.a{top:500px}')
    page.setScreen({ width: 375, height: 800, orientation: { type: 'landscape-primary' } })
    page.resize()
    expect(page.css()).toBe('.a{top:800px}')
  })

  test('keeps a given deviceWidth until the host sets another', () => {
    const page = load({ 'a.wxss': '.a { top: 750rpx }' })
    page.install('a.wxss', '', { deviceWidth: 320 })
    page.window.innerWidth = 500
    page.resize()
    expect(page.css()).toBe('.a{top:320px}')
    for (const recalculate of page.window.__rpxRecalculatingFuncs__) recalculate({ width: 600 })
    expect(page.css()).toBe('.a{top:600px}')
  })

  test("is converted by the host's function where there is one", () => {
    const prepare = (window) => (window.__transformRpx__ = (amount) => amount * 3)
    expect(cssOf('.a { top: 2rpx }', { prepare })).toBe('.p-a{top:6px}')
  })
})

describe('installing', () => {
  test('names the sheet on its element', () => {
    const page = load({ 'x/a.wxss': '.a { top: 0 }' })
    page.install('x/a.wxss')
    expect(page.styles().map((style) => style.getAttribute('wxss:path'))).toEqual(['x/a.wxss'])
  })

  test("goes through the host's style sheet manager", () => {
    const calls = []
    const record = (...values) => calls.push(values)
    const prepare = (window) => (window.__styleSheetManager2__ = { addItem: record, setCss: record })
    expect(cssOf('.a { top: 2rpx }', { prepare })).toBe('')
    expect(calls).toEqual([
      ['a.wxss:p-', 'a.wxss'],
      ['a.wxss:p-', '.p-a{top:1px}'],
    ])
  })

  test('tells a component of selectors that reach outside it', () => {
    const page = load({ 'a.wxss': '.a #b { top: 0 }', 'b.wxss': '.a { top: 0 }' })
    page.install('a.wxss')
    page.install('b.wxss', '', { allowIllegalSelector: false })
    page.install('a.wxss', '', { allowIllegalSelector: true })
    page.install('a.wxss', '', { allowIllegalSelector: false })
    const message = expect.stringContaining('#b in a.wxss')
    expect(page.logged).toEqual([
      ['warn', message],
      ['error', message],
    ])
  })

  test('puts host rules first and once, inside their conditions', () => {
    const page = load({ 'x/a.wxss': '.a { top: 0 } @media print { :host(.b) { top: 2rpx } .c { top: 0 } }' })
    page.install('x/a.wxss', 'p-')
    expect(page.css()).toBe('@media print{.b[is="x/a"]{top:1px}}.p-a{top:0}@media print{.p-c{top:0}}')
  })
})

describe('imports', () => {
  test('a shared sheet is emitted once', () => {
    const { code } = compileStyles({ 'a.wxss': '@import "c";', 'b.wxss': '@import "c";', 'c.wxss': '.shared {}' })
    expect(code.match(/shared/g)).toHaveLength(1)
  })

  test('imports that double at each level install each sheet once', () => {
    const files = { '60.wxss': '.end { top: 0 }' }
    for (let level = 0; level < 60; level++) files[`${level}.wxss`] = `@import "${level + 1}";`.repeat(2)
    const page = load(files)
    page.install('0.wxss')
    expect(page.css()).toBe('.end{top:0}')
  })

  test('a conditional import does not displace a plain one', () => {
    const page = load({ 'a.wxss': '@import url(b); @import "b" layer(x) supports(a:b) print;', 'b.wxss': '.b {}' })
    page.install('a.wxss')
    expect(page.css()).toBe('.b{}@media print{@supports (a:b){@layer x{.b{}}}}')
    expect(page.diagnostics.map(({ code }) => code)).toEqual(['css-import-form', 'css-import-form'])
  })
})

describe("wcsc's bugs are left out", () => {
  test.each([
    [':root, page.a, from', ':root,body.p-a,wx-from'],
    [':not(.c), :not(view), .d', ':not(.p-c),:not(wx-view),.p-d'],
    ['.a/**/.b /deep/ .c', '.p-a.p-b /deep/ .p-c'],
  ])('%s', (selector, expected) => {
    expect(cssOf(`${selector} { a: 1px/**/2px }`)).toBe(`${expected}{a:1px/**/2px}`)
  })
})

describe('valid CSS that WeChat refuses compiles, with a warning', () => {
  test.each([
    ['.a > * {}', '.p-a>*{}', 'css-universal-selector'],
    ['.w-1\\/2 {}', '.p-w-1\\/2{}', 'css-selector-character'],
    ['.\\31 0 .标题 {}', '.p-\\31 0 .p-标题{}', 'css-selector-character'],
    ['.a:checked ~ .b {}', '.p-a:checked~.p-b{}', 'css-combinator'],
    [':is(.a > view, .b) {}', ':is(.a>view,.b){}', 'css-selector-argument'],
    [':nth-child(3n - 1 of .a) {}', ':nth-child(3n - 1 of .p-a){}', 'css-selector-argument'],
    ['[a="b" i] {}', '[a="b" i]{}', 'css-unsupported-selector'],
    ['@keyframes a { .5% { top: 2rpx } }', '@keyframes a{.5%{top:1px}}', 'css-unsupported-selector'],
    ['.a { top: 0; & .b { top: 2rpx } }', '.p-a{top:0;& .p-b{top:1px}}', 'css-nesting'],
    ['@layer a { view {} }', '@layer a{wx-view{}}', 'css-unsupported-at-rule'],
    ['@scope (.a) to (.b) { .c {} }', '@scope (.p-a) to (.p-b){.p-c{}}', 'css-unsupported-at-rule'],
    ['@-moz-keyframes a { to {} }', '@-moz-keyframes a{to{}}', 'css-unsupported-at-rule'],
    ['@media print {}', '@media print{}', 'css-empty-at-rule'],
    ['.a { top: 0;; }', '.p-a{top:0}', 'css-stray-semicolon'],
    ['.a { *zoom: 1 }', '.p-a{*zoom:1}', 'css-unsupported-property'],
    [".a { content: '\\'' }", ".p-a{content:'\\''}", 'css-unsupported-value'],
    ['.a { top: 0 /* ; */ }', '.p-a{top:0}', 'css-unsupported-value'],
  ])('%s', (text, css, code) => {
    expect(summaryOf(text)).toEqual([`warning ${code}`])
    expect(cssOf(text)).toBe(css)
  })
})

describe('faults', () => {
  test.each([
    ['.a { color: red\n top: 0 }', 'warning css-missing-semicolon'],
    ['.a { color red }', 'warning css-missing-colon'],
    ['// note\n.a {}', 'warning css-line-comment'],
    ['.a { b: [c }', 'warning css-unbalanced-value'],
    ['.a { b: c /* d }', 'warning css-unbalanced-value'],
    ['.a {} /* b', 'warning css-unclosed-comment'],
    ['@media print { @import "b"; }', 'warning css-nested-import'],
    ['.a /* b {}', 'error css-unclosed'],
    ['@media "print { .a {} }', 'error css-unclosed'],
    ['@import b;', 'error css-invalid-at-rule'],
  ])('%j', (text, expected) => {
    expect(summaryOf(text)).toEqual([expected])
  })

  test('all errors of a file are reported, each at its place', () => {
    const faults = faultsOf('.a { top: 0 } }\n.b,, .c { $d: 0 }\ntop: 0;\n{}\n.e { top: 0')
    expect(faults.map(({ code, start }) => `${start.line}:${start.column} ${code}`)).toEqual([
      '1:15 css-stray-brace',
      '2:3 css-invalid-selector',
      '2:11 css-invalid-property',
      '3:1 css-outside-rule',
      '4:1 css-missing-selector',
      '5:1 css-unclosed',
    ])
  })

  test.each([
    ['blocks', '@media a {'.repeat(100_000) + '}'.repeat(100_000)],
    ['selectors', `${':not('.repeat(100_000)}.a${')'.repeat(100_000)} {}`],
  ])('%s 100,000 deep are an error', (_, text) => {
    expect(summaryOf(text)).toEqual(['error nested-too-deeply'])
  })
})

test('the source map leads from each rule and declaration to its source', async () => {
  const { code, map } = compileStyles({ 'a.wxss': '.a {\n  top: 2rpx;\n  color: red;\n}\n\n  view { left: 0 }' })
  const consumer = await new SourceMapConsumer(map)
  const originOf = (text) => {
    const lines = code.slice(0, code.lastIndexOf(text)).split('\n')
    const { line, column } = consumer.originalPositionFor({ line: lines.length, column: lines.at(-1).length })
    return [line, column]
  }
  expect(['color:red', 'wx-view', 'left:0'].map(originOf)).toEqual([
    [3, 2],
    [6, 2],
    [6, 9],
  ])
})
