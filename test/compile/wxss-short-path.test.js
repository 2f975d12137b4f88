// The short path through WXSS must give what the long one gives: the same text for each target, and the same faults.
import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { emitCssFile } from '../../packages/emit/src/style/css'
import { writeStyle } from '../../packages/emit/src/style/pieces'
import { SourceWriter } from '../../packages/emit/src/weapp/source-writer'
import { printStyle } from '../../packages/emit/src/weapp/style'
import { Writer } from '../../packages/emit/src/writer'
import { lowerForUpload } from '../../packages/compiler/src/targets/weapp/lowering'
import { walkStyles } from '../../packages/ir/src/style'
import { Reporter, SourceFile } from '../../packages/source/src/index'
import { compileStyleSheet } from '../../packages/wxss/src/index'
import { mutate, readOriginals } from '../check/mutants.js'
import { listSources } from '../conformance/files.js'
import { REAL_SOURCES } from '../conformance/real-sources.js'

// The build defines this, and no style sheet's chunk names a helper.
vi.hoisted(() => vi.stubGlobal('COMPILED_HELPERS', '{}'))

function compile(text, takesShortPath) {
  const reporter = new Reporter(new SourceFile('a.wxss', text))
  const ir = compileStyleSheet(reporter, takesShortPath)
  const file = { language: 'wxss', source: reporter.source, ir }
  const gwx = new Writer(false)
  writeStyle(gwx, ir, { path: 'a.wxss', rpx: 'runtime' })
  const weapp = new SourceWriter('classic', false)
  printStyle(weapp, lowerForUpload(file).ir)
  const { host, body } = emitCssFile(file, { minify: false, printRpx: (amount) => `<${amount}>` })
  const linted = []
  let runs = 0
  walkStyles(ir.nodes, (node) => {
    if (node.kind === 'run') runs++
    else if (node.kind === 'rule') linted.push(node.start, node.end, node.selector)
    else if (node.kind === 'declaration') linted.push(...(node.value ?? []).filter((part) => part.kind === 'url'))
  })
  const result = [reporter.diagnostics, ir.references, gwx.finish(), weapp.finish(), host, body, linted]
  return { runs, result: JSON.stringify(result) }
}

/** Gives the share of the sheets in which the short path found a run. */
function compareAll(sheets) {
  const withRuns = sheets.filter((text) => {
    const [short, long] = [compile(text, true), compile(text, false)]
    expect(short.result, text.slice(0, 2000)).toBe(long.result)
    expect(long.runs).toBe(0)
    return short.runs > 0
  })
  return withRuns.length / sheets.length
}

const oneOf = (list) => fc.constantFrom(...list.split('|'))
const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 9 }, { arbitrary: rare, weight: 1 })
const row = (item, maxLength) => fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(''))
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''))

const gap = mostly(oneOf('|| |\n  '), oneOf('  |\t|\r\n|\f|/**/|\u00a0|\v|;'))
const word = mostly(
  oneOf(`a|0|1px| | |,|2rpx| -.5rpx| 1.25rpx|#fff|50%|!important|/|*|-|''|" "|'\\E01a'`),
  oneOf(`rpx|1RPX|1e2rpx|+1rpx|1.rpx|2rpxx|.|url(a)|URL(a)|url|(|)|[|}|{|:|"|'a;b'|"1rpx"|\\|/*|*/|@a|中|  |\n|\0`),
)
const call = (inner) => joined(oneOf('var(|calc(|('), inner, fc.constant(')'))
const value = row(fc.oneof(word, word, call(row(fc.oneof(word, call(row(word, 2))), 3))), 4)
const property = mostly(oneOf('top|-x-y|--a|--b-2rpx|_c'), oneOf('*a|//a|a b|a |1|-|'))
const declaration = joined(gap, property, mostly(oneOf(':|: '), oneOf('|::|:\n')), value, mostly(oneOf(';'), gap))
const selector = row(
  mostly(
    joined(oneOf('|| |,| ,\n|>| > |+|\t'), oneOf('.a|.b-c|._d|.-'), oneOf('|||:hover|::after|:a:b')),
    oneOf('a|#b|.1|:host|:nth-child|:NTH-of-type(2)|:not(.a)|~|,|>|:|[a]|*|/**/|\\:|.中|50%|&'),
  ),
  3,
)
const ruleOf = (content) => joined(selector, gap, fc.constant('{'), row(content, 4), gap, mostly(oneOf('}'), gap))
const rule = ruleOf(mostly(declaration, fc.oneof(ruleOf(declaration), oneOf('@import "a"|@a;|@media a{b:c}'))))
const plainRule = ruleOf(joined(gap, oneOf('top:0;|a: 1rpx;|b:c')))
const group = joined(
  oneOf('@media a{|@media a{|@keyframes a{|@font-face{|@import "b" '),
  row(fc.oneof(rule, plainRule), 2),
  fc.constant('}'),
)
const sheet = row(joined(mostly(fc.oneof(rule, plainRule), fc.oneof(group, declaration)), gap), 3)

test('generated sheets', () => {
  expect(compareAll(fc.sample(sheet, { seed: 1, numRuns: 2000 }))).toBeGreaterThan(0.3)
})

test('real sheets', () => {
  const sheets = Object.values(REAL_SOURCES).flatMap((root) =>
    listSources(root).wxssList.map((file) => fs.readFileSync(path.join(root, file), 'utf8')),
  )
  expect(compareAll(sheets)).toBeGreaterThan(0.5)
})

test('real sheets with a slip', () => {
  const originals = readOriginals('wxss')
  let seed = 1
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  const mutantAt = (_, index) => mutate(originals[index % originals.length], 'wxss', random).text
  expect(compareAll(Array.from({ length: 600 }, mutantAt))).toBeGreaterThan(0.5)
})

test('sheets at the limits of the short path', () => {
  const sheets = [
    `.a{${'top: 1rpx;'.repeat(5000)}}`,
    '.a{b:c} };',
    `.a{b:c;d:${'e '.repeat(20_000)}f}`,
    `${'.a,'.repeat(10_000)}.b{c:d}`,
    ...[6, 7, 201].map((depth) => `.a{b:c;d:${'('.repeat(depth)}1rpx${')'.repeat(depth)}}`),
    ...[200, 201].map((depth) => `${'.a{b:c;'.repeat(depth)}${'}'.repeat(depth)}`),
  ]
  expect(compareAll(sheets)).toBe(1)
})
