import fs from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'
import { expect, test } from 'vitest'
import { makeFolder, placesOf, readFolder, REPOSITORY, runMinac } from '../support/project.js'
import { markupOf } from '../support/tree.js'

test('builds a component library as one package', () => {
  const root = makeFolder({ 'tag/tag.wxml': '<text>{{label}}</text>', 'tag/tag.wxss': 'text { top: 2rpx }' })
  expect(runMinac(['build', root, '--source-map']).status).toBe(0)
  const files = readFolder(path.join(root, '.minac/gwx'))
  const host = vm.createContext({})
  vm.runInContext(files['page-frame.js'], host)
  expect(markupOf(host.$gwx('./tag/tag.wxml')({ label: 'new' }))).toBe('<text>new</text>')
  expect(Object.keys(host.__wxAppCode__)).toEqual(['tag/tag.wxml', 'tag/tag.wxss'])
  expect(JSON.parse(files['manifest.json'])).toMatchObject({ format: 1, target: 'gwx', packages: [{ kind: 'main' }] })
  expect(JSON.parse(files['page-frame.js.map']).sources).toEqual(['tag/tag.wxml', 'tag/tag.wxss'])
})

test('builds the example', () => {
  const outDir = makeFolder()
  const { status, stderr } = runMinac(['build', 'examples/shop', '-o', outDir], { cwd: REPOSITORY })
  expect([status, stderr]).toEqual([0, ''])
  expect(readFolder(outDir)['page-frame.js']).toContain('pages/cart/cart.wxml')
})

test('shows each error in a frame that lines up, writes nothing, and exits with 1', () => {
  const root = makeFolder({ 'a.wxml': '<view>\n\t<text>价格 {{a b}}</text>\n</view>', 'b.wxss': '.a { top: 0' })
  const { status, stderr } = runMinac(['build'], { cwd: root })
  expect(status).toBe(1)
  expect(stderr).toContain(
    [
      'a.wxml:2:15 error: Expected an operator, but found `b`. [binding-syntax]',
      '  1 | <view>',
      '  2 |     <text>价格 {{a b}}</text>',
      '    |                    ^',
      '  hint: A binding holds',
    ].join('\n'),
  )
  expect(stderr).toContain('b.wxss:1:')
  expect(fs.existsSync(path.join(root, '.minac'))).toBe(false)
})

test('--format json prints one object', () => {
  const { stdout, status } = runMinac(['build', makeFolder({ 'a.wxml': '<view>' }), '--format', 'json'])
  expect(placesOf(JSON.parse(stdout).diagnostics)).toEqual(['a.wxml:1:1 unclosed-element'])
  expect(status).toBe(1)
})

test.each([[['build', '--target', 'web']], [['build', 'no-such-folder']], [['bild']], [['build', '--fast']], [[]]])(
  'a wrong call exits with 2: %j',
  (args) => {
    const { status, stderr } = runMinac(args, { cwd: makeFolder() })
    expect(status).toBe(2)
    expect(stderr).toMatch(/error|Usage/)
    expect(stderr).not.toMatch(/^\s+at /m)
  },
)

test('size reports what it can despite errors, and exits with 1', () => {
  const files = { 'app.json': { pages: ['p'] }, 'app.js': '', 'p.js': 'Page({})', 'p.wxml': '{{a b}}' }
  const cwd = makeFolder({ ...files, 'big.png': 'x'.repeat(4096) })
  const { status, stdout, stderr } = runMinac(['size'], { cwd })
  expect(stdout).toContain('4.0 KB  big.png')
  expect(stderr).toMatch(/\[binding-syntax\].*The sizes may be too small/s)
  expect([status, fs.existsSync(path.join(cwd, '.minac'))]).toEqual([1, false])
  expect(JSON.parse(runMinac(['size', '--format', 'json'], { cwd }).stdout)).toMatchObject({
    diagnostics: [{ code: 'binding-syntax' }],
    packages: [{ kind: 'main' }],
  })
})
