// Run by Jest, once with each compiler. It records the DOM of Vant's components in the file that RECORD names.
/* global test, jest */
const fs = require('fs')
const path = require('path')
const simulate = require('miniprogram-simulate')

const rootPath = path.join(require.resolve('@vant/weapp/package.json'), '../lib')
const options = ['a', 'b'].map((name) => ({ name, text: name, value: name, url: `${name}.png` }))
const CHANGES = {
  ...{ show: true, title: '标题', text: 'text', label: 'label', message: 'message', description: 'more', info: 3 },
  ...{ type: 'primary', name: 'star', icon: 'star', size: 'large', color: 'red', round: true, plain: true, value: 2 },
  ...{ price: 1250, percentage: 40, closeable: true, checked: true, actions: options, steps: options, options },
}

const COMPONENTS =
  `action-sheet button card cell cell-group checkbox checkbox-group col collapse dialog divider empty field
  goods-action goods-action-icon grid icon image info loading nav-bar notice-bar notify overlay panel popup progress radio
  radio-group rate row search share-sheet sidebar skeleton stepper steps submit-bar switch tag toast transition`.split(
    /\s+/,
  )

test('records each component', async () => {
  jest.useFakeTimers()
  const record = {}
  for (const name of COMPONENTS) {
    // Each load runs the components' scripts again.
    jest.resetModules()
    const id = simulate.load(path.join(rootPath, name, 'index'), `van-${name}`, {
      rootPath,
      compilerOptions: { maxBuffer: 2 ** 26 },
    })
    const component = simulate.render(id)
    component.attach(document.createElement('parent'))
    const events = []
    for (const event of ['click', 'change', 'close']) component.addEventListener(event, () => events.push(event))
    const snapshot = () => {
      jest.advanceTimersByTime(100)
      return { html: component.dom.outerHTML, tree: component.toJSON(), events: [...events] }
    }
    const created = snapshot()
    component.setData(Object.fromEntries(Object.entries(CHANGES).filter(([key]) => key in component.data)))
    const changed = snapshot()
    for (const selector of [`.van-${name}`, `.van-${name}__icon-wrap`, '.van-stepper__plus']) {
      component.querySelector(selector)?.dispatchEvent('tap')
    }
    // Events are dispatched in a microtask.
    for (let turn = 0; turn < 5; turn++) await Promise.resolve()
    record[name] = { created, changed, tapped: snapshot() }
  }
  const compiler = 'compileTemplates' in require('miniprogram-compiler') ? 'minac' : 'official'
  fs.writeFileSync(process.env.RECORD, JSON.stringify({ compiler, record }))
})
