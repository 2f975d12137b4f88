// docs/diagnostics.md shows an example of each hint that depends on the case. They are those of real faults.
// After a change: `npx vitest run hint-examples -u && npm run generate`.
import { expect, test } from 'vitest'
import { catalogue, ProjectBuilder } from '../../dist/compiler.cjs'
import { component, page, program } from '../support/app.js'
import { makeFolder } from '../support/project.js'

const [WXML, WXSS, JS, CONFIG] = ['wxml', 'wxss', 'js', 'json'].map((extension) => `pages/home.${extension}`)
const GLASS_EASEL = { [CONFIG]: { componentFramework: 'glass-easel' } }
const WEAPP = { 'minac.config.json': { target: 'weapp' } }
const app = (config) => ({ 'app.json': { pages: ['pages/home'], ...config } })
const subpackage = (more) => ({
  ...app({ subpackages: [{ root: 'shop', pages: ['cart'], ...more }] }),
  ...page('shop/cart'),
})

const FAULTS = {
  'missing-file': { [WXSS]: '@import "/Base.wxss";', 'base.wxss': '' },
  'missing-optional-file': { [WXML]: '<import src="row.wxml"/>' },
  'unknown-option': { 'minac.config.json': { minfy: true } },
  'unknown-rule': { [WXML]: '<!-- minac-ignore missing-kye -->' },
  'misspelt-config-key': { [CONFIG]: { navigationStlye: 'custom' } },
  'missing-page': app({ pages: ['pages/home.wxml'] }),
  'refused-missing-file': { 'project.config.json': { compileType: 'plugin', pluginRoot: 'plugin' } },
  'missing-component': { [CONFIG]: { usingComponents: { a: '@vant/weapp/button/index' } } },
  'missing-auto-import': { 'minac.config.json': { autoImport: { 'ui-*': '/ui/*/index' } }, [WXML]: '<ui-card/>' },
  'unset-variable': { [JS]: 'Page({ host: import.meta.env.MINAC_HOST })' },
  'missing-asset': { [WXML]: '<image src="/logo.png"/>' },
  'cross-package-reference': { ...subpackage(), [JS]: "require('../shop/cart')" },
  'leaves-independent-package': {
    ...subpackage({ independent: true }),
    'shop/cart.json': { usingComponents: { a: '/card' } },
    ...component('card'),
  },
  'missing-module': { [JS]: "require('fs')" },
  'refused-component': { [CONFIG]: { usingComponents: { a: 'wx://form-field' } } },
  'refused-combination': { ...GLASS_EASEL, [WXML]: '<view wx:if="{{a}}" let:b="{{a}}"/>' },
  'refused-by-glass-easel': { ...GLASS_EASEL, [WXML]: '{{1E3}}' },
  'cannot-lower': { 'minac.config.json': { target: 'weapp', dialect: 'glass-easel' }, [WXML]: '<view slot:item/>' },
  'invalid-attribute': { [WXML]: '<view @tap="save"/>' },
  'newer-binding-syntax': { [WXML]: '{{a ?? b}}' },
  'unknown-directive': { [WXML]: '<view v-for="{{a}}"/>' },
  'branch-without-if': { [WXML]: '<view wx:else/>' },
  'wxs-unsupported': { [WXML]: '<wxs module="m">let a</wxs>' },
  'wxs-refused': { [WXML]: '<wxs module="m">var a = .5</wxs>' },
  'css-unsupported-selector': { [WXSS]: '[a=b i] { top: 0 }' },
  'css-inexact-rewrite': {
    ...WEAPP,
    [WXSS]: '@layer a { .a { top: revert-layer } } @scope (.a) { .b { top: 0 } } .c { & * { top: 0 } }',
  },
  'constant-condition': { [WXML]: '<view wx:if="ready"/>' },
  'loop-over-text': { [WXML]: '<view wx:for="list" wx:key="id"/>' },
  'bound-key': { [WXML]: '<view wx:for="{{[]}}" wx:key="{{item.id}}"/>' },
  'unknown-template': { [WXML]: '<template name="row"/><template is="rwo"/>' },
  'unknown-tag': { [WXML]: '<div/>' },
  'unknown-export': { [WXML]: '<wxs module="m">module.exports = { price: 1 }</wxs>{{m.prcie}}' },
  'css-mangled-rule': { [WXSS]: '.a /deep/ .b { top: 0 }' },
  'css-local-url': { [WXSS]: '.a { background: url(a.png) }' },
  'unknown-name': { [WXML]: '{{user}}' },
  'unknown-field': { [WXML]: '{{user.nmae}}', [JS]: "Page({ data: { user: { name: 'Li' } } })" },
  'unknown-handler': { [WXML]: '<view bindtap="save"/>' },
  'unknown-event': { [WXML]: '<view bindtpa=""/>' },
  'unknown-attribute': { [WXML]: '<image scr=""/>' },
  'unknown-attribute-value': { [WXML]: '<image mode="aspectfit"/>' },
  'wrong-attribute-type': { [WXML]: '<scroll-view scroll-y="false"/>' },
}

test('each hint that depends on the case has an example from a real fault', async () => {
  const hints = {}
  for (const code of Object.keys(catalogue).filter((name) => catalogue[name].hint === '%advice%')) {
    const found = await new ProjectBuilder({ root: makeFolder(program({}, FAULTS[code])) }).check({ types: true })
    hints[code] = found.find((diagnostic) => diagnostic.code === code)?.hint
  }
  expect(Object.keys(hints).filter((code) => !hints[code])).toEqual([])
  await expect(`${JSON.stringify(hints, null, 2)}\n`).toMatchFileSnapshot('../../docs/hint-examples.json')
})
