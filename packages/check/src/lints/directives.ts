import { staticTextOf, walkTemplate, type Attribute, type LoopNode, type Value } from '@minac/ir'
import { excerpt, insertion, type Advice, type Reporter } from '@minac/source'
import { eachFile } from '../context'
import { adviceOnKey, adviceOnList, withoutBraces, writing, type LoopNames } from './loop-advice'

export const SWITCHES = new Set(['hidden', 'disabled', 'checked'])

function adviceOnTest(test: Value): Advice {
  const text = staticTextOf(test)
  if (text === undefined) return 'Keep the whole condition inside one pair of braces, with no space outside them.'
  const code = withoutBraces(text)
  return code !== '' && excerpt(code) === code
    ? writing(`Put it in braces: \`"{{${code}}}"\`.`, `"{{${code}}}"`)
    : 'Put the condition in double braces.'
}

function checkTest(test: Value, reporter: Reporter): void {
  if (test.parts.some((part) => typeof part === 'string'))
    reporter.report('constant-condition', test, { advice: adviceOnTest(test) })
}

function checkLoop(loop: LoopNode, names: LoopNames, reporter: Reporter): void {
  const { list, key, item, index } = loop
  names.items.add(item.name)
  names.indexes.add(index.name)
  if (list.parts.some((part) => typeof part === 'string'))
    reporter.report('loop-over-text', list, { advice: adviceOnList(list) })
  else if (key === undefined)
    reporter.report('missing-key', list, {
      mends: ['id', '*this'].map((field) => insertion(list.end, ` wx:key="${field}"`)),
    })
  else if (key.includes('{{') || key.startsWith(`${item.name}.`))
    reporter.report('bound-key', list, { key: excerpt(key), advice: adviceOnKey(key, loop, names) })
}

function checkSwitch({ name, value }: Attribute, reporter: Reporter): void {
  if (value && SWITCHES.has(name) && staticTextOf(value) === 'false') checkTest(value, reporter)
}

/** Conditions and loops that do not do what they seem to. */
export const directives = eachFile('wxml', ({ ir, reporter }) => {
  const names: LoopNames = { items: new Set(['item']), indexes: new Set(['index']) }
  walkTemplate(ir, (node) => {
    if (node.kind === 'element') for (const attribute of node.attributes) checkSwitch(attribute, reporter)
    if (node.kind === 'loop') checkLoop(node, names, reporter)
    if (node.kind === 'condition') for (const { test } of node.branches) if (test) checkTest(test, reporter)
  })
})
