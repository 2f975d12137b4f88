import { staticTextOf, walkTemplate, type Attribute, type LoopNode, type Value } from '@minac/ir'
import { excerpt, type Reporter } from '@minac/source'
import type { Lint } from '../context'

const SWITCHES = new Set(['hidden', 'disabled', 'checked'])

function checkTest(test: Value, reporter: Reporter): void {
  if (!test.parts.some((part) => typeof part === 'string')) return
  const text = staticTextOf(test)
  const advice =
    text === undefined
      ? 'Keep the whole condition inside one pair of braces, with no space outside them.'
      : `Put it in braces: \`"{{${excerpt(text)}}}"\`.`
  reporter.report('constant-condition', test, { advice })
}

function checkLoop({ list, key, item, index }: LoopNode, reporter: Reporter): void {
  if (list.parts.some((part) => typeof part === 'string')) reporter.report('loop-over-text', list)
  else if (key === undefined) reporter.report('missing-key', list)
  else if (key.includes('{{') || key.startsWith(`${item.name}.`)) {
    const name = /(\w+)\W*$/.exec(key)?.[1] ?? item.name
    const advice =
      name === index.name
        ? 'An index cannot be a key: name a field that tells the items apart.'
        : `Write \`wx:key="${name === item.name ? '*this' : name}"\`.`
    reporter.report('bound-key', list, { key: excerpt(key), advice })
  }
}

function checkSwitch({ name, value }: Attribute, reporter: Reporter): void {
  if (value && SWITCHES.has(name) && staticTextOf(value) === 'false') checkTest(value, reporter)
}

/** Conditions and loops that do not do what they seem to. */
export const directives: Lint = (context) => {
  for (const { ir, reporter } of context.all('wxml')) {
    walkTemplate(ir, (node) => {
      if (node.kind === 'element') for (const attribute of node.attributes) checkSwitch(attribute, reporter)
      if (node.kind === 'loop') checkLoop(node, reporter)
      if (node.kind === 'condition') for (const { test } of node.branches) if (test) checkTest(test, reporter)
    })
  }
}
