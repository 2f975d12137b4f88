// WXSS, in the layout that Prettier gives CSS. Prettier's own printer also respells numbers, colours, units, tags and
// strings, and wcsc would pass that on or read it otherwise: it converts `1rpx` but not `1RPX`.
import { parseWxss } from '@minac/compiler/files'
import type { AtRule, ChildNode, Declaration, Root, Rule } from 'postcss'
import { doc, type Doc, type ParserOptions } from 'prettier'
import { lineBreakFor, render, verbatim } from './layout'
import { hasLineComment, printLines, printPrelude, printSelector, printValue } from './style-text'

const { hardline, indent } = doc.builders

interface Sheet {
  text: string
  options: ParserOptions
}

/** With its `;`, if it has one. */
function writtenOf(node: ChildNode, { text }: Sheet): string {
  const { start, end } = node.source!
  const written = text.slice(start!.offset, end?.offset)
  return !written.endsWith(';') && end && text[end.offset] === ';' && node.type === 'decl'
    ? `${written};`
    : written.trimEnd()
}

function printBlock(head: Doc, nodes: ChildNode[], sheet: Sheet): Doc {
  return [head, ' {', nodes.length > 0 ? indent([hardline, printNodes(nodes, sheet)]) : '', hardline, '}']
}

function printDeclaration(node: Declaration, sheet: Sheet): Doc {
  const written = writtenOf(node, sheet)
  const [, property, value] = /^([*\w-]+)\s*:([^]*?);?$/.exec(written) ?? []
  if (property === undefined || value === undefined) return printLines(written)
  // In a custom property, a space alone is a value.
  if (value.trim() === '') return [property, value || !written.endsWith(';') ? ': ;' : ':;']
  return [property, ':', printValue(property.toLowerCase(), value), ';']
}

function printRule(node: Rule, sheet: Sheet): Doc {
  const selector = (node.raws.selector?.raw ?? node.selector) + (node.raws.between ?? '')
  // Its author takes such a rule for a comment.
  if (hasLineComment(selector.split('\n').at(-1)!)) return verbatim(writtenOf(node, sheet))
  return printBlock(printSelector(selector.trim()), node.nodes, sheet)
}

function printAtRule(node: AtRule, sheet: Sheet): Doc {
  const { afterName = '', params, between = '' } = node.raws
  const prelude = afterName + (params?.raw ?? node.params) + between
  const head = ['@', node.name, printPrelude(node.name.toLowerCase(), prelude, sheet.options)]
  return node.nodes ? printBlock(head, node.nodes, sheet) : [head, ';']
}

function printNode(node: ChildNode, previous: ChildNode | undefined, sheet: Sheet): Doc {
  const isIgnored = previous?.type === 'comment' && previous.text === 'prettier-ignore'
  if (node.type === 'comment' || isIgnored) return verbatim(writtenOf(node, sheet))
  if (node.type === 'decl') return printDeclaration(node, sheet)
  return node.type === 'rule' ? printRule(node, sheet) : printAtRule(node, sheet)
}

function printNodes(nodes: ChildNode[], sheet: Sheet): Doc {
  return nodes.map((node, index) => {
    const previous = nodes[index - 1]
    const printed = printNode(node, previous, sheet)
    if (!previous) return printed
    const start = node.source!.start!.offset
    const gap = sheet.text.slice(previous.source!.start!.offset + writtenOf(previous, sheet).length, start)
    const isComment = node.type === 'comment' || sheet.text.startsWith('//', start)
    return [isComment && !gap.includes('\n') ? ' ' : lineBreakFor(gap), printed]
  })
}

export function formatStyle(text: string, options: ParserOptions): string | undefined {
  const root = parseWxss(text).ast as Root | undefined
  if (!root) return undefined
  return root.nodes.length === 0 ? '' : render([printNodes(root.nodes, { text, options }), hardline], options)
}
