import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import vm from 'node:vm'
import { SourceMapConsumer } from 'source-map'
import { describe, expect, test } from 'vitest'
import { build, compileStyles, compileTemplates } from '../../dist/index.cjs'
import { makeFolder } from '../support/project.js'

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

describe.each(['gwx', 'glass-easel', 'weapp'])('the maps of a %s build', (target) => {
  const project = {
    'project.config.json': { miniprogramRoot: 'src' },
    'src/app.json': { pages: ['p'], subPackages: [{ root: 'a/b', pages: ['p'] }] },
    'src/app.js': 'require("/utils/cart"); require("dep"); require("./100% #1.js"); App("after")',
    'src/100% #1.js': 'exports.a = 1',
    'src/utils/cart.js': 'exports.b = 2',
    'src/node_modules/dep/package.json': { name: 'dep' },
    'src/node_modules/dep/index.js': 'exports.c = 3',
    'src/p.js': 'Page({})',
    'src/p.wxml': '<view/>',
    'src/a/b/p.js': 'Page({})',
    'src/a/b/p.wxml': '<text/>',
    'src/a/b/p.wxss': '.a { top: 0 }',
  }
  async function buildMaps(root, outDir) {
    const { files, diagnostics } = await build({ root, outDir, target, sourceMap: true })
    expect(diagnostics).toEqual([])
    return Object.entries(files).filter(([name]) => name.endsWith('.map'))
  }

  test('name sources that resolve, as URLs, to the files that were written', async () => {
    const root = makeFolder(project)
    const outDir = path.join(root, 'out/deep')
    const texts = []
    for (const [name, text] of await buildMaps(root, outDir)) {
      const { sourceRoot, sources, sourcesContent } = JSON.parse(text)
      const address = pathToFileURL(path.join(outDir, name))
      expect(sources.map((source) => fs.readFileSync(new URL(sourceRoot + source, address), 'utf8'))).toEqual(
        sourcesContent,
      )
      texts.push(...sourcesContent)
    }
    expect(texts).toEqual(expect.arrayContaining(['exports.a = 1', 'exports.b = 2', 'exports.c = 3', '<text/>']))
  })

  test('do not depend on where the project lies, even if the output is outside it', async () => {
    const outDir = makeFolder()
    expect(await buildMaps(makeFolder(project))).toEqual(await buildMaps(makeFolder(project)))
    expect(await buildMaps(makeFolder(project), outDir)).toEqual(await buildMaps(makeFolder(project), outDir))
  })

  test('keep the place of code that follows a rewritten path', async () => {
    const { files } = await build({ root: makeFolder(project), target, sourceMap: true, write: false })
    const name = Object.keys(files).find((file) => file.endsWith('.js') && files[file].includes('"after"'))
    const place = await trace({ code: files[name], map: JSON.parse(files[`${name}.map`]) }, '"after"')
    expect(place).toBe(`../../src/app.js:1:${project['src/app.js'].indexOf('"after"') + 1}`)
  })
})
