/** An app as Taro writes one: three pages use `count` templates, each of which calls one by a computed name. */
export function appWithDynamicTemplates(count) {
  const template = (_, n) => `<template name="t${n}">
  <view class="{{i.cl}}" style="{{i.st}}" hover-class="{{x.or(i.p1, 'none')}}" id="{{i.uid || i.sid}}" bindtap="eh">
    <template is="{{x.pick(item.nn)}}" data="{{i: item, c: c + 1}}" wx:for="{{i.cn}}" wx:key="sid"/>
  </view>
</template>`
  const pages = ['a', 'b', 'c']
  const pageFiles = (page) => [
    [`${page}.js`, 'Page({ data: { root: {} }, eh() {} })'],
    [`${page}.json`, '{}'],
    [`${page}.wxml`, '<import src="base.wxml"/><template is="t0" data="{{i: root, c: 0}}"/>'],
  ]
  return {
    'app.json': JSON.stringify({ pages }),
    'app.js': 'App({})',
    'x.wxs': `module.exports = {
      pick: function (k) { return 't' + k },
      or: function (a, b) { return a === undefined ? b : a }
    }`,
    'base.wxml': ['<wxs module="x" src="x.wxs"/>', ...Array.from({ length: count }, template)].join('\n'),
    ...Object.fromEntries(pages.flatMap(pageFiles)),
  }
}
