// A page as a document for a browser: from its source, and from its upload after real wcc and wcsc.
import { expect } from 'vitest'
import { build, compileTemplates } from '../../dist/index.cjs'
import { listSources, withFolder } from '../conformance/files.js'
import { createHost } from '../conformance/host.js'
import { official } from '../conformance/official.js'

function htmlOf(node, classPrefix, tagPrefix) {
  if (typeof node?.tag !== 'string') return String(node)
  const inside = node.children.map((child) => htmlOf(child, classPrefix, tagPrefix)).join('')
  if (node.tag === 'virtual' || node.tag === 'wx-page') return inside
  const tag = tagPrefix + node.tag.slice('wx-'.length)
  const valueOf = (name, value) => (name === 'class' ? value.replace(/\S+/g, `${classPrefix}$&`) : value)
  const attributes = Object.entries(node.attr).map(([name, value]) => ` ${name}="${valueOf(name, value)}"`)
  return `<${tag}${attributes.join('')}>${inside}</${tag}>`
}

/** Classes get a prefix, as in a component, to show that wcsc still knows each for one. */
export function documentOfUpload(files, route, data, width = 375) {
  return withFolder(files, (root) => {
    const lists = listSources(root)
    const styles = createHost(official.wxssToJs(root, lists), { width })
    // wcsc's code has installed the app's sheet by itself, with no prefix.
    styles.takeCss()
    for (const sheet of ['app.wxss', `${route}.wxss`]) styles.lookUp(sheet)?.('p--', {})
    const tree = createHost(official.wxmlToJs(root, lists)).render(`${route}.wxml`, data, 2000)
    return `<!doctype html><style>@layer host { body { margin: 0 } wx-view { display: block } } ${styles.takeCss()}</style><body class="p--dark">${htmlOf(tree, 'p--', 'wx-')}`
  })
}

export function documentOfSource(css, wxml, data) {
  const tree = createHost(`return ${compileTemplates({ 'a.wxml': wxml }).code}`).render('a.wxml', data, 2000)
  return `<!doctype html><html class="dark"><style>@layer host { body { margin: 0 } view { display: block } } ${css}</style><body>${htmlOf(tree, '', '')}`
}

/** For each element and its `::before`, the properties that differ from those of a plain element. */
export async function computedStyles(page, html) {
  await page.setContent(html)
  const json = await page.$$eval('body *', (elements) => {
    const { ownerDocument: document } = elements[0]
    const read = (element, pseudo) => document.defaultView.getComputedStyle(element, pseudo)
    const frame = document.documentElement.appendChild(document.createElement('iframe'))
    const plain = read(frame.contentDocument.documentElement)
    const names = [...plain].filter((name) => !name.startsWith('--'))
    const usual = new Map(names.map((name) => [name, plain.getPropertyValue(name)]))
    frame.remove()
    // Colours are compared as a screen shows them in 8 bits.
    const canvas = document.createElement('canvas').getContext('2d', { willReadFrequently: true })
    const painted = (color) => {
      canvas.reset()
      // Made opaque, since a canvas loses precision where it is not.
      canvas.fillStyle = `rgb(from ${color} r g b / 1)`
      canvas.fillRect(0, 0, 1, 1)
      const alpha = /(?:\/|^rgba.*,) ([\d.]+)\)/.exec(color)?.[1] ?? 1
      return `(${canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)} / ${alpha})`
    }
    const describe = (style) =>
      names.flatMap((name) => {
        const value = style.getPropertyValue(name)
        return value === usual.get(name) ? [] : `${name}: ${value.replace(/(rgba?|oklch|oklab)\([^)]*\)/g, painted)}`
      })
    return JSON.stringify(elements.flatMap((element) => [describe(read(element)), describe(read(element, '::before'))]))
  })
  return JSON.parse(json)
}

export async function uploadOf(options) {
  const { files, diagnostics } = await build({ target: 'weapp', write: false, ...options })
  expect(diagnostics).toEqual([])
  return files
}
