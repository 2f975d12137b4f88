// Tailwind 4, with the set-up of the manual.
import fs from 'node:fs'
import path from 'node:path'
import tailwind from '@tailwindcss/postcss'
import postcss from 'postcss'
import { describe, expect, test } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { build } from '../../dist/index.cjs'
import { officialCanRun } from '../conformance/official.js'
import { program } from '../support/app.js'
import { BROWSER, openPage } from '../support/browser.js'
import { linkTo } from '../support/edits.js'
import { install, makeFolder, placesOf, readFolder, REPOSITORY, runMinac, writeFiles } from '../support/project.js'
import { SKIP_NOTE, Uploader, uploaderCanRun } from '../upload/uploader.js'
import { computedStyles, documentOfSource, documentOfUpload, uploadOf } from './documents.js'

const SET_UP = {
  'postcss.config.mjs': "export default { plugins: { '@tailwindcss/postcss': {} } }",
  'minac.config.json': { target: 'weapp', postcss: { rpxPerRem: 32 } },
  'app.wxss': '@import "tailwindcss";',
}
const withTailwind = (root) => install(root, 'tailwindcss', '@tailwindcss/postcss')
const withClasses = (names) => ({ 'pages/home.wxml': `<view class="${names}"/>` })
const projectWith = (names, files) =>
  withTailwind(makeFolder(program({}, { ...SET_UP, ...withClasses(names), ...files })))
const sheetFor = async (names, files) => (await uploadOf({ root: projectWith(names, files) }))['app.wxss']

function copyOfExample() {
  const root = withTailwind(makeFolder())
  const filter = (file) => !file.endsWith('.minac')
  fs.cpSync(path.join(REPOSITORY, 'examples/tailwind'), root, { recursive: true, filter })
  return root
}

describe('imports', () => {
  test('those of WXSS stay, in their place', async () => {
    const upload = await uploadOf({
      root: projectWith('flex', {
        'app.wxss': '@import "tailwindcss";\n.own { top: 0 }\n@import "/s/b.wxss";',
        'pages/home.wxss': '@import "../s/b";\n@import "../s/c.wxss";',
        's/b.wxss': '.b { left: 0 }',
        's/c.wxss': '@import "b"\n.c { right: 0 }',
      }),
    })
    expect(upload['app.wxss']).toMatch(/\.flex.*\.own.*@import "\/s\/b\.wxss";$/)
    expect(upload['pages/home.wxss']).toBe('@import "../s/b";@import "../s/c.wxss";')
    expect([upload['s/b.wxss'], upload['s/c.wxss']]).toEqual(['.b{left:0}', '@import "b";.c{right:0}'])
  })

  test('a sheet with a part of the theme is compiled with its importer, and can be referred to', async () => {
    const upload = await uploadOf({
      root: projectWith('bg-brand', {
        'app.wxss': '@import "tailwindcss";\n@import "/s/theme";\n@import "s/card.wxss" layer(components);',
        's/theme.wxss': '@import "./b.wxss";\n@import "./more.css";\n@theme { --color-brand: #123456 }',
        's/more.css': '@utility wide { width: 9px }',
        's/card.wxss': '.card { top: 0 }',
        's/b.wxss': '.b { left: 0 }',
        'pages/home.wxss': '@reference "../app.wxss";\n.title { @apply wide p-4 text-[30rpx] }',
      }),
    })
    expect(upload['app.wxss']).toMatch(/--color-brand:#123456.*@import "\/s\/b\.wxss";.*\.card/)
    expect(upload['pages/home.wxss']).toMatch(/^\.title[^{]*\{width:9px;padding:32rpx;font-size:30rpx\}$/)
  })

  test('the paths in a sheet that is copied in still lead where they did', async () => {
    const css = await sheetFor('flex', {
      'app.wxss': '@import "./s/t.wxss"; @theme { --color-b: red }',
      's/t.wxss':
        '@import "./u.pcss" source("../only"); @source "more"; @source not "./more/no.txt"; @plugin "./p.cjs";',
      's/u.pcss': '@tailwind utilities;',
      's/p.cjs': "module.exports = ({ addBase }) => addBase({ '.plugged': { top: 0 } })",
      'only/a.txt': 'italic',
      's/more/a.txt': 'underline',
      's/more/no.txt': 'truncate',
    })
    expect(css.match(/\.[a-z]+/g).sort()).toEqual(['.italic', '.plugged', '.underline'])
  })

  test('a CSS file can import WXSS, and apply a class with rpx', async () => {
    const css = await sheetFor('w-[30rpx] h-[30rpx]', {
      'app.wxss': '@import "tailwindcss"; @import "./x.css"; @plugin "./p.cjs"; @source inline("text-[{20,24}rpx]");',
      'x.css': '@import "/s/b.wxss"; .c { @apply w-[30rpx] border-[2rpx] }',
      'p.cjs': "module.exports = ({ addComponents }) => addComponents({ '.h': { '@apply h-[30rpx]': {} } })",
      's/b.wxss': '',
    })
    const wanted = ['@import "/s/b.wxss";', 'border-width:2rpx', 'font-size:20rpx', 'font-size:24rpx']
    expect(wanted.filter((text) => !css.includes(text))).toEqual([])
  })

  test.each([
    [{ 'pages/home.wxss': '@reference "tailwindcss"; .a { @apply h-50 }' }, '.a{height:400rpx}'],
    [
      { 'app.wxss': '@import "tailwindcss/theme";', 'pages/home.wxss': '@reference "/app.wxss"; .a { @apply p-4 }' },
      '.a{padding:32rpx}',
    ],
    [{ 'pages/home.wxss': '@reference "../u"; .a { top: 0 }', 'u.wxss': '.u { top: 0 }' }, '.a{top:0}'],
    [
      {
        'project.config.json': { setting: { useCompilerPlugins: ['sass'] } },
        'theme.scss': '$c: red; @theme { --color-b: #{$c}; }',
        'pages/home.scss': '@reference "../theme.scss"; .a { @apply bg-b }',
      },
      '.a{background-color:var(--color-b, red)}',
    ],
  ])('@reference adds nothing of its own: %j', async (files, css) => {
    const upload = await uploadOf({ root: projectWith('', { 'app.wxss': '', ...files }) })
    expect(upload['pages/home.wxss']).toBe(css)
  })

  test('a sheet may refer to the one that imports it', async () => {
    const files = {
      'app.wxss': '@import "tailwindcss"; @import "b.wxss";',
      'b.wxss': '@reference "./app.wxss"; .b { @apply p-4 }',
    }
    expect(await sheetFor('', files)).toMatch(/\.b[^{]*\{padding:32rpx\}/)
  })

  test.each([
    ['\n@reference "./gone.wxss";', 'app.wxss:2:1', 'preprocessor-error'],
    ['\n@import "/s/gone.wxss";', 'app.wxss:2:1', 'missing-file'],
    ['@import "gone";', 'app.wxss:1:1', 'preprocessor-error'],
    ['@import "tailwindcss"; .a { @apply gone }', 'app.wxss:1:1', 'preprocessor-error'],
  ])('a fault in %j is told with no stack trace', (css, place, code) => {
    const { status, stdout, stderr } = runMinac(['build', projectWith('', { 'app.wxss': css })])
    expect(stdout + stderr).toMatch(new RegExp(`${place} error: .*\\[${code}\\]`))
    expect([status, /^\s+at /m.test(stdout + stderr)]).toEqual([1, false])
  })
})

test('an rpx in brackets means what a px does', async () => {
  const names = `text-[30U] text-[30U]/tight hover:text-[calc(30U+1em)] border-[4U] border-t-[4U] ring-[4U] ring-offset-[4U]
    outline-[4U] decoration-[4U] stroke-[4U] bg-[4U] divide-y-[4U] shadow-[0_0_4U_red] w-[100U] text-[length:30U] border-[4U]!`
  const [inRpx, inPx] = await Promise.all(['rpx', 'px'].map((unit) => sheetFor(names.replaceAll('U', unit))))
  expect(inRpx).toContain('font-size:30rpx')
  expect(inRpx.replaceAll('rpx', 'px')).toBe(inPx.replaceAll('rpx', 'px'))
})

describe('products of rpx', () => {
  test('are worked out where they are constant', async () => {
    const css = await sheetFor('h-50 -mt-4 w-[calc(100%-var(--spacing)*6)] left-[calc(8rpx*50)] top-[calc(1rpx/2)]')
    const wanted = ['height:400rpx', 'margin-top:calc(-32rpx)', 'calc(100% - 48rpx)', 'left:400rpx', 'calc(1rpx / 2)']
    expect(wanted.filter((text) => !css.includes(text))).toEqual([])
  })

  test.each([
    ['a rule', { 'pages/home.wxss': '.dense { --spacing: 4rpx }' }],
    ['a template', { 'pages/home.wxml': '<view class="h-50 p-4" style="--spacing: {{n}}rpx"/>' }],
    ['a script', { 'pages/home.js': "Page({ data: { style: '--spacing:4rpx' } })" }],
  ])('get one warning where %s changes the variable', async (_, files) => {
    const { files: upload, diagnostics } = await build({ root: projectWith('h-50 p-4', files) })
    expect(upload['app.wxss']).toContain('height:calc(var(--spacing) * 50)')
    expect(placesOf(diagnostics)).toEqual(['app.wxss:1:1 css-multiplied-rpx'])
  })
})

test('older WebViews can read each colour, range and length', async () => {
  const own =
    '.a { color: color-mix(in srgb, var(--color-white) 50%, black) } @media (20rem < width <= 30rem) { .b { top: 0 } }'
  const upload = await uploadOf({
    root: projectWith('bg-red-500/50 text-white text-sky-400 shadow-lg/30 md:flex max-md:block rounded-full', {
      'pages/home.wxss': own,
    }),
  })
  const root = postcss.parse(upload['app.wxss'] + upload['pages/home.wxss'])
  root.walkAtRules('supports', (node) => void node.remove())
  expect(String(root)).not.toMatch(/oklch|oklab|color-mix|infinity|width [<>]/)
  const wanted = [
    '--color-sky-400:rgb(0, 188, 255)',
    'rgba(251, 44, 54, 0.5)',
    'color:rgb(128, 128, 128)',
    '(min-width: 48rem)',
  ]
  expect(wanted.filter((text) => !String(root).includes(text))).toEqual([])
})

test('a colour that cannot be worked out gets a warning, unless it has a fallback', async () => {
  const mix = 'color: color-mix(in srgb, currentcolor, red)'
  const root = projectWith('', { 'pages/home.wxss': `.a { color: red; ${mix} }\n.b { ${mix} }` })
  expect(placesOf((await build({ root })).diagnostics)).toEqual(['pages/home.wxss:2:6 css-newer-color'])
})

describe('a class that is removed is gone', () => {
  const SECOND_SHEET = { 'app.wxss': '@import "./s/tw.wxss";', 's/tw.wxss': '@import "tailwindcss";' }
  const THROUGH_CSS = { 'app.wxss': '@import "./tw.css";', 'tw.css': '@import "tailwindcss";' }

  test.each([
    ['in app.wxss', {}],
    ['in a second sheet', SECOND_SHEET],
    ['in a CSS file', THROUGH_CSS],
  ])('with Tailwind %s, a link to the project, and earlier outputs', async (_, files) => {
    const real = projectWith('italic', files)
    const root = linkTo(real)
    await build({ root, outDir: `${root}/earlier`, target: 'gwx' })
    const builder = new ProjectBuilder({ root, outDir: `${root}/out`, cache: true })
    await builder.build()
    expect(Object.values(readFolder(`${real}/out`)).join()).toContain('.italic')
    expect(builder.rescan()).toBe(false)

    writeFiles(real, withClasses('underline'))
    expect(builder.rescan()).toBe(true)
    const clean = await build({ root: projectWith('underline', files) })
    expect(Object.values(clean.files).join()).toContain('.underline')
    expect(Object.fromEntries((await builder.build()).output.files)).toEqual(clean.files)
  })

  test('when its file comes into .gitignore', async () => {
    const root = projectWith('', { 'notes.md': 'italic', '.git/HEAD': '' })
    const builder = new ProjectBuilder({ root })
    expect((await builder.build()).output.files.get('app.wxss')).toContain('.italic')
    writeFiles(root, { '.gitignore': 'notes.md' })
    expect(builder.rescan()).toBe(true)
    expect((await builder.build()).output.files.get('app.wxss')).not.toContain('.italic')
  })
})

test('a builder sees an edit to a config of Tailwind in CommonJS', async () => {
  const config = (color) => ({ 'tw.cjs': `module.exports = { theme: { colors: { b: '${color}' } } }` })
  const root = projectWith('bg-b', { 'app.wxss': '@import "tailwindcss"; @config "./tw.cjs";', ...config('teal') })
  const builder = new ProjectBuilder({ root })
  expect((await builder.build()).output.files.get('app.wxss')).toContain('teal')
  writeFiles(root, config('tomato'))
  expect(builder.rescan()).toBe(true)
  expect((await builder.build()).output.files.get('app.wxss')).toContain('tomato')
})

describe.skipIf(!BROWSER || !officialCanRun())('the example (skipped without Chromium and wcsc)', () => {
  async function openExample(width) {
    const root = copyOfExample()
    const read = (file) => fs.readFileSync(path.join(root, file), 'utf8')
    let data
    new Function('Page', read('pages/home/home.js'))((options) => (data = options.data))
    const upload = documentOfUpload(await uploadOf({ root }), 'pages/home/home', data, width)
    return { read, data, upload, ...(await openPage({ width, height: 700 })) }
  }

  test('has the computed styles that it has on the web', async () => {
    const { read, data, upload, page } = await openExample(375)
    const wxml = read('pages/home/home.wxml').replace(/(\d+)rpx/g, (_, amount) => `${amount / 2}px`)
    const base = withTailwind(makeFolder({ 'page.html': wxml + read('pages/home/home.js') }))
    const { css } = await postcss([tailwind({ base })]).process('@import "tailwindcss";', { from: `${base}/a.css` })
    const source = documentOfSource(css + read('styles/brand.wxss') + read('pages/home/home.wxss'), wxml, data)
    const styles = {}
    for (const [name, html] of Object.entries({ source, upload })) {
      styles[name] = await computedStyles(page, html)
      if (process.env.MINAC_SCREENSHOTS)
        await page.screenshot({ path: path.join(process.env.MINAC_SCREENSHOTS, `${name}.png`) })
    }
    expect(styles.upload).toEqual(styles.source)
  })

  test('keeps its lengths on a screen that is 412 wide, and its theme in a portal', async () => {
    const { upload, page } = await openExample(412)
    await page.setContent(upload)
    const found = await page.$eval('wx-root-portal > *', (button) => {
      const { ownerDocument: document } = button
      document.documentElement.appendChild(document.createElement('wx-root-portal-content')).append(button)
      const styleOf = (node) => document.defaultView.getComputedStyle(node)
      return [styleOf(document.querySelector('.p--h-50')).height, styleOf(button).backgroundColor]
    })
    expect(found).toEqual(['219px', 'rgb(0, 188, 125)'])
  })
})

test.skipIf(!uploaderCanRun())(`miniprogram-ci accepts the example (${SKIP_NOTE})`, async () => {
  const root = copyOfExample()
  const setting = { postcss: true, minifyWXSS: true, minifyWXML: true, es6: true }
  fs.writeFileSync(path.join(root, 'project.config.json'), JSON.stringify({ setting }))
  await uploadOf({ root, write: true })
  expect(await new ProjectBuilder({ root }).check()).toEqual([])
  const uploader = new Uploader()
  expect(await uploader.refusalOf(path.join(root, '.minac/weapp')).finally(() => uploader.close())).toBeUndefined()
})
