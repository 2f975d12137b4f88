// Projects of several WXML files that import and include each other, cycles and missing files among them.
//
// Left out, since wcc refuses them: `wx:elif` after `wx:else`, and a branch after an element with both `wx:for` and
// `wx:if`. Left out, since it is a wcc bug: a string literal bound in `wx:key` (broken JavaScript).
import fc from 'fast-check'
import { dataSets } from './data.js'
import { HELPER_MODULE, templateData } from './expressions.js'
import { either, lines, nested, optional, repeat, text, words } from './grammar.js'
import { attributes, binding, comment, content } from './markup.js'

const templateName = words`one a k row-0 row-1`
const between = either([4, ''], ' ', '\n', comment)
const test = either([4, words`{{n}} {{b}} {{!b}} {{item}} {{index>0}} {{true}}`], [4, binding], '{{b}} ', 'false', '')

// Lists are never computed, since a loop over a large number would not end.
const list = either(
  [6, words`{{list}} {{rows}} {{item.list}} {{[n,s,0]}}`],
  [3, words`{{o}} {{s}} {{n}} {{a}} {{2}} {{item}} {{m.list}} {{m.pair(n,s)}} {{gone}} ab`],
  '{{b}} ',
)
const key = either([4, words`id *this`], words`k name length index item.id {{item.id}} {{index}}`, '')
const rarely = (part) => either([3, ''], part)
const loop = text` ${either([8, 'wx:for'], 'wx:for-items')}="${list}"${rarely(text` wx:for-item="${words`row a list index m`}"`)}${rarely(text` wx:for-index="${words`n k item`}"`)}${optional(text` wx:key="${key}"`)}`
const condition = text` ${either([8, 'wx:if'], 'wx-if')}="${test}"`

/** `source` is an arbitrary of the paths that this file may write in `src`. */
function nodesOf(source, depth) {
  const templateCall = (directive) =>
    text`<template is="${either([5, templateName], words`{{s}} row-{{n}} row-{{index}} {{b?'one':'a'}} nowhere`)}"${directive}${either('', [4, text` data="{{${templateData} }}"`])}/>`
  const importTag = text`<import src="${source}"/>`

  function grow({ children }) {
    const tag = either([5, 'view'], [2, 'text'], [4, 'block'], words`slot my-card input`)
    const element = (directive) =>
      fc.tuple(tag, attributes, fc.boolean(), directive, children).map(([name, rest, first, own, inside]) => {
        const head = `<${name}${first ? own + rest : rest + own}`
        return inside === '' && first ? `${head}/>` : `${head}>${inside}</${name}>`
      })
    const carrier = (directive) =>
      either([7, element(directive)], [3, templateCall(directive)], text`<include src="${source}"${directive}/>`)
    const chain = text`${carrier(condition)}${repeat(text`${between}${carrier(text` wx:elif="${test}"`)}`, 0, 2)}${optional(text`${between}${carrier(fc.constant(' wx:else'))}`)}`
    const node = either(
      [4, content],
      [5, carrier(fc.constant(''))],
      [2, chain],
      [3, carrier(either([4, loop], text`${loop}${condition}`, text`${condition}${loop}`))],
      text`<template name="${templateName}">${children}</template>`,
      importTag,
      between,
    )
    return { children: repeat(node, 0, 3) }
  }

  const leaves = { children: repeat(either([3, content], templateCall(''), comment), 0, 2) }
  const definition = text`<template name="${templateName}">${nested(1, leaves, grow).children}</template>`
  return repeat(either([3, nested(depth, leaves, grow).children], [2, definition], importTag), 1, 4, '\n')
}

function file(source, modulePath, depth) {
  const module = either(
    [4, `<wxs module="m" src="${modulePath}"/>`],
    text`<wxs module="m">module.exports = { k: ${words`1 '<a>' [2]`}, same: require('${modulePath}').kind }</wxs>`,
    // Hides the data name `o`. It exports no function, which a loop would turn into text: a wcc bug.
    `<wxs module="o">module.exports = { k: require('${modulePath}').list, id: 'hidden' }</wxs>`,
    '',
  )
  return lines(module, nodesOf(source, depth), rarely(module))
}

export const templateProgram = fc.record({
  files: fc.record({
    'page.wxml': file(words`lib/a.wxml ./lib/b.wxml /lib/a lib/../lib/b.wxml page.wxml gone.wxml`, './m.wxs', 2),
    'lib/a.wxml': file(words`b.wxml ./b /lib/b.wxml ../page.wxml`, '../m.wxs', 1),
    'lib/b.wxml': file(words`a.wxml gone.wxml`, '../m.wxs', 1),
    'm.wxs': fc.constant(HELPER_MODULE),
  }),
  data: dataSets,
})
