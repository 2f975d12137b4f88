// For a long run: MINAC_SEED=7 MINAC_RUNS=2000 npx vitest run downlevel/templates
import { inspect } from 'node:util'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { build, compileTemplates } from '../../dist/index.cjs'
import { listSources, withFolder } from '../conformance/files.js'
import { createHost } from '../conformance/host.js'
import { official, officialCanRun } from '../conformance/official.js'
import { newerProgram } from '../generators/newer-templates.js'
import { component, diagnose, page, program } from '../support/app.js'
import { makeFolder, placesOf, runMinac } from '../support/project.js'

const seed = Number(process.env.MINAC_SEED ?? 1)
const numRuns = Number(process.env.MINAC_RUNS ?? 50)

/** What a host shows. Virtual nodes are left out, since `let:` becomes a loop. */
function shown(node) {
  if (typeof node?.tag !== 'string') return [String(node)]
  const children = Array.from(node.children).flatMap(shown)
  if (node.tag === 'virtual') return children
  const attributes = Object.entries(node.attr ?? {}).sort()
  // wcc has no negative zero.
  const printed = inspect(attributes, { depth: 9, breakLength: Infinity }).replace(/-0\b/g, '0')
  return [{ tag: node.tag, attributes: printed, children }]
}

async function uploadOf(files, options) {
  const app = { 'app.json': '{"pages":["page"]}', 'app.js': '', 'page.js': '', ...files }
  const { files: output, diagnostics } = await build({ files: app, target: 'weapp', ...options })
  expect(diagnostics.filter(({ severity }) => severity === 'error').slice(0, 1), inspect(files)).toEqual([])
  return output
}

function hostOfWcc(files) {
  return withFolder(files, (root) => createHost(official.wxmlToJs(root, listSources(root))))
}

async function expectSameRendering({ files, data }, dialect) {
  const upload = await uploadOf(files, { dialect })
  const [wcc, ours] = [hostOfWcc(upload), createHost(`return ${compileTemplates(files, { dialect }).code}`)]
  for (const given of data) {
    const context = [files['page.wxml'], files['part.wxml'], upload['page.wxml'], JSON.stringify(given)].join('\n\n')
    expect(shown(wcc.render('page.wxml', given, 2000)), context).toEqual(shown(ours.render('page.wxml', given, 2000)))
  }
}

describe.skipIf(!officialCanRun())('wcc renders from the upload what minac renders from the source', () => {
  test.for(['classic', 'glass-easel'])(
    'generated, in the %s dialect',
    { timeout: 120_000 + numRuns * 500 },
    async (dialect) => {
      for (const sample of fc.sample(newerProgram(dialect), { seed, numRuns }))
        await expectSameRendering(sample, dialect)
    },
  )

  const COUNTER = '<wxs module="m">var n = 0; module.exports.next = function () { return ++n }</wxs>'
  test.each([
    ['a call is made once, and the other side not at all', `${COUNTER}{{m.next() ?? m.next()}} {{m.next()}}`],
    ['both quotes in an attribute', String.raw`<v a="{{s + "'"}}" b="{{'a\tb' + "c"}}"/>`],
    ['a long chain', `{{${'('.repeat(40)}a${'?? o).k'.repeat(40)} ?? 1}}`],
    ['an arrow function', '<wxs module="m">exports.twice = (n) => n * 2</wxs>{{m.twice(4)}}'],
  ])('%s', (_, wxml) =>
    expectSameRendering({ files: { 'page.wxml': wxml }, data: [{ s: 's', o: { k: 1 } }] }, 'glass-easel'),
  )

  test('a local can hold a function of a module', async () => {
    const upload = await uploadOf(
      { 'page.wxml': `${COUNTER}<block let:f="{{m.next}}">{{f()}}</block>` },
      { dialect: 'glass-easel' },
    )
    expect(shown(hostOfWcc(upload).render('page.wxml', {}, 2000))[0].children).toEqual(['1'])
  })

  test('a generated name never hides one of the user’s', async () => {
    const wxml = '<v let:a="{{typeof n}}">{{a}}</v>'
    const generated = (await uploadOf({ 'page.wxml': wxml }, { dialect: 'glass-easel' }))['page.wxml'].match(/\b_\w+/g)
    const data = Object.fromEntries(generated.map((name) => [name, 'mine']))
    const files = { 'page.wxml': wxml.replace('{{a}}', generated.map((name) => `{{${name}}}`).join()) }
    await expectSameRendering({ files, data: [data] }, 'glass-easel')
  })

  test('classes get their safe names wherever they come from', async () => {
    const upload = await uploadOf({
      'page.wxss': String.raw`.w-1\/2, .md\:flex, .标题, .\32 xl, .c-\[\'x\'\] { top: 0 }`,
      'page.json': '{"usingComponents":{"c":"c"}}',
      'c.json': '{"component":true}',
      'c.js': "Component({ externalClasses: ['skin'] })",
      'c.wxml': '',
      'page.wxml': `<c class="a w-1/2 {{on ? 'md:flex' : ''}}" hover-class="w-{{n}}/2 {{gone}}" skin="{{name}}" my-class="{{[name, '2xl']}}" t-class-x="c-['x'] {{quoted}}" title="w-1/2" data-class="标题" school-class="三年级 {{text}}"/>`,
    })
    expect(upload['page.wxss']).toBe('.w-1_2f_2,.md_3a_flex,._6807__9898_,._32_xl,.c-_5b__27_x_27__5d_{top:0}')
    const data = { on: true, n: 1, name: '标题', quoted: "c-['x']", text: 'a/b' }
    expect(JSON.parse(JSON.stringify(hostOfWcc(upload).render('page.wxml', data, 2000).children[0].attr))).toEqual({
      class: 'a w-1_2f_2 md_3a_flex',
      hoverClass: 'w-1_2f_2 ',
      skin: '_6807__9898_',
      myClass: ['_6807__9898_', '_32_xl'],
      tClassX: 'c-_5b__27_x_27__5d_ c-_5b__27_x_27__5d_',
      title: 'w-1/2',
      'data-class': '标题',
      schoolClass: '三年级 a/b',
    })
  })
})

test.each([
  ['a cast', "(o.externalClasses as string[]).push('skin')", ''],
  ['an alias', "const all = o.externalClasses ?? []; all.push('skin')", ''],
  ['an enum', "const enum Name { Skin = 'skin' } Component({ externalClasses: [Name.Skin] })", ''],
  ['a list that grows', "let all = getApp().all; all = all.concat('skin'); Component({ externalClasses: all })", ''],
  ['newer classes', "export @d class A { accessor a = 1 } Component({ externalClasses: ['skin'] })", ''],
  ['`import =`', "import m = require('./m'); Component({ externalClasses: m })", "module.exports = ['skin']"],
  ['an export in a function', undefined, "!function () { exports.all = ['skin'] }()"],
  ['what esbuild exports', undefined, "__export(e, { all: () => all }); module.exports = e; var all = ['skin']"],
  ['a long module', undefined, `exports.all = ['skin']; exports.text = '${'x'.repeat(310_000)}'`],
])('an external class is found through %s', async (_, script, m) => {
  const files = {
    ...page('pages/home', { json: { usingComponents: { c: '/c' } }, wxml: '<c skin="w-1/2"/>' }),
    'pages/home.wxss': String.raw`.w-1\/2 { top: 0 }`,
    'c.json': { component: true },
    'c.wxml': '',
    'c.ts': script ?? "Component({ externalClasses: require('./m').all })",
    'm.js': m,
  }
  const built = await build({ root: makeFolder(program({}, files)), target: 'weapp', write: false })
  expect(built.files['pages/home.wxml']).toBe('<c skin="w-1_2f_2"/>')
})

test('a project that needs no lowering gets no helper, and an independent subpackage gets its own', async () => {
  const paths = async (files) => Object.keys((await build({ root: makeFolder(files), target: 'weapp' })).files)
  const config = { subpackages: [{ root: 's', pages: ['p'], independent: true }] }
  const withWxml = (wxml) => program(config, { ...page('s/p', { wxml }), 'pages/home.wxml': wxml })
  const scripts = async (wxml) => (await paths(withWxml(wxml))).filter((path) => path.endsWith('.wxs'))
  expect(await scripts('<view class="{{a}} w-1/2">{{a ?? b}}</view>')).toEqual([])
  expect(await scripts('{{typeof a}}')).toEqual(['minac-helpers.wxs', 's/minac-helpers.wxs'])
})

test('a template that WeChat compiles with glass-easel stays in that dialect', async () => {
  const upload = await uploadOf({
    'page.json': '{"componentFramework":"glass-easel"}',
    'page.wxml': '<v let:a="{{b ?? c}}"/>',
  })
  expect(upload['page.wxml']).toBe('<v let:a="{{b??c}}"/>')
})

test.each([
  [{ 'pages/home.wxml': '<c>\n<view slot:row/></c>' }, 'pages/home.wxml:2:1', 'componentFramework'],
  [{ 'pages/home.wxml': '<c><block slot="a">text</block></c>' }, 'pages/home.wxml:1:20', '<view slot'],
  [{ 'pages/home.wxml': '<include src="/i"/>', 'i.wxml': '\n<wxs module="m">1</wxs>' }, 'i.wxml:2:1', '.wxs'],
])('what cannot be lowered is an error that says what to write: %j', async (files, place, advice) => {
  const found = await diagnose(program({}, { ...component('c'), ...files }), {
    target: 'weapp',
    dialect: 'glass-easel',
  })
  expect(placesOf(found)).toEqual([`${place} cannot-lower`])
  expect(found[0]).toMatchObject({ severity: 'error', hint: expect.stringContaining(advice) })
})

test.each([{}, { dialect: 'glass-easel' }])(
  'with %j, check names the weapp target, which reports only what remains',
  (config) => {
    const root = makeFolder(
      program(
        {},
        {
          'minac.config.json': config,
          'pages/home.wxml': '{{a ?? b}}',
          'pages/home.wxss': '* { top: 0 }\n@container (width > 1px) { .a { top: 0 } }',
        },
      ),
    )
    const check = (...flags) => JSON.parse(runMinac(['check', root, '--format', 'json', ...flags]).stdout).diagnostics
    expect(check().map(({ code, hint }) => [code, hint.includes('--target weapp')])).toEqual([
      ['newer-binding-syntax', true],
      ['css-universal-selector', true],
      ['css-unsupported-at-rule', false],
    ])
    expect(placesOf(check('--target', 'weapp'))).toEqual(['pages/home.wxss:2:1 css-unsupported-at-rule'])
  },
)
