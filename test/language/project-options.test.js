// The editor, on a project with aliases, variables and `autoImport`.
import { expect, onTestFinished, test, vi } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { component, page } from '../support/app.js'
import { install, makeFolder } from '../support/project.js'
import { Client } from './client.js'

const WXML = 'src/pages/home.wxml'
const EVERYWHERE = {
  range: { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } },
  context: { diagnostics: [] },
}
const APP = {
  'project.config.json': { miniprogramRoot: 'src/' },
  'package.json': { dependencies: { '@vant/weapp': '1' } },
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/lib/*'] } } },
  'src/app.json': { pages: ['pages/home', 'pages/other'] },
  'src/app.js': 'App({})',
  ...page('src/pages/home', {
    js: "import { user } from '@/user'\nPage({ data: { user, mode: import.meta.env.MODE } })",
    wxss: '@import "@/base";',
  }),
  ...page('src/pages/other', { json: { usingComponents: { legacy: '../ui/card/index' } } }),
  ...component('src/ui/card/index', { js: 'Component({ properties: { title: String } })' }),
  'src/lib/user.ts': "export const user = { name: 'Li' }",
  'src/lib/row.wxml': '<template name="row"/>',
  'src/lib/tools.wxs': "module.exports = require('@/inner.wxs')",
  'src/lib/inner.wxs': 'module.exports = { price: 1 }',
  'src/lib/base.wxss': '.base { top: 0 }',
}
const CONFIG =
  "export default () => ({ outDir: 'dist', autoImport: { 'ui-*': '/ui/*/index', 'van-*': '@vant/weapp/*/index' } })"

async function open(files, capabilities) {
  const client = await new Client(install(makeFolder({ ...APP, ...files }), '@vant/weapp')).start(capabilities)
  onTestFinished(() => client.stop())
  return client
}

async function expectCodes(client, file, codes) {
  await vi.waitFor(
    () => expect(client.diagnostics.get(client.uriOf(file))?.map(({ code }) => code)).toEqual(codes),
    30_000,
  )
}

test.each(['src/', 'dist/'])(
  'completion, definitions and diagnostics, where `miniprogramRoot` is %s',
  async (miniprogramRoot) => {
    const client = await open({ 'minac.config.ts': CONFIG, 'project.config.json': { miniprogramRoot } })
    for (const [marked, ...wanted] of [
      ['<‸', 'ui-card', 'van-button'],
      ['<ui-card ‸/>', 'title'],
      ['{{user.‸}}', 'name'],
      ['<import src="@/‸"/>', 'row.wxml'],
      ['<import src="@/row"/><template is="‸"/>', 'row'],
      ['<wxs module="t" src="@/tools.wxs"/>{{t.‸}}', 'price'],
      ['<view class="‸"/>', 'base'],
    ]) {
      const items = await client.askAt('completion', WXML, marked)
      expect(
        items.map(({ label }) => label),
        marked,
      ).toEqual(expect.arrayContaining(wanted))
    }
    const target = async (marked) => [await client.askAt('definition', WXML, marked)].flat()[0].uri
    expect(await target('<import src="@/r‸ow"/>')).toBe(client.uriOf('src/lib/row.wxml'))
    expect(await target('<ui-c‸ard/>')).toBe(client.uriOf('src/ui/card/index.wxml'))

    await client.edit(WXML, '<import src="@/row"/><ui-card/><ui-gone/>')
    await expectCodes(client, WXML, ['missing-auto-import'])
    // app.json does not list this page.
    await client.edit('src/pages/new.json', '{}')
    await client.edit('src/pages/new.wxml', '<import src="@/row"/><ui-card/><view wx:else/>')
    await expectCodes(client, 'src/pages/new.wxml', ['branch-without-if'])
  },
)

test.each([
  ['card', '/ui/card/index'],
  ['my-card', '/ui/card/index'],
  ['legacy', '/ui/card/index'],
  ['van-button', '@vant/weapp/button/index'],
])('without `autoImport`, the entry for <%s> is offered', async (tag, request) => {
  const written = '{\r\n\t"navigationBarTitleText": "茶"\r\n}'
  const client = await open({ 'src/pages/home.json': written })
  await client.edit(WXML, `<${tag}/>`)
  const [{ edit }] = await client.ask('codeAction', WXML, EVERYWHERE)
  const uri = client.uriOf('src/pages/home.json')
  const mended = TextDocument.applyEdits(TextDocument.create(uri, '', 0, written), edit.changes[uri])
  expect(mended).toBe(written.replace('"茶"', `"茶",\r\n\t"usingComponents": {\r\n\t\t"${tag}": "${request}"\r\n\t}`))
  await client.edit('src/pages/home.json', mended)
  await expectCodes(client, WXML, [])
})

test('a page with no JSON file gets one, from an editor that can make files', async () => {
  const offers = async (capabilities) => {
    const client = await open({}, capabilities)
    await client.edit(WXML, '<my-card/>')
    return (await client.ask('codeAction', WXML, EVERYWHERE)).map(({ edit }) => edit.documentChanges)
  }
  expect(await offers({})).toEqual([])
  const [[create, { edits }]] = await offers({ workspace: { workspaceEdit: { resourceOperations: ['create'] } } })
  expect([create.kind, JSON.parse(edits[0].newText)]).toEqual([
    'create',
    { usingComponents: { 'my-card': '/ui/card/index' } },
  ])
})
