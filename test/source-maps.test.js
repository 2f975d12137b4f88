import vm from 'node:vm'
import { SourceMapConsumer } from 'source-map'
import { describe, expect, test } from 'vitest'
import { compileStyles, compileTemplates } from '../dist/index.cjs'

/** The source place that the generated text `needle` maps to, with both numbers from 1. */
function trace({ code, map }, needle) {
  const before = code.slice(0, code.lastIndexOf(needle)).split('\n')
  expect(code).toContain(needle)
  return originalPlace(map, before.length, before.at(-1).length)
}

function originalPlace(map, line, column) {
  return SourceMapConsumer.with(map, null, (consumer) => {
    const place = consumer.originalPositionFor({ line, column })
    return `${place.source}:${place.line}:${place.column + 1}`
  })
}

describe.each([true, false])('minify: %s', (minify) => {
  const sources = {
    'pages/a.wxml': [
      '<view title="中文 {{heading}}">',
      '  <text>{{first}} and {{1 + second}}</text>',
      '</view>',
      '<wxs module="n">var x = 1; module.exports = 777</wxs>',
      '<wxs module="m" src="../m.wxs"/>{{m.fail()}}',
    ].join('\r\n'),
    'm.wxs': 'var none = null\nmodule.exports.fail = function () {\n  return 1 + none.field\n}',
  }

  test('WXML maps down to the single binding', async () => {
    const result = compileTemplates(sources, { minify })
    expect(await trace(result, 'd.heading')).toBe('pages/a.wxml:1:19')
    expect(await trace(result, 'd.first')).toBe('pages/a.wxml:2:11')
    expect(await trace(result, 'd.second')).toBe('pages/a.wxml:2:29')
    expect(await trace(result, '"wx-text"')).toBe('pages/a.wxml:2:3')
    expect(await trace(result, '777')).toBe('pages/a.wxml:4:45')
    expect(result.map.sourcesContent).toContain(sources['m.wxs'])
  })

  test('the stack of an error in WXS leads to its line and column', async () => {
    const { code, map } = compileTemplates(sources, { minify })
    const errors = []
    vm.runInNewContext(code, { console: { error: (error) => errors.push(error) } }, 'out.js')('pages/a.wxml')({})
    const [, line, column] = /out\.js:(\d+):(\d+)/.exec(errors[0].stack).map(Number)
    expect(await originalPlace(map, line, column - 1)).toBe('m.wxs:3:14')
  })

  test('WXSS maps down to the declaration', async () => {
    const result = compileStyles(
      { 'a.wxss': '.a { top: 0 }\n\n#main {\n  left: 2rpx;\n    color: teal\n}' },
      { minify },
    )
    expect(await trace(result, '#main{')).toBe('a.wxss:3:1')
    expect(await trace(result, 'color:teal')).toBe('a.wxss:5:5')
  })
})
