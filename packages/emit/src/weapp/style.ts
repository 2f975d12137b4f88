// WXSS, with its tags and rpx as they were written.
import type { SelectorPart, StyleNode, StyleSheet, ValuePart } from '@minac/ir'
import { plainNumber, type SourceWriter } from './source-writer'

const SIGILS = { class: '.', id: '#', tag: '' }

function selectorText(parts: SelectorPart[]): string {
  const textOf = (part: SelectorPart): string => {
    if (typeof part === 'string') return part
    if (part.kind === 'host') return part.condition.length > 0 ? `:host(${selectorText(part.condition)})` : ':host'
    return part.kind === 'attribute' ? part.text : SIGILS[part.kind] + part.name
  }
  return parts.map(textOf).join('')
}

function valueText(part: ValuePart): string {
  return typeof part === 'string' ? part : part.kind === 'rpx' ? `${plainNumber(part.amount)}rpx` : part.text
}

export function printStyle(out: SourceWriter, { nodes, references }: StyleSheet): void {
  const printBlock = (children: StyleNode[]): void => {
    out.write('{')
    children.forEach(print)
    out.write('}')
  }
  const print = (node: StyleNode, index: number, siblings: StyleNode[]): void => {
    out.mark(node)
    switch (node.kind) {
      case 'import':
        return void out.write('@import ').path(references[node.reference]!).write(';')
      case 'rule':
        out.write(selectorText(node.selector))
        return printBlock(node.nodes)
      case 'at-rule':
        out.write(`@${node.name}${selectorText(node.prelude)}`)
        return node.nodes ? printBlock(node.nodes) : void out.write(';')
      case 'declaration': {
        const value = node.value?.map(valueText).join('')
        // wcsc refuses an empty value just before `}`.
        const isEnded = index < siblings.length - 1 || !value?.trim()
        out.write(`${node.property}${value === undefined ? '' : `:${value}`}${isEnded ? ';' : ''}`)
      }
    }
  }
  nodes.forEach(print)
}
