// `render(data, changes)`. The comparison with wcc sends seeded changes; these are the cases that it must not miss.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'
import { rollup } from 'rollup'
import { describe, expect, test } from 'vitest'
import minacRollup from '../../dist/rollup.cjs'
import { mergeData } from './changes.js'
import { listSources, withFolder } from './files.js'
import { createHost } from './host.js'
import { loadMinac, MINAC_CLI } from './minac.js'
import { linesOf } from './observe.js'
import { official, officialCanRun } from './official.js'
import { applyUpdate } from './updates.js'
import { makeFolder } from '../support/project.js'

const minac = loadMinac()
const TIMEOUT = 10_000
const MODULE = '<wxs module="m">module.exports = { json: function (v) { return JSON.stringify(v) } }</wxs>'
const TEMPLATE = '<template name="t"><v a="{{a}}" b="{{b}}"/></template>'
const DATA = {
  x: 1,
  y: 2,
  s: 'ab',
  o: { a: 1, b: 2 },
  list: [1, 2],
  rows: [
    { id: 1, a: 1 },
    { id: 2, a: 2 },
  ],
}

const filesOf = (wxml) => ({
  'a.wxml': MODULE + TEMPLATE + wxml,
  'b.wxml': '<v a="{{item}}" b="{{y}}" f="{{x > 1 ? m.json : 0}}"/>',
})
const elementsOf = (node) => [...(node.attr ? [node] : []), ...(node.children ?? []).flatMap(elementsOf)]
const listed = (tree) => elementsOf(tree).map(({ n }) => n.join('+'))

/** Checks that a host which trusts `n` ends with the right tree, and returns the update. */
function update(wxml, changes, options) {
  const { code, diagnostics } = minac.compileTemplates(filesOf(wxml), options)
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  const calls = [[DATA], [DATA, changes], [mergeData(DATA, changes, (value) => value)]]
  const [old, tree, fresh] = createHost(`return ${code}`).renderEach('a.wxml', calls, TIMEOUT)
  expect(linesOf(applyUpdate(old, tree))).toEqual(linesOf(fresh))
  return tree
}

function officialUpdate(wxml, changes) {
  const code = withFolder(filesOf(wxml), (root) => official.wxmlToJs(root, listSources(root)))
  return createHost(code).render('a.wxml', DATA, TIMEOUT, changes)
}

describe.skipIf(!officialCanRun())('beside wcc', () => {
  test.each([
    ['<v b="{{y}}" c="-{{x}}" a="{{x}}">{{x}}<v a="{{y}}"/></v>', { x: 5 }, ['a+c', '']],
    ['<v a="{{o.a}}" b="{{o.b}}" o="{{o}}" p="{{[o.b, o]}}" t="-{{o}}"/>', { 'o.a': 5 }, ['a+o+p']],
    ['<v a="{{y ? y : x}}" b="{{y || x}}" c="{{y && x}}" d="{{list[x]}}"/>', { x: 0 }, ['c+d']],
    ['<v wx:if="{{x}}" a="{{y}}"/>', { x: 5 }, ['']],
    ['<v wx:for="{{rows}}" wx:key="id" a="{{item.a}}" i="{{index}}"/>', { 'rows[1]': { id: 3 } }, ['', 'a']],
    ['<v wx:for="{{list}}" a="{{item}}" i="{{index}}" y="{{y}}"/>', { list: [7] }, ['a+i']],
    ['<v wx:for="{{[x, y]}}" a="{{item}}" i="{{index}}"/>', { y: 5 }, ['', 'a']],
    ['<template is="t" data="{{a: x + 1, b: y}}"/>', { x: 5 }, ['a']],
    ['<template is="t" data="{{...o}}"/><template is="t" data="{{...o, b: y}}"/>', { 'o.b': 5 }, ['b', '']],
    ['<include wx:for="{{list}}" src="b.wxml"/>', { 'list[0]': 5, x: 5 }, ['a+$wxs:f', '$wxs:f']],
    ['<v a="{{m.json(x)}}" b="{{m.json(y)}}" c="{{x.trim()}}"/>', { x: 5 }, ['a+c']],
  ])('n and raw are the same for %s', (wxml, changes, names) => {
    const [ours, theirs] = [update(wxml, changes), officialUpdate(wxml, changes)]
    const raws = (tree) => JSON.stringify(elementsOf(tree).map(({ raw }) => raw))
    expect([listed(ours), listed(theirs)]).toEqual([names, names])
    expect(raws(ours)).toBe(raws(theirs))
  })

  const swap = { 'rows[0]': DATA.rows[1], 'rows[1]': DATA.rows[0] }
  test.each([
    ['<v a="{{m.json(o)}}" b="{{ {...o, y} }}"/>', { 'o.a': 5 }, ['a+b'], ['']],
    [`<v a="-{{list}}" b="{{list + ''}}" c="{{list == list}}"/>`, { 'list[0]': 5 }, ['a+b'], ['']],
    ['<v a="{{list.length}}"/>', { 'list[2]': 5 }, ['a'], ['']],
    ['<template is="t" data="{{a: x, ...o}}"/>', { o: {} }, ['a+b'], ['']],
    ['<v wx:for="{{rows}}" wx:key="id" i="{{index}}"/>', swap, ['i', 'i'], ['', '']],
    ['<v wx:for="{{o}}" a="{{item}}"/>', { 'o.0': 5 }, ['a', 'a', 'a'], ['a', '', '']],
    ['<v wx:for="-{{x}}" a="{{item}}"/>', { x: 5 }, ['a', 'a'], ['', '']],
    ['<v wx:for="{{y ? [x, y] : []}}" a="{{item}}"/>', { x: 5 }, ['a', 'a'], ['a', '']],
    ['<v a="{{gone[x]}}" b="{{gone(x)}}"/>', { x: 5 }, ['a+b'], ['']],
    ['<v a="{{ {k: x, k: y} }}"/>', { x: 5 }, [''], ['a']],
  ])('n differs as the manual says for %s', (wxml, changes, ours, theirs) => {
    expect([listed(update(wxml, changes)), listed(officialUpdate(wxml, changes))]).toEqual([ours, theirs])
  })
})

test('changes are followed through the newer syntax', () => {
  const wxml = '<v let:z="{{x + 1}}" a="{{z}}" b="{{gone ?? x}}" c="{{[...list, 1].length}}" d="{{y ?? x}}"/>'
  expect(listed(update(wxml, { x: 5, 'list[2]': 3 }, { dialect: 'glass-easel' }))).toEqual(['a+b+c'])
})

test.each([
  [{ __webview_engine_version__: 0.02 }, '1', 1],
  [{ __mergeData__: mergeData }, '1', 1],
  [{ __webview_engine_version__: 0.02, __mergeData__: mergeData }, '5', 0],
  [{ window: { __webview_engine_version__: 0.02, __mergeData__: mergeData } }, '5', 0],
])('a host with the globals %o renders %s, and is told if the changes were ignored', (globals, text, errorCount) => {
  const errors = []
  const context = { ...globals, console: { error: (message) => errors.push(message) } }
  const render = vm.runInNewContext(minac.compileTemplates({ 'a.wxml': '{{x}}' }).code, context)('a.wxml')
  expect(render({ x: 1 }).children).toEqual(['1'])
  expect(render({ x: 1 }, { x: 5 }).children).toEqual([text])
  expect(errors).toEqual(Array(errorCount).fill(expect.stringContaining('__mergeData__')))
})

test('an update follows a subpackage’s page into the templates of the main package', async () => {
  const root = makeFolder({
    'app.json': { pages: ['p/a'], subpackages: [{ root: 'sub', pages: ['b'] }] },
    'app.js': '',
    'p/a.js': '',
    'p/a.wxml': `${TEMPLATE}<v a="{{x}}" b="{{y}}"/>`,
    'sub/b.js': '',
    'sub/b.wxml': '<import src="/p/a.wxml"/><template is="t" data="{{a: y, b: x}}"/><include src="/p/a.wxml"/>',
  })
  const outDir = path.join(root, 'out')
  await minac.build({ root, outDir })
  const scripts = ['', 'sub'].map((folder) => fs.readFileSync(path.join(outDir, folder, 'page-frame.js'), 'utf8'))
  const host = createHost(`${scripts.join('')};return $gwx`)
  expect(listed(host.render('sub/b.wxml', DATA, TIMEOUT, { x: 5 }))).toEqual(['b', 'a'])
  expect(listed(host.render('p/a.wxml', DATA, TIMEOUT, { x: 5 }))).toEqual(['a'])
})

test('the output of minac-wcc takes updates', () => {
  const command = path.join(MINAC_CLI, '..', 'minac-wcc.cjs')
  const cwd = makeFolder({ 'a.wxml': '<v a="{{x}}" b="{{y}}"/>' })
  const { stdout, stderr } = spawnSync(process.execPath, [command, './a.wxml'], { cwd, encoding: 'utf8' })
  expect(stderr).toBe('')
  expect(listed(createHost(`${stdout};return $gwx`).render('./a.wxml', DATA, TIMEOUT, { x: 5 }))).toEqual(['a'])
})

test('a bundler’s module takes updates', async () => {
  const root = makeFolder({
    'a.wxml': '<import src="b.wxml"/><template is="t" data="{{a: x, b: y}}"/>',
    'b.wxml': TEMPLATE,
  })
  const bundle = await rollup({ input: path.join(root, 'a.wxml'), plugins: [minacRollup({ root })] })
  const { output } = await bundle.generate({ format: 'iife', name: 'render', exports: 'named' })
  const host = createHost(`${output[0].code};return () => render.default`)
  expect(listed(host.render('a.wxml', DATA, TIMEOUT, { x: 5 }))).toEqual(['a'])
})
