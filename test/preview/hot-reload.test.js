/* global wx */
import { expect, test } from 'vitest'
import { component, program } from '../support/app.js'
import { BROWSER } from '../support/browser.js'
import { openPreview } from '../support/preview.js'
import { writeFiles } from '../support/project.js'
import { componentFiles, pageFiles, styleOf } from './pages.js'

const COUNTING = 'add() { this.setData({ count: this.data.count + 1 }) }'
const home = (label, more = '') => `<wxs module="m" src="./m.wxs"/><import src="./row.wxml"/>
  <view id="own" bindtap="add" count="{{count}}" change:count="{{m.widen}}">${label} {{m.show(count)}};</view>
  <counter step="1"><template is="row"/></counter>${more}`
const script = (mark) => `module.exports = {
  show: function (count) { return '${mark}' + count },
  widen: function (count, old, owner, self) { self.setStyle({ width: 100 + count + 'px' }) },
}`
const counter = (label) => `<view class="counter" bindtap="add">${label} {{count}};</view><slot/>`

const APP = {
  'app.json': {
    pages: ['home'],
    subpackages: [{ root: 'sub', pages: ['far'] }],
    usingComponents: { badge: '/badge' },
  },
  'app.js': 'wx.loads = 0; App({})',
  'm.wxs': script('#'),
  'row.wxml': '<template name="row">row;</template>',
  ...pageFiles('home', {
    wxml: home('page'),
    js: `Page({ data: { count: 0 }, onLoad() { wx.loads++ }, ${COUNTING} })`,
    json: { usingComponents: { counter: '/counter' } },
  }),
  ...componentFiles('counter', {
    wxml: counter('counter'),
    wxss: '.counter { width: 100px }',
    js: `Component({ properties: { step: Number }, data: { count: 0 }, methods: { ${COUNTING} } })`,
  }),
  ...componentFiles('badge', { wxml: 'badge;' }),
  ...pageFiles('sub/far', { wxml: '<import src="/row.wxml"/><template is="row"/><badge/>' }),
}

test.skipIf(!BROWSER)('an edit to WXML, WXSS or WXS shows, and the pages and components keep their data', async () => {
  const { page, root, errors } = await openPreview(APP)
  const shown = async () => (await page.locator('page:visible').textContent()).replace(/\s+/g, ' ')
  const edit = async (files, read, expected) => {
    writeFiles(root, files)
    await expect.poll(read, { interval: 20, timeout: 10_000 }).toBe(expected)
  }
  await page.click('#own')
  await page.click('.counter, [class$=counter]', { clickCount: 2 })
  expect(await shown()).toBe('page #1;counter 2;row;')

  await edit({ 'home.wxml': home('PAGE') }, shown, 'PAGE #1;counter 2;row;')
  expect(await styleOf(page, '#own', 'width')).toBe('101px')
  await edit({ 'counter.wxml': counter('COUNTER') }, shown, 'PAGE #1;COUNTER 2;row;')
  await edit({ 'm.wxs': script('no. ') }, shown, 'PAGE no. 1;COUNTER 2;row;')
  await edit({ 'home.wxml': home('PAGE', '<badge/>') }, shown, 'PAGE no. 1;COUNTER 2;row;badge;')

  // A style sheet changes under the same elements.
  const element = await page.$('#own')
  await edit({ 'counter.wxss': '.counter { width: 100rpx }' }, () => styleOf(page, 'counter view', 'width'), '50px')
  await edit({ 'app.wxss': 'page { width: 300px }' }, () => styleOf(page, 'page', 'width'), '300px')
  expect(await element.evaluate(({ isConnected }) => isConnected)).toBe(true)

  // A subpackage follows a template of the main package, and so does the page that it covers.
  await page.evaluate(() => wx.navigateTo({ url: '/sub/far' }).then(() => {}))
  await edit({ 'row.wxml': '<template name="row">ROW;</template>' }, shown, 'ROW;badge;')
  await page.getByRole('button', { name: 'Back' }).click()
  await page.click('#own')
  expect(await shown()).toBe('PAGE no. 2;COUNTER 2;ROW;badge;')
  expect([await page.evaluate(() => wx.loads), errors]).toEqual([1, []])
})

test.skipIf(!BROWSER)('an edit to a variable, or one that brings in a component by its tag, is shown', async () => {
  const { page, root, errors } = await openPreview({
    ...program({}, { 'pages/home.js': 'Page({ data: { a: import.meta.env.MINAC_A } })', 'pages/home.wxml': '{{a}}' }),
    ...component('ui/badge', { wxml: 'badge' }),
    '.env.development': 'MINAC_A=first',
    'minac.config.ts': "export default ({ mode }) => ({ autoImport: { [mode + '-*']: '/ui/*' } })",
  })
  await page.getByText('first').waitFor()
  writeFiles(root, { '.env.development.local': 'MINAC_A=second' })
  await page.getByText('second').waitFor()
  writeFiles(root, { 'pages/home.wxml': '<development-badge/>' })
  await page.getByText('badge', { exact: true }).waitFor()
  expect(errors).toEqual([])
})
