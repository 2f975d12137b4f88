import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import * as prettier from 'prettier'
import { describe, expect, test } from 'vitest'
import { format, formatAll, PLUGIN } from './formatter.js'
import { makeFolder, readFolder, runNode } from '../support/project.js'

const require = createRequire(import.meta.url)

/** Each row is a title, the text, what it becomes, and perhaps options. */
function examples(file, rows) {
  test.for(rows)('%s', async ([, text, expected, options]) => {
    expect(await formatAll({ [file]: text }, options)).toEqual({ files: { [file]: expected }, unstable: [], kept: [] })
  })
}

const same = (title, text, options) => [title, text, text, options]

describe('WXML', () => {
  examples('a.wxml', [
    ['nesting', '\n<a><b/><c><d   x = "1"\n y/></c></a>', '<a>\n  <b />\n  <c><d x="1" y /></c>\n</a>\n'],
    ['one empty line is kept', '<a>\n\n<b/>\n\n\n<c/>\n\n</a>\n\n', '<a>\n  <b />\n\n  <c />\n</a>\n'],
    ['an element with only white space', '<a>\n</a><b></b >', '<a></a>\n<b></b>\n'],
    ['an empty file', ' \n', ''],
    same('text keeps its white space', '<a>\n        two  words \t\n\n\n   </a>\n<b> x</b>\n'),
    same('text at the ends of the file', ' a<b />c'),
    same('an ideographic space is text', '<a>\u3000<b />\u00a0</a>\n'),
    ['tags among text', '<a>x<b/> <c/>\n<d/>y</a>', '<a>x<b /> <c />\n  <d />y</a>\n'],
    [
      'a long tag',
      '<view id="a" class="b c">x</view>',
      '<view\n  id="a"\n  class="b c"\n>x</view>\n',
      { printWidth: 30 },
    ],
    [
      'Chinese text is two columns wide',
      '<a b="中文中文" c="中文" />',
      '<a\n  b="中文中文"\n  c="中文"\n/>\n',
      { printWidth: 24 },
    ],
    [
      'bracketSameLine',
      '<a b="1" c="2"><d e="3" f="4"/></a>',
      '<a\n\tb="1"\n\tc="2">\n\t<d\n\t\te="3"\n\t\tf="4" />\n</a>\n',
      { singleAttributePerLine: true, bracketSameLine: true, useTabs: true },
    ],
    [
      'operators',
      `<a b="{{!c&&-d- -1>=e[0].f(g,h)?'i':j??k}}"/>`,
      `<a b="{{ !c && -d - -1 >= e[0].f(g, h) ? 'i' : j ?? k }}" />\n`,
    ],
    [
      'template data',
      '<template is="a" data="{{...b,c:d?e:f,g:{h:[1,2]} }}"/>',
      '<template is="a" data="{{ ...b, c: d ? e : f, g: { h: [1, 2] } }}" />\n',
    ],
    [
      'bracketSpacing',
      '<a b="{{ c }}" d="{{ { e: { f } } }}"/>',
      '<a b="{{c}}" d="{{ {e: {f} } }}" />\n',
      { bracketSpacing: false },
    ],
    ['brackets and numbers stay', '{{(a)+.50*010}}', '{{ (a) + .50 * 010 }}'],
    [
      'quotes',
      `<a b='c' d='{{"e"}}' f='"' g='{{"h"}}"'>{{"i"+"'"}}</a>`,
      `<a b="c" d="{{ 'e' }}" f='"' g='{{ "h" }}"'>{{ 'i' + "'" }}</a>\n`,
    ],
    same('spaces in values', '<a class=" b  {{ c }} " wx:if="{{ d }} " />\n'),
    same(
      'values that are names',
      '<a wx:for="{{ b }}" wx:key="{{id}}" model:d="{{e}}" />\n<template name="{{c}}"></template>\n',
    ),
    same('escapes, comments and lines in bindings', `<a b='{{c+"\\d"}}'>{{d/* e */}}{{f\n+g}}</a>\n`),
    [
      'comments',
      '<!--a\n  b--><c>  <!--d-->\n<e/>   <!--f-->\n<!--g--> <h/></c>',
      '<!--a\n  b--><c> <!--d-->\n  <e /> <!--f-->\n  <!--g--> <h />\n</c>\n',
    ],
    [
      'conditions',
      '<a>\n<!-- #if MP -->\n<b/>\n<!-- #endif -->\n</a>',
      '<a>\n  <!-- #if MP -->\n  <b />\n  <!-- #endif -->\n</a>\n',
    ],
    ['prettier-ignore', '<!-- prettier-ignore -->\n<a  b/><c  d/>', '<!-- prettier-ignore -->\n<a  b/>\n<c d />\n'],
    same('a range to ignore', '<!-- prettier-ignore-start -->\n<a  b/><c/>\n<!-- prettier-ignore-end -->\n<d />\n'),
    ['a tag with a slip stays', '<a  b= c="1"/><d  e; f/><g  h/>', '<a  b= c="1"/>\n<d  e; f/>\n<g h />\n'],
    [
      'the newer dialect',
      '<a b={{c?.d}} let:e="{{"f"}}" g={{typeof  h}}>1 < 2 &lt;</a>',
      `<a b="{{ c?.d }}" let:e="{{ 'f' }}" g="{{ typeof h }}">1 < 2 &lt;</a>\n`,
    ],
    [
      'inline WXS',
      '<a><wxs module="m">/* a\n b */\nvar c=function(){return "<"}</wxs></a>',
      '<a>\n  <wxs module="m">\n    /* a\n b */\n    var c = function () {\n      return "<";\n    };\n  </wxs>\n</a>\n',
    ],
    same('embeddedLanguageFormatting', '<wxs module="m">var a=1</wxs>\n', { embeddedLanguageFormatting: 'off' }),
    [
      'CRLF and a BOM',
      '\ufeff<a>\r\n<b>c\r\nd</b></a>',
      '\ufeff<a>\r\n  <b>c\r\nd</b>\r\n</a>\r\n',
      { endOfLine: 'auto' },
    ],
    ['insertPragma', '<a/>', '<!-- @format -->\n\n<a />\n', { insertPragma: true }],
    same('requirePragma', '<a/>', { requirePragma: true }),
    same('checkIgnorePragma', '<!-- @noformat -->\n<a/>', { checkIgnorePragma: true }),
  ])
})

describe('WXS', () => {
  examples('a.wxs', [
    ['options', 'var a={b:"c"};', "var a = {b: 'c'}\n", { semi: false, singleQuote: true, bracketSpacing: false }],
    ['strings with escapes', `f('a','\\'','\\d')`, `f("a", '\\'', '\\d');\n`],
    same('keys keep their quotes', 'var a = { "default": 1, "b": 2 };\n'),
    ['commas are those of ES5', 'f([aaa,bbb],c)', 'f(\n  [\n    aaa,\n    bbb,\n  ],\n  c\n);\n', { printWidth: 10 }],
    ['no comma after a short field', 'f({\na,b})', 'f({\n  a,\n  b\n});\n'],
    ['brackets that end `void`', 'a=[(void 0),(b===void 0)?1:2]', 'a = [(void 0), (b === void 0) ? 1 : 2];\n'],
    ['brackets that wcc needs', 'a=("6")/2', 'a = ("6") / 2;\n'],
    ['the newer dialect', 'exports.a=b=>b', 'exports.a = (b) => b;\n'],
    same('prettier-ignore', '// prettier-ignore\nvar a=[1,0,\n  0,1];\n'),
  ])
})

describe('WXSS', () => {
  examples('a.wxss', [
    [
      'spelling stays',
      `VIEW{COLOR:#FFF;top:.50RPX;content:'a';b:url( c )}`,
      `VIEW {\n  COLOR: #FFF;\n  top: .50RPX;\n  content: 'a';\n  b: url( c );\n}\n`,
    ],
    ['imports', `@import'a.wxss'\n.b{}`, '@import "a.wxss";\n.b {\n}\n'],
    [
      'selectors',
      '.a:nth-child(2n+1)>.b[c=" , "],.d/deep/.e{}.f+.g{}',
      '.a:nth-child(2n+1)>.b[c=" , "],.d/deep/.e {\n}\n.f + .g {\n}\n',
    ],
    ['slips stay', '.a{\n// b\nc:d; // e\nf:g\nh:i;j}', '.a {\n  // b\n  c:d; // e\n  f:g\n  h:i;\n  j\n}\n'],
    ['empty custom properties', '.a{--b: ;--c:;--d:var(--e,)}', '.a {\n  --b: ;\n  --c:;\n  --d: var(--e,);\n}\n'],
    [
      'prettier-ignore',
      '.a{\n/* prettier-ignore */\nb :c;d:e}',
      '.a {\n  /* prettier-ignore */\n  b :c;\n  d: e;\n}\n',
    ],
  ])

  test('the layout is that of Prettier for CSS', async () => {
    const text = `/* a */ @media (min-width:1px),print{.a>.b,page   .c{top:0!important;/* b */


      transition:top 1s,left 2s;font-family:a,b;color:rgba(0,0,0,0.5);grid-template-areas:"a b"
      "c d";background:linear-gradient(to right,rgba(255,255,255,0) 0%,rgba(255,255,255,0.8) 50%,red 100%)}}
      @keyframes a{from,to{top:0}}`
    expect(await format('a.wxss', text)).toBe(await prettier.format(text, { parser: 'css' }))
  })
})

describe('the safety net', () => {
  test.for([
    ['brackets would end `void`', 'a.wxs', 'a=void 0===b&&c||d'],
    ['wcc reads two signs as one', 'a.wxs', 'a=- -b'],
    ['wcc reads on after `return`', 'a.wxs', 'function f(){return\n(1)}'],
    ['wcc would take a block for an object', 'a.wxs', 'if(a){};[b].c()'],
    ['JavaScript needs the comma', 'a.wxs', 'a={b:1 c:2}'],
    ['a comment would become a condition', 'a.wxss', '.a{/* #if MP */\ntop:0}'],
  ])('keeps a file where %s', async ([, file, text]) => {
    const { files, kept } = await formatAll({ [file]: text })
    expect(files[file]).toBe(text)
    expect(kept).toHaveLength(1)
  })

  test('keeps an inline script, and formats the markup round it', async () => {
    expect(await format('a.wxml', '<a/><wxs  module="m">a=- -b</wxs>')).toBe('<a />\n<wxs module="m">a=- -b</wxs>\n')
  })
})

describe('errors', () => {
  test.for([
    ['a.wxml', '<a>\n  中<b></a>', /`<b>` is never closed.* \(2:4\)/],
    ['a.wxml', '<a>{{b +}}</a>', /\(1:9\)/],
    ['a.wxml', '<a wx:else/>', /no `wx:if`.* \(1:4\)/],
    ['a.wxml', '<a/><!-- b', /never closed.* \(1:5\)/],
    ['a.wxml', '<!DOCTYPE html><a/>', /\(1:1\)/],
    ['a.wxml', '<wxs module="m">\nlet a</wxs>', /`let`.* \(2:1\)/],
    ['a.wxs', 'var a = /b/', /regular expression.* \(1:9\)/],
    ['a.wxss', '.a {\n  top: 0', /\(1:\d\)/],
  ])('%s: %j', async ([file, text, message]) => {
    await expect(format(file, text)).rejects.toThrow(message)
  })
})

describe('in Prettier', () => {
  test('the command writes sound files, and leaves alone one with an error and one in GBK', () => {
    const gbk = Buffer.from([...Buffer.from('<a  b>'), 0xd6, 0xd0, ...Buffer.from('</a>')])
    const broken = '<a  b>\n<c>\n</a>'
    const sources = {
      'a.wxml': '<a  b>\ufffd</a>',
      'a.wxs': 'a=1',
      'a.wxss': 'A{b:#FFF}',
      'b.wxml': broken,
      'c.wxml': gbk,
    }
    const root = makeFolder({ ...sources, '.prettierrc': JSON.stringify({ plugins: [PLUGIN] }) })
    const { status, stderr } = runNode([require.resolve('prettier/bin/prettier.cjs'), '--write', '*.wx*'], {
      cwd: root,
    })
    expect(status).toBe(2)
    expect(stderr).toMatch(/b\.wxml: SyntaxError: .* \(2:1\)/)
    expect(stderr).toMatch(/c\.wxml: SyntaxError: This file is not UTF-8.* \(1:7\)/)
    expect(readFolder(root)).toMatchObject({
      'a.wxml': '<a b>\ufffd</a>\n',
      'a.wxs': 'a = 1;\n',
      'a.wxss': 'A {\n  b: #FFF;\n}\n',
      'b.wxml': broken,
    })
    expect(fs.readFileSync(path.join(root, 'c.wxml'))).toEqual(gbk)
  })

  test('it loads by `require`, and by `import` with or without `default`', async () => {
    const module = await import(PLUGIN)
    for (const plugin of [require('../../dist/prettier.cjs'), module, module.default]) {
      expect(await prettier.format('<a/>', { parser: 'wxml', plugins: [plugin] })).toBe('<a />\n')
    }
  })

  test('the first example of the manual', async () => {
    const page = fs.readFileSync(new URL('../../docs/formatting.md', import.meta.url), 'utf8')
    const [before, after] = [...page.matchAll(/```html\n([^]*?)```/g)].map((match) => match[1])
    expect(await format('a.wxml', before)).toBe(after)
  })

  test('the cursor stays at its place', async () => {
    const options = { parser: 'wxml', plugins: [PLUGIN], cursorOffset: '<a><b/><c>te'.length }
    const { formatted, cursorOffset } = await prettier.formatWithCursor('<a><b/><c>text</c></a>', options)
    expect(formatted.slice(cursorOffset)).toBe('xt</c>\n</a>\n')
  })

  test('a code block in Markdown', async () => {
    expect(await format('a.md', '- a\n\n  ```wxml\n  <a><b/><c/></a>\n  ```\n')).toContain('  <a>\n    <b />\n')
  })
})
