// For a long run: MINAC_SEED=7 MINAC_RUNS=2000 npx vitest run weapp/minify
import fs from 'node:fs'
import path from 'node:path'
import { Reporter, SourceFile } from '@minac/source'
import { compileTemplate } from '@minac/wxml'
import { compileScript } from '@minac/wxs'
import { compileStyleSheet } from '@minac/wxss'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { build } from '../../dist/index.cjs'
import { listCaseFiles, loadCases } from '../conformance/cases.js'
import { compareCase, compareFolder, faultsOf } from '../conformance/comparison.js'
import { listSources, withFolder } from '../conformance/files.js'
import { official, officialCanRun } from '../conformance/official.js'
import { REAL_SOURCES } from '../conformance/real-sources.js'
import { expressionProgram } from '../generators/expressions.js'
import { templateProgram } from '../generators/templates.js'
import { wxsProgram } from '../generators/wxs-programs.js'

const seed = Number(process.env.MINAC_SEED ?? 1)
const numRuns = Number(process.env.MINAC_RUNS ?? 25)
const GENERATORS = Object.entries({ expressions: expressionProgram, templates: templateProgram, WXS: wxsProgram })
/** These lose the declarations that browsers ignore, on purpose: see test/upload/views.test.js. */
const MENDED =
  /^(?:a missing semicolon is passed on|words that are no declaration are passed on|colons and hacks in values)$/
const CASES = listCaseFiles()
  .flatMap(loadCases)
  .filter(({ rejects, title }) => !rejects && !MENDED.test(title))

async function minify(sources, options) {
  // miniprogram-ci's own passes refuse a few cases that wcsc, the judge here, takes.
  const rules = { 'css-refused-by-upload': 'off' }
  const { files, diagnostics } = await build({ files: sources, target: 'weapp', rules, ...options })
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  const { 'manifest.json': _, ...printed } = files
  return printed
}

function readSources(root) {
  const files = Object.values(listSources(root)).flat()
  return Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(root, file), 'utf8')]))
}

/** The official compilers, reading the minified files in place of those that they are pointed at. */
function officialOn(files) {
  const on = (compile) => (_, lists) => withFolder(files, (root) => compile(root, lists))
  return { wxmlToJs: on(official.wxmlToJs), wxssToJs: on(official.wxssToJs), hasOwnSources: true }
}

describe.skipIf(!officialCanRun())('wcc and wcsc give the same from the output as from the source', () => {
  const faultsIn = async (item) => faultsOf(compareCase(item, officialOn(await minify(item.files)), { samples: 2 }))

  test.for(CASES)('$title', async (item) => expect(await faultsIn(item)).toBe(''))

  test.for(Object.entries(REAL_SOURCES))('%s', async ([, root]) => {
    expect(faultsOf(compareFolder(root, officialOn(await minify(readSources(root))), { samples: 6 }))).toBe('')
  })

  test.for(GENERATORS)('generated %s', { timeout: 120_000 + numRuns * 500 }, async ([, programs]) => {
    for (const program of fc.sample(programs, { seed, numRuns }))
      expect(await faultsIn(program), JSON.stringify(program.files)).toBe('')
  })
})

/** The IR, less what printing may change: places, the names of variables, and the order of the list of references. */
function irOf(file, text) {
  const reporter = new Reporter(new SourceFile(file, text))
  const compilers = {
    '.wxml': () =>
      compileTemplate(reporter, {
        dialect: 'classic',
        compileScript: (range) => compileScript(reporter, 'classic', range),
      }),
    '.wxs': () => compileScript(reporter),
    '.wxss': () => compileStyleSheet(reporter),
  }
  return JSON.stringify(compilers[path.extname(file)](), function (key, value) {
    if (/^(start|end|keyAttribute)$/.test(key) || (key === 'name' && this.slot !== undefined)) return undefined
    return key === 'references' && !file.endsWith('.wxss') ? undefined : value
  })
}

describe('printing and parsing again gives the same IR', () => {
  const check = async (files) => {
    const printed = await minify(files)
    for (const [file, text] of Object.entries(files))
      expect(JSON.parse(irOf(file, printed[file])), printed[file]).toEqual(JSON.parse(irOf(file, text)))
  }

  test.for(GENERATORS)('generated %s', { timeout: 120_000 + numRuns * 500 }, ([, programs]) =>
    fc.assert(
      fc.asyncProperty(programs, ({ files }) => check(files)),
      { seed, numRuns: numRuns * 4 },
    ),
  )

  test.for(Object.entries(REAL_SOURCES))('%s', ([, root]) => check(readSources(root)))
})

test.each([
  [
    'a.wxml',
    '<!-- c -->\n<view  a = "{{ ( a + b ) * c }}" >\n  <text> x </text>\n</view>',
    '<view a="{{(a+b)*c}}"><text> x </text></view>',
  ],
  [
    'a.wxml',
    `<block wx:if="{{ a [ 'b' ] }}"><v a='{{ {k: {j: "x"} } }}'></v></block>`,
    `<v wx:if="{{a.b}}" a="{{ {k:{j:'x'} } }}"/>`,
  ],
  ['a.wxml', 'a<!-- c -->b{{ 1000000000000000000000 }}', 'a<block/>b{{1000000000000000000000}}'],
  [
    'a.wxs',
    '// c\nfunction twice(value) {\n  return value * a\n}\nmodule.exports = { twice: twice }',
    'function b(c){return c*a}module.exports={twice:b}',
  ],
  ['a.wxss', '/* c */ page , .a > view {\n  margin : 0.50rpx  auto ;\n}', 'page,.a>view{margin:0.5rpx auto}'],
])('%s is printed compactly: %j', async (file, source, printed) => {
  expect(await minify({ [file]: source })).toEqual({ [file]: printed })
  expect(await minify({ [file]: source }, { minify: false })).toEqual({ [file]: source })
})
