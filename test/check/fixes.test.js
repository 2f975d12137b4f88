// The edits that diagnostics carry. test/language/server.test.js applies more of them through the editor.
import { expect, test } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { component, page, program } from '../support/app.js'
import { makeFolder, runMinac } from '../support/project.js'

const [WXML, WXSS, JS, CONFIG] = ['wxml', 'wxss', 'js', 'json'].map((extension) => `pages/home.${extension}`)
const OTHERS = {
  ...component('Card/card'),
  ...page('pages/other'),
  'project.config.json': { setting: { useCompilerPlugins: ['less'], condition: true } },
  'lib/index.js': '',
  'img/Logo.png': '',
  'tools.wxs': '',
}

const check = (file, text) => new ProjectBuilder({ root: makeFolder(program({}, { ...OTHERS, [file]: text })) }).check()

function apply(text, { edits }) {
  const offsetOf = ({ line, column }) =>
    text
      .split('\n')
      .slice(0, line - 1)
      .join('\n').length +
    (line > 1) +
    column -
    1
  const fromTheEnd = edits.toSorted((a, b) => offsetOf(b.start) - offsetOf(a.start))
  return fromTheEnd.reduce(
    (sum, edit) => sum.slice(0, offsetOf(edit.start)) + edit.text + sum.slice(offsetOf(edit.end)),
    text,
  )
}

test.each([
  [WXML, '<view></View>', '<view></view>'],
  [WXML, '<view></text>', '<view></view>'],
  [WXML, '<view/></view>', '<view/>'],
  [WXML, '<view a="b>c">', '<view a="b>c"></view>', '<view a="b>c" />'],
  [WXML, '<view>1 < 2</view>', "<view>1 {{'<'}} 2</view>"],
  [WXML, '<view id=a"/>', '<view id="a"/>'],
  [WXML, '<p><p>a</p ><p/></p>', '<view><view>a</view ><view/></view>'],
  [
    WXML,
    '<view wx:if="{{a}}"/><view wx:else="{{b}}"/>',
    '<view wx:if="{{a}}"/><view wx:elif="{{b}}"/>',
    '<view wx:if="{{a}}"/><view wx:else/>',
  ],
  [WXML, '<view wx:fi="{{a}}"/><view wx:else/>', '<view wx:if="{{a}}"/><view wx:else/>'],
  [WXML, '<view wx:for="a in b" wx:key="c"/>', '<view wx:for="{{b}}" wx:for-item="a" wx:key="c"/>'],
  [WXML, '<view wx:key="c" wx:for="**"/>', '<view wx:key="c" wx:for="{{2}}"/>', `<view wx:key="c" wx:for="{{'**'}}"/>`],
  [WXML, '<view wx:for="{{a}}" wx:key="{{item}}"/>', '<view wx:for="{{a}}" wx:key="*this"/>'],
  [WXML, '<image src="../IMG/logo.png?v=1"/>', '<image src="../img/Logo.png?v=1"/>'],
  [WXML, '<wxs module="m" src="/tools"/>', '<wxs module="m" src="/tools.wxs"/>'],
  [WXML, '<wxs module="m">var o = { a: 1 // b\n c: 2 }</wxs>', '<wxs module="m">var o = { a: 1, // b\n c: 2 }</wxs>'],
  [WXML, '<!-- #if IOS -->\na\n<!-- #endif -->\n<veiw></veiw>', '<!-- #if IOS -->\na\n<!-- #endif -->\n<view></view>'],
  [WXML, '<p>\n<!-- #if IOS -->\na\n<!-- #endif -->\n</p>', '<view>\n<!-- #if IOS -->\na\n<!-- #endif -->\n</view>'],
  [WXML, '<!-- minac-ignore missing-kye -->', '<!-- minac-ignore missing-key -->'],
  [WXSS, '.a { top: 0 } }', '.a { top: 0 } '],
  ['pages/home.less', '@a: 0;\n:root { top: @a }', '@a: 0;\npage { top: @a }'],
  [JS, "// 好\nPage( require( '../lib' ) )", "// 好\nPage( require( '../lib/index.js' ) )"],
  [JS, "import '../Lib/index'", "import '../lib/index'"],
  [CONFIG, '{ "usingComponents": { "a": "/card/Card" } }', '{ "usingComponents": { "a": "/Card/card" } }'],
  ['app.json', '{ "pages": ["pages/Other"] }', '{ "pages": ["pages/other"] }'],
  ['minac.config.json', '{ "rules": { "missing-kye": "off" } }', '{ "rules": { "missing-key": "off" } }'],
  ['minac.config.js', 'export default { minfy: true }', 'export default { minify: true }'],
])('%s: %j', async (file, broken, ...mended) => {
  const [diagnostic] = await check(file, broken)
  expect(diagnostic.fixes?.map((fix) => apply(broken, fix))).toEqual(mended)
  for (const text of mended) expect(await check(file, text)).toEqual([])
})

test('a tag is renamed in an end tag of another case too', async () => {
  const text = '<p>a</P><p>b</p>'
  const { fixes } = (await check(WXML, text)).find(({ code }) => code === 'unknown-tag')
  expect(apply(text, fixes[0])).toBe('<view>a</view><view>b</view>')
})

test('a fault with no one right edit has no fixes', async () => {
  expect((await check(WXML, '<table/>'))[0]).not.toHaveProperty('fixes')
})

test('SARIF has them too', () => {
  const { stdout } = runMinac(['check', '--format', 'sarif'], { cwd: makeFolder({ 'a.wxss': ':root { top: 0 }' }) })
  const deletedRegion = { startLine: 1, startColumn: 1, endLine: 1, endColumn: 6 }
  const replacements = [{ deletedRegion, insertedContent: { text: 'page' } }]
  expect(JSON.parse(stdout).runs[0].results[0].fixes).toEqual([
    { description: { text: 'Write `page`' }, artifactChanges: [{ artifactLocation: { uri: 'a.wxss' }, replacements }] },
  ])
})
