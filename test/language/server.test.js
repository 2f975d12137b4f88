import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { install, makeFolder, readFolder, REPOSITORY, runMinac, writeFiles } from '../support/project.js'
import { Client, withCursor } from './client.js'
import { APP, PAGE } from './server-app.js'

const [WXML, WXSS, JSON_FILE] = ['wxml', 'wxss', 'json'].map((extension) => `${PAGE}.${extension}`)
const WXS = 'src/pages/home/own.wxs'
const TOOLS = '<wxs module="tools" src="/shared/tools.wxs" />'
const ROW = '<import src="/shared/row.wxml" />'
const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } }

let client
const touched = new Set()

beforeAll(async () => {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'minac 测试-')))
  writeFiles(root, APP)
  const before = readFolder(root)
  client = await new Client(root).start()
  // With one file open, the server keeps the project between tests.
  await client.edit('src/app.js', APP['src/app.js'])
  return () => {
    expect(readFolder(root)).toEqual(before)
    fs.rmSync(root, { recursive: true })
  }
})

afterAll(async () => {
  expect(client.messages).toEqual([])
  expect(await client.stop()).toBe(0)
})

/** The file is closed when the test ends, and so is again as on the disk. */
function forThisTest(file) {
  if (!touched.has(file)) onTestFinished(() => touched.delete(file) && client.close(file))
  touched.add(file)
  return file
}

const at = (method, file, marked) => client.askAt(method, forThisTest(file), marked)
const edit = (file, text, range) => client.edit(forThisTest(file), text, range)

function placesIn(file) {
  const found = client.diagnostics.get(client.uriOf(file))
  return found?.map(({ range: { start }, code }) => `${start.line}:${start.character} ${code}`)
}

const expectPlaces = (file, places) => vi.waitFor(() => expect(placesIn(file)).toEqual(places), { timeout: 30_000 })

describe('completion', () => {
  test.each([
    [WXML, '<view><‸</view>', ['my-card', 'scroll-view', 'block'], ['div']],
    [WXML, '<view>\r\n<scr‸\r\n<text>好</text></view>', ['scroll-view']],
    [WXML, '<view><text>好</‸</view>', ['text>']],
    [WXML, '<image src="a" ‸', ['mode', 'wx:if', 'class', 'bind:load', 'catch:tap'], ['src', 'scroll-y']],
    [WXML, '<input bindin‸ />', ['bindinput']],
    [WXML, '<my-card ‸></my-card>', ['main-title', 'round', 'bind:picked']],
    [WXML, '<image mode="‸\n<view class="a"></view>', ['aspectFit']],
    [WXML, '<text>😀中文 {{‸</text>', ['user', 'goods', 'loaded'], ['item', 'save']],
    [WXML, '<view a="{{1 > 2 ? user.‸', ['name', 'address', 'age'], ['user']],
    [WXML, '<view>{{user.address.c‸}}</view>', ['city']],
    [WXML, '{{goods[0].‸}}', ['id', 'label']],
    [WXML, '<view id="{{item.‸}}" wx:for="{{goods}}" />', ['id', 'tags']],
    [WXML, '<a wx:for="{{goods}}" wx:for-item="g"><b wx:for="{{g.tags}}">{{item.‸', ['text'], ['id']],
    [WXML, '<view wx:for="{{goods}}" />{{‸}}', ['goods'], ['item']],
    [WXML, '<view wx:for="{{goods}}" wx:key="‸" />', ['id', '*this']],
    [WXML, `${TOOLS}{{tools.‸}}`, ['price', 'unit']],
    [WXML, '<wxs module="m">module.exports.twice = function (x) {}</wxs>{{m.‸', ['twice']],
    [WXML, '<wxs module="m">var count = 1\nMath.‸</wxs>', ['floor'], ['trunc']],
    [WXML, '<template name="t">{{‸}}</template><template is="t" data="{{...user}}" />', ['name'], ['goods']],
    [WXML, '<view bindtap="‸', ['save'], ['onLoad', 'data']],
    [WXML, '<view class="title ‸">', ['title', 'base', 'everywhere']],
    [WXML, `<view class="{{on ? 'ti‸' : ''}}">`, ['title']],
    [WXML, `${ROW}<template is="‸" />`, ['row']],
    [WXML, '<import src="../../shared/‸', ['row.wxml'], ['tools.wxs']],
    [WXML, '<image src="/images/l‸" />', ['logo.png']],
    [WXML, '<navigator url="‸">', ['/pages/typed/typed']],
    [WXML, '<!-- <‸ -->', [], ['view']],
    ['src/card/card.wxml', '{{‸', ['mainTitle', 'pageNumber']],
    ['src/card/card.wxml', '<view catch:tap="‸" class="">', ['pick', 'nextPage']],
    ['src/card/card.wxml', '<view class="‸">', [], ['everywhere']],
    ['src/pages/typed/typed.wxml', '<view wx:for="{{orders}}">{{item.buyer.‸', ['nick']],
    ['src/pages/typed/typed.wxml', '<view bind:tap="‸"', ['pay']],
    [WXSS, '.a { disp‸', ['display']],
    [WXSS, '.a { display: ‸ }', ['flex']],
    [WXSS, '.a { top: 12‸ }', ['12rpx']],
    [WXSS, '@import "/shared/‸', ['base.wxss']],
    [WXS, 'var top = 1\nfunction f(size) {\n  return ‸\n}', ['size', 'top', 'getDate']],
    [WXS, 'var tools = require("../../shared/tools.wxs")\ntools.‸', ['price']],
    [WXS, 'require("../../shared/‸', ['tools.wxs']],
    [JSON_FILE, '{ "usingComponents": {}, "nav‸', ['navigationStyle'], ['usingComponents', 'pages']],
    [JSON_FILE, '{ "navigationStyle": "‸" }', ['default', 'custom']],
    [JSON_FILE, '{ "disableScroll": ‸ }', ['true', 'false']],
    [JSON_FILE, '{ "usingComponents": { "x": "/card/‸" } }', ['card']],
    ['src/app.json', '{ "window": { ‸ } }', ['"backgroundColor"']],
    ['src/app.json', '{ "subPackages": [{ "root": "pages", "pages": ["typed/‸"] }] }', ['typed']],
    ['project.config.json', '{ "miniprogramRoot": "src/", "compile‸" }', ['compileType']],
    ['minac.config.json', '{ "target": "‸" }', ['weapp']],
  ])('%s: %j', async (file, marked, present, absent = []) => {
    const labels = (await at('completion', file, marked)).map(({ label }) => label)
    expect(labels).toEqual(expect.arrayContaining(present))
    expect(labels.filter((label) => absent.includes(label))).toEqual([])
  })

  test.each([
    ['@vant/weapp/button/index', ['open-type', 'loading-text', 'bind:click', 'hover-class']],
    ['tdesign-miniprogram/button/button', ['variant', 'loading-props']],
    ['weui-miniprogram/dialog/dialog', ['mask-closable', 'bind:buttontap']],
  ])('reads the component %s from npm', async (request, attributes) => {
    const page = { 'a.js': 'Page({})', 'a.json': { usingComponents: { x: request } } }
    const root = makeFolder({ 'app.json': { pages: ['a'] }, 'app.js': '', ...page })
    install(root, /^(@[^/]+\/)?[^/]+/.exec(request)[0])
    const items = await at('completion', pathToFileURL(path.join(root, 'a.wxml')).href, '<x ‸')
    expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(attributes))
  })

  const inOtherProject = (files, marked) => {
    const page = { 'app.json': { pages: ['a'] }, 'app.js': '', 'a.js': 'Page({})', 'a.json': {} }
    const root = makeFolder({ ...page, ...files })
    return at('completion', pathToFileURL(path.join(root, 'a.wxml')).href, marked)
  }

  test('knows behaviors that come by `export *`, and those of WeChat', async () => {
    const files = {
      'a.js': "import { paged } from './all'\nComponent({ behaviors: [paged, 'wx://form-field'] })",
      'all.js': "export * from './paged'",
      'paged.js': 'export const paged = Behavior({ data: { pageNumber: 1 } })',
    }
    const labels = (await inOtherProject(files, '{{‸}}')).map(({ label }) => label)
    expect(labels.sort()).toEqual(['name', 'pageNumber', 'value'])
  })

  test.each([
    ['a.scss', '@use "part"; .card { &__title { top: 0 } }', ['card__title', 'part']],
    ['a.less', '.card { &__title { top: 0 } }', ['card__title']],
    ['a.wxss', '.first { top: 0 }\n.half {\n.last { top: 0 }', ['first', 'half', 'last']],
    ['a.wxss', '.first { content: ".text"; top: .5px } /* .comment {} */ .last {', ['first', 'last']],
  ])('knows the classes of %s: %j', async (file, text, classes) => {
    const config = { setting: { useCompilerPlugins: ['less', 'sass'] } }
    const files = { 'project.config.json': config, '_part.scss': '.part { top: 0 }', [file]: text }
    const labels = (await inOtherProject(files, '<view class="‸" />')).map(({ label }) => label)
    expect(labels.sort()).toEqual(classes)
  })

  test('gives snippets to an editor that takes them', async () => {
    const capabilities = { textDocument: { completion: { completionItem: { snippetSupport: true } } } }
    const other = await new Client(makeFolder()).start(capabilities)
    onTestFinished(() => other.stop())
    const written = async (marked) =>
      (await other.askAt('completion', 'a.wxml', marked)).find(({ label }) => label === 'wx:if').textEdit.newText
    expect([await written('<a wx‸ />'), await written('<a wx‸="" />')]).toEqual(['wx:if="{{$1}}"', 'wx:if'])
  })

  test('replaces the word, counted in UTF-16 units', async () => {
    const items = await at('completion', WXML, '<view>\r\n😀中 {{us‸r}}</view>')
    const range = { start: { line: 1, character: 6 }, end: { line: 1, character: 9 } }
    expect(items.find(({ label }) => label === 'user').textEdit).toEqual({ range, newText: 'user' })
  })

  test('follows an unsaved sheet, and keeps its classes while it is broken', async () => {
    for (const sheet of ['.a { top: 0 } .b { top: 0 }', '.a { top: calc( } .b { top: 0 }']) {
      await edit(WXSS, sheet)
      expect((await at('completion', WXML, '<view class="‸">')).map(({ label }) => label)).toEqual([
        'a',
        'b',
        'everywhere',
      ])
    }
  })

  test('follows an unsaved script, and keeps its names while it is broken', async () => {
    for (const script of ['Page({ data: { fresh: 1 } })', 'Page({ data: { fresh: 1, ']) {
      await edit(`${PAGE}.js`, script)
      expect((await at('completion', WXML, '{{‸')).map(({ label }) => label)).toEqual(['fresh'])
    }
  })
})

test.each([
  [WXML, '<my-c‸ard />', 'src/card/card.wxml', ''],
  [WXML, '<my-card main-ti‸tle="a" />', 'src/card/card.js', 'mainTitle'],
  [WXML, `${ROW}<template is="r‸ow" />`, 'src/shared/row.wxml', 'row'],
  [WXML, '<view class="title ba‸se" />', 'src/shared/base.wxss', 'base'],
  [WXML, '<view bindtap="sa‸ve" />', `${PAGE}.js`, 'save'],
  [WXML, '好\r\n😀{{us‸er.name}}', `${PAGE}.js`, 'user'],
  [WXML, '{{user.address.ci‸ty}}', `${PAGE}.js`, 'city'],
  [WXML, `${TOOLS}{{tools.pr‸ice(1)}}`, 'src/shared/tools.wxs', 'price'],
  [WXML, '<include src="/sha‸red/row" />', 'src/shared/row.wxml', ''],
  [WXSS, '@import "../../shared/ba‸se.wxss";', 'src/shared/base.wxss', ''],
  [
    WXS,
    'require("/shared/tools.wxs")\nvar t = require("/shared/tools.wxs")\nt.pri‸ce(1)',
    'src/shared/tools.wxs',
    'price',
  ],
  [JSON_FILE, '{ "usingComponents": { "x": "/ca‸rd/card" } }', 'src/card/card.wxml', ''],
  ['src/app.json', '{ "pages": ["pages/typed/ty‸ped"] }', 'src/pages/typed/typed.wxml', ''],
])('definition in %s: %j', async (file, marked, target, text) => {
  const { uri, range } = await at('definition', file, marked)
  expect(uri).toBe(client.uriOf(target))
  expect(TextDocument.create(uri, '', 0, APP[target]).getText(range)).toBe(text)
})

test.each([
  [WXML, '{{user.na‸me}}', 'name: string'],
  [WXML, '<my-c‸ard />', '`mainTitle`, `round`'],
  [WXML, '<image mo‸de="" />', '"aspectFit"'],
  [WXML, '<view class="tit‸le" />', '.title { top: 0 }'],
  [WXML, `${TOOLS}{{tools.pr‸ice(1)}}`, 'function (cents)'],
  [WXSS, '.a { disp‸lay: flex }', 'display'],
  [JSON_FILE, '{ "navigation‸Style": "custom" }', '"default" | "custom"'],
])('hover in %s: %j', async (file, marked, text) => {
  expect((await at('hover', file, marked)).contents.value).toContain(text)
})

test.each([
  [
    WXML,
    '<view id="a" class="b">\r\n<template name="t">\r\n好\r\n</template>\r\n</view>',
    ['view#a.b', 't'],
    ['0-3', '1-2'],
  ],
  [WXSS, '.a {\n  top: 0;\n}\n.b {}', ['.a', '.b'], ['0-1']],
  [WXS, 'var a = 1\nfunction f() {\n  var b\n}', ['a', 'f'], ['1-2']],
  [JSON_FILE, '{\n"usingComponents": {\n"x": "y"\n}\n}', ['usingComponents', 'x'], ['0-3', '1-2']],
])('symbols and folding of %s', async (file, text, names, folds) => {
  await edit(file, text)
  const namesIn = (symbols = []) => symbols.flatMap(({ name, children }) => [name, ...namesIn(children)])
  expect(namesIn(await client.ask('documentSymbol', file))).toEqual(names)
  const ranges = await client.ask('foldingRange', file)
  expect([...new Set(ranges.map(({ startLine, endLine }) => `${startLine}-${endLine}`))]).toEqual(folds)
})

test.each([
  [WXML, '😀\r\n<veiw>好<veiw /></veiw>', '😀\r\n<view>好<view /></view>'],
  [WXML, '<div>好</div>', '<view>好</view>'],
  [WXML, '<view wx:iff="{{user}}" />', '<view wx:if="{{user}}" />'],
  [WXML, '<view v-if="{{user}}" />', '<view wx:if="{{user}}" />'],
  [WXML, '<view wx:if="user" />', '<view wx:if="{{user}}" />'],
  [WXML, '<view wx:for="{{goods}}" />', '<view wx:for="{{goods}}" wx:key="id" />'],
  [WXML, '<view wx:key="{{item.id}}" wx:for="{{goods}}" />', '<view wx:key="id" wx:for="{{goods}}" />'],
  [WXML, '<view><text>好\n</view>', '<view><text>好</text>\n</view>'],
  [WXML, '<view @tap="save" />', '<view bind:tap="save" />'],
  [WXML, '<view id={{user.name}} />', '<view id="{{user.name}}" />'],
  [WXML, `${ROW}<template is="rwo" data="{{label: 1}}" />`, `${ROW}<template is="row" data="{{label: 1}}" />`],
  [WXML, `${TOOLS}{{tools.prcie(1)}}`, `${TOOLS}{{tools.price(1)}}`],
  [WXML, '<import src="../../shared/Row.wxml" />', '<import src="../../shared/row.wxml" />'],
  [WXSS, '.a {\r\n  top: 0\r\n  left: 0;\r\n}', '.a {\r\n  top: 0;\r\n  left: 0;\r\n}'],
  [WXSS, '// 标题\r\n.a { top: 0 }', '/* 标题 */\r\n.a { top: 0 }'],
  [WXML, '😀{{usre.name}}', '😀{{user.name}}'],
  [WXML, '{{user.address.ctiy}}', '{{user.address.city}}'],
  [WXML, '<view bindtap="saev" />', '<view bindtap="save" />'],
  [WXML, '<image scr="/images/logo.png" />', '<image src="/images/logo.png" />'],
  [WXML, '<image mode="aspectFti" />', '<image mode="aspectFit" />'],
  [WXML, '<input bindinptu="save" />', '<input bindinput="save" />'],
  [WXML, '<my-card main-titel="a" />', '<my-card main-title="a" />'],
  [WXSS, ':root { top: 0 }', 'page { top: 0 }'],
  [WXS, 'let a = 1', 'var a = 1'],
  [JSON_FILE, '{ "navigationStlye": "custom" }', '{ "navigationStyle": "custom" }'],
  ['minac.config.json', '{ "minfy": true }', '{ "minify": true }'],
])('quick fix in %s: %j', async (file, broken, mended) => {
  await edit(file, broken)
  const [fix] = await client.ask('codeAction', file, { range: EVERYWHERE, context: { diagnostics: [] } })
  const uri = client.uriOf(file)
  expect(TextDocument.applyEdits(TextDocument.create(uri, '', 0, broken), fix.edit.changes[uri])).toBe(mended)
  await edit(file, mended)
  await expectPlaces(file, [])
})

describe('diagnostics', () => {
  test('come and go with edits to unsaved text', async () => {
    await edit(WXML, '<view>\r\n😀中文{{user.name}}</view>')
    await expectPlaces(WXML, [])
    await edit(WXML, '', { start: { line: 1, character: 15 }, end: { line: 1, character: 17 } })
    await expectPlaces(WXML, ['1:4 unclosed-binding'])
    await edit(WXML, '}}', { start: { line: 1, character: 15 }, end: { line: 1, character: 15 } })
    await expectPlaces(WXML, [])
  })

  test('reach a file that is not open, and leave it when the edit is dropped', async () => {
    await edit('src/card/card.json', '{ "component": true, "usingComponents": {} }')
    await edit('src/card/card.wxml', `${ROW}<template is="row" data="{{label: 1}}" />`)
    await edit('src/shared/row.wxml', '<template name="row"><my-card /></template>')
    await edit('src/app.json', '{ "pages": ["pages/home/home"], "usingComponents": { "my-card": "/card/card" } }')
    await expectPlaces('src/shared/row.wxml', [])
    await client.close('src/app.json')
    await expectPlaces('src/shared/row.wxml', ['0:21 unknown-tag'])

    await edit('src/app.json', '{ "pages": ["pages/home/home"], "subpackages": [{ "root": "card", "pages": [] }] }')
    await vi.waitFor(() => expect(placesIn(JSON_FILE)).toHaveLength(1), { timeout: 30_000 })
    await client.close('src/app.json')
    await expectPlaces(JSON_FILE, [])
  })

  test('obey minac.config.json', async () => {
    await edit(WXML, '<view wx:for="{{goods}}" />')
    await expectPlaces(WXML, ['0:13 missing-key'])
    await edit('minac.config.json', '{ "rules": { "missing-key": "off" } }')
    await expectPlaces(WXML, [])
  })

  test('are given for a page that app.json does not list yet', async () => {
    await edit('src/pages/new/new.json', '{ "usingComponents": { "my-card": "/card/card" } }')
    await edit('src/pages/new/new.wxml', `${ROW}\n<my-card />\n<nothing />`)
    await expectPlaces('src/pages/new/new.wxml', ['2:0 unknown-tag'])
  })

  test('are those of the command, for each project of a workspace, and follow the disk', async () => {
    const page = {
      'app.js': '',
      'app.json': { pages: ['game/game'] },
      'game/game.js': 'Page({})',
      'game/game.json': {},
    }
    const inside = (folder, files) => Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text])
    const text = '<include src="/part.wxml" /><veiw wx:if="a" />'
    const root = makeFolder(
      Object.fromEntries([
        ...inside('one', { ...page, 'game/game.wxml': text }),
        ...inside('two', { ...page, 'game/game.wxml': text }),
        ['two/minac.config.js', 'console.log("noise"); module.exports = { rules: { "unknown-tag": "off" } }'],
      ]),
    )
    const uris = ['one', 'two'].map((name) => `file://${root}/${name}/game/game.wxml`)
    for (const [index, name] of ['one', 'two'].entries()) {
      const output = runMinac(['check', path.join(root, name), '--types', '--format', 'json']).stdout
      const { diagnostics } = JSON.parse(output.replace('noise', ''))
      expect(diagnostics).toHaveLength(3 - index)
      await edit(uris[index], text)
      await expectPlaces(
        uris[index],
        diagnostics.map(({ start, code }) => `0:${start.column - 1} ${code}`),
      )
    }
    writeFiles(root, { 'two/part.wxml': '' })
    await expectPlaces(uris[1], ['0:40 constant-condition'])
  })

  test('are given for a lone file, under the URI that the editor used', async () => {
    const root = makeFolder({ 'c:/a b/part.wxml': '<template name="part" />', 'c:/a b/broken.wxml': '<' })
    // VS Code escapes the colon of a drive, and other editors do not.
    const uri = `file://${root}/c%3a/a%20b/lone.wxml`
    const marked = '<import src="part.wxml" /><import src="/who/knows.wxml" /><template is="pa‸rt" /><a wx:if="b" />'
    expect(decodeURIComponent((await at('definition', uri, marked)).uri)).toBe(`file://${root}/c:/a b/part.wxml`)
    await expectPlaces(uri, ['0:89 constant-condition'])
    await edit('file:///C%3A/Users/%E5%BC%A0/a.wxss', '.a {')
    await expectPlaces('file:///C%3A/Users/%E5%BC%A0/a.wxss', ['0:0 css-unclosed'])
  })
})

test('with no TypeScript to be found, data still completes and faults are still shown', async () => {
  const installation = install(makeFolder(), 'esbuild')
  const filter = (file) => !file.endsWith('.cache')
  fs.cpSync(path.join(REPOSITORY, 'dist'), path.join(installation, 'dist'), { recursive: true, filter })
  const bare = await new Client(makeFolder(APP), [
    path.join(installation, 'dist/bin/minac.cjs'),
    'lsp',
    '--stdio',
  ]).start()
  onTestFinished(() => bare.stop())
  const file = 'src/pages/typed/typed.wxml'
  const diagnostics = bare.nextDiagnostics(file)
  const items = await bare.askAt('completion', file, '<veiw>{{ord‸}}</veiw>')
  expect(items.map(({ label }) => label)).toEqual(['orders'])
  expect([(await diagnostics).map(({ code }) => code), bare.messages]).toEqual([['unknown-tag'], []])
})

test('every request is answered, whatever the text', async () => {
  const pieces = [
    ...'< > </ /> " \' {{ }} { } [ ] ( ) . , : ; = / \\ <!-- --> /* @import 😀 __proto__ constructor'.split(' '),
    ...[' ', '\r\n', '<view ', '<wxs module="m">', '</wxs>', 'wx:for=', 'class=', 'user', 'var a = ', 'a', TOOLS],
    ...['"usingComponents":', 'require(', 'module.exports', '<template name="t">', '<template is="t" data='],
  ]
  const texts = fc.sample(fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }), {
    numRuns: Number(process.env.MINAC_RUNS ?? 30),
    seed: Number(process.env.MINAC_SEED ?? 1),
  })
  texts.push(
    ['<a>'.repeat(9000)],
    ['['.repeat(50_000)],
    ['a{'.repeat(9000)],
    ['var a = a.b, c = {c: c}; ', 'a.b.c.', ''],
  )
  for (const [index, parts] of texts.entries()) {
    const cut = (index * 7) % (parts.length + 1)
    const { text, position } = withCursor([...parts.slice(0, cut), '‸', ...parts.slice(cut)].join(''))
    for (const file of [WXML, WXSS, WXS, JSON_FILE]) {
      await edit(file, text)
      const methods = ['completion', 'hover', 'definition', 'documentSymbol', 'foldingRange']
      const parameters = { position, range: EVERYWHERE, context: { diagnostics: [] } }
      if (file === WXML || index % 4 === 0) methods.push('codeAction')
      await expect(
        Promise.all(methods.map((method) => client.ask(method, file, parameters))),
        text,
      ).resolves.toBeDefined()
    }
  }
  expect(await client.ask('hover', 'untitled:Untitled-1', { position: { line: 9, character: 9 } })).toBeNull()
  expect(await client.ask('hover', 'src/absent.wxml', { position: { line: 9, character: 9 } })).toBeNull()
})
