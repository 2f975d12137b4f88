/* global wx, getCurrentPages */
import fs from 'node:fs'
import http from 'node:http'
import { createRequire } from 'node:module'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { BROWSER } from '../support/browser.js'
import { openPreview } from '../support/preview.js'

const APP = {
  'app.json': JSON.stringify({ pages: ['home/home'] }),
  'app.js': `
    const { Easing } = wx.worklet
    const curve = Easing.bezier(0, 0, 1, 1)
    class Shape extends wx.getXrFrameSystem().Element {}
    App({
      onLaunch() {
        wx.onNetworkStatusChange(() => {})
        wx.getUpdateManager().onUpdateReady(() => {})
        wx.cloud.init({ env: 'test' })
        wx.cloud.database().collection('orders')
        wx.showShareMenu()
      },
    })`,
  'home/home.json': JSON.stringify({ usingComponents: { card: '/card/card' } }),
  'home/home.js': `Page({ data: { taps: 0 }, count() { this.setData({ taps: this.data.taps + 1 }) } })`,
  'home/home.wxml': `
    <view id="first" class="row" data-item-id="{{7}}" mark:kind="top" bindtap="count">Taps: {{taps}}</view>
    <card id="card" size="{{3}}" />
    <view id="moved" class="row" animation="{{motion}}" />
    <view id="hidden" style="display: none" />
    <view id="line" style="position: absolute; top: 100px; width: 100%; height: 25px" />
    <view style="height: 1850px" />
    <view id="last" class="row" />
    <canvas id="canvas" type="2d" style="position: absolute; top: 300px" />`,
  'home/home.wxss': '.row { height: 50px; background-color: rgb(1, 2, 3) }',
  'card/card.json': JSON.stringify({ component: true }),
  'card/card.js': 'Component({ properties: { size: Number } })',
  'card/card.wxml': '<view class="row" id="inner" style="height: 50px" />',
  'minac.mocks.js': `
    export default {
      login: () => ({ code: 'abc' }),
      async requestPayment({ total }) {
        if (total > 100) throw new Error('cancel')
        return {}
      },
      scanCode() { throw { errno: 103, errMsg: 'scanCode:fail auth deny' } },
      request({ url }) {
        if (url.endsWith('/mocked')) return { data: { from: 'mock' } }
        if (url.endsWith('/never')) return new Promise(() => {})
      },
      getPhoneNumber: () => ({}),
      logIn: () => ({}),
      showLoading: async () => undefined,
      getBatteryInfoSync: () => ({ level: 50 }),
      'cloud.callFunction': ({ name }) => ({ result: name }),
    }`,
}

const ANSWERS = {
  '/text': (response) => response.end('你好, plain'),
  '/bytes': (response) => response.end(Buffer.from([0, 255, 128])),
  '/missing': (response) => response.writeHead(404, { 'x-why': 'gone', 'set-cookie': ['a=1', 'b=2'] }).end('{"n":1}'),
  '/slow': () => {},
}

/** A back end that sends no CORS headers. Any path but those above tells what it was sent. */
const backEnd = http.createServer(async (request, response) => {
  if (ANSWERS[request.url]) return ANSWERS[request.url](response)
  const body = Buffer.concat(await request.toArray()).toString('latin1')
  const { method, url, headers } = request
  response.end(JSON.stringify({ method, url, type: headers['content-type'], token: headers['x-token'], body }))
})

describe.skipIf(!BROWSER)('wx', () => {
  const cleanUps = []
  let preview
  let page
  let origin

  beforeAll(async () => {
    await new Promise((resolve) => backEnd.listen(0, '127.0.0.1', resolve))
    origin = `http://127.0.0.1:${backEnd.address().port}`
    preview = await openPreview(APP, { offline: false, onFinished: (cleanUp) => cleanUps.push(cleanUp) })
    page = preview.page
    await page.getByText('Taps: 0').waitFor()
  })

  afterAll(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp()
    backEnd.closeAllConnections()
    backEnd.close()
  })

  /** What `complete` is given. */
  const call = (name, options) =>
    page.evaluate(([name, options]) => new Promise((complete) => wx[name]({ ...options, complete })), [name, options])
  const request = (path, options) => call('request', { url: origin + path, ...options })
  const linesAbout = (name) =>
    preview
      .log()
      .split('\n')
      .filter((line) => line.includes(`wx.${name} `))

  describe('callbacks and promises', () => {
    test('callbacks run later and in order, and only a call without them gives a promise', async () => {
      const order = await page.evaluate(async () => {
        const order = []
        const note = (name) => (answer) => order.push(`${name} ${answer.errMsg}`)
        const callbacks = { success: note('success'), fail: note('fail'), complete: note('complete') }
        order.push(`returned ${wx.getStorageInfo(callbacks)}`)
        await wx.getStorageInfo().then(note('resolved'))
        wx.getStorage({ key: 'none', ...callbacks })
        await wx.getStorage({ key: 'none' }).catch(note('rejected'))
        return order
      })
      expect(order).toEqual([
        'returned undefined',
        'success getStorageInfo:ok',
        'complete getStorageInfo:ok',
        'resolved getStorageInfo:ok',
        'fail getStorage:fail data not found',
        'complete getStorage:fail data not found',
        'rejected getStorage:fail data not found',
      ])
    })

    test('getSystemInfo answers at once, and nextTick later', async () => {
      const order = await page.evaluate(async () => {
        const order = []
        const ticked = new Promise((resolve) => wx.nextTick(() => resolve(order.push('tick'))))
        wx.getSystemInfo({ success: () => order.push('info') })
        order.push('end')
        await ticked
        return order
      })
      expect(order).toEqual(['info', 'end', 'tick'])
    })
  })

  describe('storage', () => {
    test('keeps copies of values, with their types, across a reload', async () => {
      await page.evaluate(async () => {
        const cart = { items: [1] }
        wx.setStorageSync('cart', cart)
        cart.items.push(2)
        wx.batchSetStorageSync([{ key: 'day', value: new Date(5) }])
        await wx.batchSetStorage({ kvList: [{ key: 'text', value: '1' }] })
        await wx.setStorage({ key: 'zero', data: 0 })
      })
      await page.reload()
      await page.getByText('Taps: 0').waitFor()
      const values = await page.evaluate(() => wx.batchGetStorageSync(['cart', 'day', 'text', 'none']))
      expect(values).toEqual([{ items: [1] }, new Date(5), '1', ''])
      expect(await call('getStorage', { key: 'zero' })).toEqual({ errMsg: 'getStorage:ok', data: 0 })
      expect((await call('batchGetStorage', { keyList: ['text'] })).dataList).toEqual(['1'])
    })

    test('lists, removes and clears its own keys only', async () => {
      await page.evaluate(() => {
        localStorage.setItem('minac:another:cart', '{"data":1}')
        wx.clearStorageSync()
        for (const key of ['a', 'b', 'c']) wx.setStorageSync(key, 'x'.repeat(1500))
        wx.removeStorageSync('a')
      })
      await call('removeStorage', { key: 'b' })
      expect(await call('getStorageInfo')).toMatchObject({ keys: ['c'], currentSize: 2, limitSize: 10240 })
      await call('clearStorage')
      const left = await page.evaluate(() => [wx.getStorageInfoSync().keys, Object.keys(localStorage)])
      expect(left).toEqual([[], ['minac:another:cart']])
    })

    test('is not shared with another project that is served at the same address', async () => {
      const keysOf = async ({ page }) => {
        await page.getByText('Taps:').waitFor()
        return page.evaluate(() => wx.getStorageInfoSync().keys)
      }
      await call('setStorage', { key: 'cart', data: 1 })
      const stored = await page.evaluate(() => ({ ...localStorage }))
      const other = await openPreview(APP)
      await other.page.evaluate((stored) => Object.assign(localStorage, stored), stored)
      expect([await keysOf(preview), await keysOf(other)]).toEqual([['cart'], []])
    })

    test('refuses a value over 1 MB', async () => {
      const { errMsg } = await call('setStorage', { key: 'big', data: 'x'.repeat(1024 * 1024) })
      expect(errMsg).toBe('setStorage:fail exceed storage item max length')
    })
  })

  describe('request', () => {
    test('sends data as a query, as JSON, as a form or as it is', async () => {
      const data = { q: 'a&b', ids: [1] }
      const sent = async (options) => (await request('/echo?v=1', options)).data
      expect(await sent({ data, header: { 'X-Token': 5 } })).toMatchObject({
        method: 'GET',
        url: '/echo?v=1&q=a%26b&ids=%5B1%5D',
        token: '5',
      })
      expect(await sent({ data, method: 'post' })).toMatchObject({
        type: 'application/json',
        body: JSON.stringify(data),
      })
      const type = 'application/x-www-form-urlencoded'
      const form = await sent({ data, method: 'POST', header: { 'Content-Type': type } })
      expect(form).toMatchObject({ type, body: 'q=a%26b&ids=%5B1%5D' })
      expect(await sent({ data: 'raw', method: 'PUT' })).toMatchObject({ method: 'PUT', body: 'raw' })
    })

    test('reads JSON and plain text, and succeeds on any status', async () => {
      expect((await request('/text')).data).toBe('你好, plain')
      expect((await request('/missing', { dataType: 'text' })).data).toBe('{"n":1}')
      expect(await request('/missing')).toMatchObject({
        errMsg: 'request:ok',
        statusCode: 404,
        header: { 'x-why': 'gone' },
        cookies: ['a=1', 'b=2'],
        data: { n: 1 },
      })
    })

    test('receives and sends bytes', async () => {
      const body = await page.evaluate(async (origin) => {
        const request = (options) => new Promise((success) => wx.request({ ...options, success }))
        const { data } = await request({ url: `${origin}/bytes`, responseType: 'arraybuffer' })
        return (await request({ url: `${origin}/echo`, method: 'POST', data })).data.body
      }, origin)
      expect(body).toBe('\x00\xff\x80')
    })

    test('fails on a timeout and on a bad url', async () => {
      expect(await request('/slow', { timeout: 50 })).toEqual({ errMsg: 'request:fail timeout' })
      expect(await call('request', { url: '/api' })).toEqual({ errMsg: 'request:fail invalid url "/api"' })
    })

    test('its task tells the headers and aborts', async () => {
      const seen = await page.evaluate(async (origin) => {
        const seen = []
        await new Promise((complete) => {
          const task = wx.request({ url: `${origin}/missing`, complete })
          const removed = () => seen.push('removed')
          task.onHeadersReceived(({ header }) => seen.push(header['x-why']))
          task.onHeadersReceived(removed)
          task.offHeadersReceived(removed)
        })
        seen.push(await new Promise((fail) => wx.request({ url: `${origin}/slow`, fail }).abort()))
        return seen
      }, origin)
      expect(seen).toEqual(['gone', { errMsg: 'request:fail abort' }])
    })
  })

  describe('dialogs', () => {
    const status = () => page.getByRole('status')
    const press = (name) => page.getByRole('dialog').getByRole('button', { name }).click()

    test('a toast goes after its duration, or when it is hidden', async () => {
      await call('showToast', { title: 'Saved', duration: 60_000 })
      expect(await status().textContent()).toBe('Saved')
      await call('hideToast')
      expect(await status().count()).toBe(0)
      await call('showToast', { title: 'Brief', icon: 'none', duration: 30 })
      await status().waitFor({ state: 'detached' })
      const { errMsg } = await call('showToast', { title: 5 })
      expect(errMsg).toBe('showToast:fail parameter error: parameter.title should be String instead of Number')
    })

    test('loading replaces a toast, and only its mask stops taps', async () => {
      const { x, y } = await page.getByText('Taps:').boundingBox()
      await call('showToast', { title: 'Saved', duration: 60_000 })
      await page.mouse.click(x + 5, y + 5)
      await call('showLoading', { title: 'Wait', mask: true })
      await page.mouse.click(x + 5, y + 5)
      await call('hideToast', { noConflict: true })
      expect(await status().allTextContents()).toEqual(['Wait'])
      await call('hideLoading')
      expect(await status().count()).toBe(0)
      expect(await page.getByText('Taps:').textContent()).toBe('Taps: 1')
    })

    test('a modal tells which button was pressed, and what was typed', async () => {
      const cancelled = call('showModal', { title: 'Delete?', content: '<b>All</b>', cancelText: 'No' })
      expect(await page.getByRole('dialog').textContent()).toBe('Delete?<b>All</b>No确定')
      await press('No')
      expect(await cancelled).toEqual({ errMsg: 'showModal:ok', confirm: false, cancel: true })

      const typed = call('showModal', { editable: true, placeholderText: 'Name', showCancel: false })
      await page.getByPlaceholder('Name').fill('Li')
      expect(await page.getByRole('dialog').getByRole('button').count()).toBe(1)
      await press('确定')
      expect(await typed).toMatchObject({ confirm: true, cancel: false, content: 'Li' })
      expect((await call('showModal', { confirmText: '一二三四五' })).errMsg).toMatch(/fail confirmText length/)
    })

    test('an action sheet tells the item, and fails when it is cancelled', async () => {
      const chosen = call('showActionSheet', { itemList: ['Copy', 'Move'] })
      await press('Move')
      expect(await chosen).toEqual({ errMsg: 'showActionSheet:ok', tapIndex: 1 })
      const cancelled = call('showActionSheet', { itemList: ['Copy'] })
      await press('取消')
      expect(await cancelled).toEqual({ errMsg: 'showActionSheet:fail cancel' })
      expect(await page.getByRole('dialog').count()).toBe(0)
      expect((await call('showActionSheet', { itemList: [...'1234567'] })).errMsg).toMatch(/fail parameter error/)
    })
  })

  describe('nodes', () => {
    const scrollTo = (scrollTop) => call('pageScrollTo', { scrollTop, duration: 0 })

    test('a query measures from the corner of the page', async () => {
      const [first, rows, none, hidden] = await page.evaluate(() => {
        const query = wx.createSelectorQuery()
        query.select('#first').boundingClientRect().selectAll('.row').fields({ id: true, rect: true })
        query.select('#none').boundingClientRect().select('#hidden').boundingClientRect()
        return new Promise((resolve) => query.exec(resolve))
      })
      const box = { left: 0, top: 0, right: 375, bottom: 50, width: 375, height: 50 }
      expect(first).toEqual({ id: 'first', dataset: { itemId: 7 }, ...box })
      expect(rows.map(({ id, top }) => `${id} ${top}`)).toEqual(['first 0', 'moved 100', 'last 2000'])
      expect(none).toBe(null)
      expect(hidden).toMatchObject({ top: 0, height: 0 })
    })

    test('a query in a component sees its nodes, and follows the scroll', async () => {
      await scrollTo(20)
      const answers = await page.evaluate(() => {
        const card = getCurrentPages()[0].selectComponent('#card')
        const ask = (nodes, fields) => new Promise((resolve) => nodes.fields(fields, resolve).exec())
        return Promise.all([
          ask(card.createSelectorQuery().select('.row'), { rect: true }),
          ask(wx.createSelectorQuery().in(card).select('.row'), { id: true }),
          ask(wx.createSelectorQuery().selectViewport(), { scrollOffset: true }),
        ])
      })
      await scrollTo(0)
      expect(answers).toMatchObject([{ top: 30 }, { id: 'inner' }, { scrollTop: 20, scrollHeight: 2050 }])
    })

    test('a query gives marks, styles, properties and a canvas', async () => {
      const answers = await page.evaluate(async () => {
        const query = wx.createSelectorQuery()
        query.select('#first').fields({ mark: true, computedStyle: ['backgroundColor'] })
        query.select('#card').fields({ properties: ['size'] })
        query.select('#canvas').node()
        const [first, card, { node }] = await new Promise((resolve) => query.exec(resolve))
        return [first, card, node.getContext('2d').fillStyle]
      })
      expect(answers).toEqual([{ mark: { kind: 'top' }, backgroundColor: 'rgb(1, 2, 3)' }, { size: 3 }, '#000000'])
    })

    test('an intersection observer follows a node in and out of view, until it is disconnected', async () => {
      await page.evaluate(() => {
        globalThis.ratios = []
        globalThis.observer = wx.createIntersectionObserver().relativeToViewport()
        globalThis.observer.observe('#last', (entry) => globalThis.ratios.push(entry.intersectionRatio))
      })
      const ratios = () => page.evaluate(() => globalThis.ratios)
      await scrollTo(2050)
      await expect.poll(ratios).toEqual([1])
      await scrollTo(0)
      await expect.poll(ratios).toEqual([1, 0])
      await page.evaluate(() => {
        globalThis.observer.disconnect()
        globalThis.observer = wx.createIntersectionObserver().relativeToViewport()
        globalThis.observer.observe('#last', (entry) => globalThis.ratios.push(`other ${entry.intersectionRatio}`))
      })
      await scrollTo(2050)
      await expect.poll(ratios).toEqual([1, 0, 'other 1'])
      await page.evaluate(() => globalThis.observer.disconnect())
      await scrollTo(0)
    })

    test('its reference can be any node, with margins and thresholds', async () => {
      const entries = await page.evaluate(async () => {
        const entries = []
        const observer = getCurrentPages()[0].createIntersectionObserver({ observeAll: true, thresholds: [0.5] })
        await new Promise((resolve) =>
          observer.relativeTo('#line', { top: 60 }).observe('.row', (entry) => resolve(entries.push(entry))),
        )
        observer.disconnect()
        return entries
      })
      const shared = { top: 100, bottom: 125 }
      expect(entries).toMatchObject([
        { id: 'moved', intersectionRatio: 0.5, intersectionRect: shared, relativeRect: { top: 40 } },
      ])
    })

    test('a media query observer and onWindowResize follow the window', async () => {
      await page.evaluate(() => {
        globalThis.matches = []
        wx.onWindowResize(({ size }) => (globalThis.resizedTo = size.windowWidth))
        const observer = getCurrentPages()[0].createMediaQueryObserver()
        observer.observe({ minWidth: 350 }, ({ matches }) => globalThis.matches.push(matches))
      })
      const size = page.viewportSize()
      const matches = () => page.evaluate(() => globalThis.matches)
      await expect.poll(matches).toEqual([true])
      await page.setViewportSize({ ...size, width: 320 })
      await expect.poll(matches).toEqual([true, false])
      expect(await page.evaluate(() => globalThis.resizedTo)).toBe(320)
      await page.setViewportSize(size)
    })
  })

  test('an animation records steps, which the animation attribute plays', async () => {
    const [{ actions }, again] = await page.evaluate(() => {
      const animation = wx.createAnimation({ duration: 10 })
      const motion = animation.translate(30).step().width(100).scale(1).step({ delay: 5 }).export()
      getCurrentPages()[0].setData({ motion })
      return [motion, animation.export()]
    })
    expect(again).toEqual({ actions: [] })
    expect(actions[1]).toEqual({
      animates: [
        { type: 'translate', args: [30, 0] },
        { type: 'style', args: ['width', '100px'] },
        { type: 'scale', args: [1, 1] },
      ],
      option: { transformOrigin: '50% 50% 0', transition: { duration: 10, timingFunction: 'linear', delay: 5 } },
    })
    const measure = () =>
      new Promise((resolve) => wx.createSelectorQuery().select('#moved').boundingClientRect(resolve).exec())
    await expect.poll(() => page.evaluate(measure)).toMatchObject({ left: 30, width: 100 })
  })

  test('system information agrees with what is on the screen', async () => {
    const { y: pageTop } = await page.getByText('Taps:').boundingBox()
    const { height } = page.viewportSize()
    const [system, menu, parts] = await page.evaluate(() => [
      wx.getSystemInfoSync(),
      wx.getMenuButtonBoundingClientRect(),
      { ...wx.getWindowInfo(), ...wx.getDeviceInfo(), ...wx.getAppBaseInfo(), ...wx.getSystemSetting() },
    ])
    expect(parts).toMatchObject({
      platform: 'devtools',
      windowWidth: 375,
      screenHeight: height,
      windowHeight: height - pageTop,
    })
    expect(system).toMatchObject(parts)
    expect(await call('getSystemInfoAsync')).toMatchObject(parts)
    // Apps with a bar of their own find its height by this sum.
    expect(menu.bottom + menu.top - system.statusBarHeight).toBe(pageTop)
  })

  test('what apps read while they start has an answer', async () => {
    const answers = await page.evaluate(() => [
      wx.env.USER_DATA_PATH,
      wx.getAccountInfoSync().miniProgram.envVersion,
      wx.getExtConfigSync(),
      wx.getExptInfoSync(),
      wx.getSkylineInfoSync().isSupported,
      wx.getAppAuthorizeSetting().cameraAuthorized,
    ])
    expect(answers).toEqual(['http://usr', 'develop', {}, {}, false, 'denied'])
  })

  test('canIUse is true just for what is imitated or mocked', async () => {
    const yes = `request navigateTo login showModal.object.editable request.object.method.GET SelectorQuery.in
      getSystemInfoSync.return.safeArea.left swiper`.split(/\s+/)
    const no = `chooseImage getUpdateManager onNetworkStatusChange request.object.enableChunked constructor
      RequestTask.onChunkReceived getSystemInfoSync.return.none map button.open-type.getUserInfo`.split(/\s+/)
    expect(await page.evaluate((all) => all.filter((schema) => wx.canIUse(schema)), [...yes, ...no])).toEqual(yes)
  })

  describe('a call that is not imitated', () => {
    test('fails, and is logged once', async () => {
      const failure = { errMsg: 'chooseImage:fail not imitated by minac dev' }
      expect(await call('chooseImage')).toEqual(failure)
      expect(await page.evaluate(() => wx.chooseImage().catch((error) => error))).toEqual(failure)
      await expect(page.evaluate(() => wx.isVKSupport('v1'))).rejects.toThrow('wx.isVKSupport is not imitated')
      await expect.poll(() => linesAbout('isVKSupport')).toHaveLength(1)
      expect(linesAbout('chooseImage')).toHaveLength(1)
    })

    test('gives a task or a manager whose methods fail', async () => {
      const failures = await page.evaluate(() =>
        Promise.all([
          new Promise((fail) => wx.uploadFile({ fail }).onProgressUpdate(() => {})),
          new Promise((fail) => wx.getFileSystemManager().readFile({ fail })),
          wx.cloud
            .database()
            .collection('orders')
            .get()
            .catch((error) => error),
        ]),
      )
      expect(failures.map(({ errMsg }) => errMsg.split(' ')[0])).toEqual([
        'uploadFile:fail',
        'readFile:fail',
        'get:fail',
      ])
      await expect(page.evaluate(() => wx.getFileSystemManager().readFileSync('a'))).rejects.toThrow(
        'readFileSync:fail',
      )
    })

    test('of the cloud’s files gives a task to a caller with callbacks, and else a promise', async () => {
      const messages = await page.evaluate(() =>
        Promise.all([
          new Promise((fail) => wx.cloud.downloadFile({ fail }).onProgressUpdate(() => {})),
          wx.cloud.downloadFile({}).catch((error) => error),
        ]),
      )
      expect(messages).toEqual(Array(2).fill({ errMsg: 'cloud.downloadFile:fail not imitated by minac dev' }))
    })

    test('exists if WeChat documents it for mini programs, and not otherwise', async () => {
      const file = createRequire(import.meta.url).resolve('miniprogram-api-typings/types/wx/lib.wx.api.d.ts')
      const code = fs.readFileSync(file, 'utf8').replace(/\/\*\*[^]*?\*\//g, '')
      const [declarations] = code.match(/^ {4}interface Wx \{[^]*?^ {4}\}$/m)
      const names = [...declarations.matchAll(/^ {8}(\w+)[(<]/gm)].map((match) => match[1])
      expect(names.length).toBeGreaterThan(400)
      const absent = await page.evaluate(
        (names) => names.filter((name) => !wx[name]),
        [...names, 'myHelper', 'createCanvas'],
      )
      expect(absent).toEqual(['myHelper', 'createCanvas'])
    })
  })

  describe('mocks', () => {
    test('answer a call, at once or later, and fail it by throwing', async () => {
      expect(await call('login')).toEqual({ errMsg: 'login:ok', code: 'abc' })
      expect(await call('requestPayment', { total: 1 })).toEqual({ errMsg: 'requestPayment:ok' })
      expect(await call('requestPayment', { total: 101 })).toEqual({ errMsg: 'requestPayment:fail cancel' })
      expect(await call('scanCode')).toEqual({ errno: 103, errMsg: 'scanCode:fail auth deny' })
      expect(await page.evaluate(() => wx.getBatteryInfoSync())).toEqual({ level: 50 })
      expect((await page.evaluate(() => wx.cloud.callFunction({ name: 'sum' }))).result).toBe('sum')
    })

    test('a name that WeChat does not have is pointed out', async () => {
      await expect.poll(() => linesAbout('logIn,')[0]).toContain('Is the name right?')
      expect(linesAbout('getPhoneNumber,')).toEqual([])
    })

    test('answer some requests, which can still time out, and leave the others', async () => {
      expect(await request('/mocked')).toMatchObject({ statusCode: 200, header: {}, data: { from: 'mock' } })
      expect(await request('/never', { timeout: 20 })).toEqual({ errMsg: 'request:fail timeout' })
      expect((await request('/other')).data.url).toBe('/other')
    })
  })

  test('app.json sets the timeout of requests, and turns on the theme', async () => {
    const config = { pages: ['home/home'], darkmode: true, networkTimeout: { request: 20 } }
    const other = await openPreview({ ...APP, 'app.json': JSON.stringify(config) })
    await other.page.getByText('Taps:').waitFor()
    const answers = await other.page.evaluate(
      async (url) => [wx.getAppBaseInfo().theme, await new Promise((fail) => wx.request({ url, fail }))],
      `${origin}/never`,
    )
    expect(answers).toEqual(['light', { errMsg: 'request:fail timeout' }])
    expect(await page.evaluate(() => wx.getAppBaseInfo().theme)).toBe(undefined)
  })

  test('none of this raised an error in the page', () => {
    expect(preview.errors).toEqual([])
  })
})
