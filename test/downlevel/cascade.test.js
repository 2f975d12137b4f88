// Random sheets on random trees: in Chromium, an upload that real wcsc has compiled gives the styles of its source.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { build } from '../../dist/index.cjs'
import { listSources, withFolder } from '../conformance/files.js'
import { createHost } from '../conformance/host.js'
import { official, officialCanRun } from '../conformance/official.js'
import { printSheet, printTree, PROPERTIES, sheet, tree } from '../generators/sheets.js'
import { BROWSER, openPage } from '../support/browser.js'

const seed = Number(process.env.MINAC_SEED ?? 1)
const numRuns = Number(process.env.MINAC_RUNS ?? 120)
const SHEETS = ['app.wxss', 'p.wxss']

/** Builds without the rules that are reported, until none is. What is left must be exact. */
async function buildWithoutReported(sheets, wxml) {
  const omitted = new Set()
  const levels = new Set()
  for (;;) {
    const printed = sheets.map((nodes, index) => printSheet(nodes, omitted, 1 + index * 1000))
    const files = { 'app.json': '{"pages":["p"]}', 'app.js': '', 'p.js': '', 'p.wxml': wxml }
    SHEETS.forEach((name, index) => (files[name] = printed[index].text))
    const { files: upload, diagnostics } = await build({ files, target: 'weapp' })
    if (diagnostics.length === 0) return { upload, source: printed.map(({ text }) => text).join('\n'), omitted, levels }
    for (const { file, start, severity } of diagnostics) {
      omitted.add(printed[SHEETS.indexOf(file)].nodes[start.line - 1])
      levels.add(severity)
    }
  }
}

function installedCss(upload, classPrefix) {
  return withFolder(upload, (root) => {
    const host = createHost(official.wxssToJs(root, listSources(root)))
    // wcsc's code has installed the app's sheet by itself, with no prefix.
    host.takeCss()
    for (const name of SHEETS) host.lookUp(name)(classPrefix, {})
    return host.takeCss()
  })
}

/** The page is the body, whether it is called `page` or `:root`. */
const forBrowser = (css) => css.replace(/\bpage\b/g, 'body').replaceAll(':root', ':where(body):not([none])')

function computedStyles(page, css, html) {
  const read = (body, [css, html, properties]) => {
    const { head, defaultView } = body.ownerDocument
    head.innerHTML = `<style>${css}</style>`
    body.innerHTML = html
    const describe = (element, pseudo) => {
      const style = defaultView.getComputedStyle(element, pseudo)
      return properties.map((name) => `${name}: ${style.getPropertyValue(name)}`).join('; ')
    }
    return [body, ...body.querySelectorAll('*')].flatMap((element) => [
      describe(element),
      describe(element, '::before'),
    ])
  }
  // No WXSS can name the element around the page, so nothing may be inherited from it.
  const reset = '@layer reset { html { all: initial !important; --v: initial !important } }'
  return page.$eval('body', read, [reset + css, html, PROPERTIES])
}

test.skipIf(!BROWSER || !officialCanRun())(
  'each rule is exact, or is reported (skipped without Chromium and wcsc)',
  { timeout: Math.max(120_000, numRuns * 2000) },
  async () => {
    const { page } = await openPage({ width: 375, height: 667 })
    const counts = { runs: 0, warning: 0, error: 0, rules: 0, reportedRules: 0 }
    const property = fc.asyncProperty(
      fc.tuple(sheet, sheet),
      tree,
      fc.boolean(),
      async (given, elements, isIsolated) => {
        // In a component, classes get a prefix. A sheet that wcsc takes as it is keeps wcsc's quirks there.
        const sheets = isIsolated ? given.map((nodes) => [{ head: '@layer unused;' }, ...nodes]) : given
        const prefix = isIsolated ? 'p--' : ''
        const { upload, source, omitted, levels } = await buildWithoutReported(sheets, printTree(elements))
        await page.setContent('<!doctype html>')
        const expected = await computedStyles(page, forBrowser(source), printTree(elements))
        await page.setContent('<!doctype html>')
        const found = await computedStyles(page, installedCss(upload, prefix), printTree(elements, 'wx-', prefix))
        const shown = [source, ...SHEETS.map((name) => upload[name]), printTree(elements)].join('\n----\n')
        expect(found, shown).toEqual(expected)
        counts.runs++
        for (const level of levels) counts[level]++
        counts.rules += source.split('{').length - 1 + omitted.size
        counts.reportedRules += omitted.size
      },
    )
    await fc.assert(property, { seed, numRuns })
    if (process.env.MINAC_RUNS) console.log(counts)
    expect(counts.reportedRules / counts.rules).toBeLessThan(0.1)
  },
)
