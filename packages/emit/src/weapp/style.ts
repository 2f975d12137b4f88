// WXSS, with its tags and rpx as they were written.
import { selectorText, type StyleImport, type StyleNode, type StyleSheet, type ValuePart } from '@minac/ir'
import { plainNumber, type SourceWriter } from './source-writer'

function valueText(part: ValuePart): string {
  return typeof part === 'string' ? part : part.kind === 'rpx' ? `${plainNumber(part.amount)}rpx` : part.text
}

/** The IR has `@import "a" print` as an import inside `@media`, where WeChat would import nothing. */
function asImport(node: StyleNode): { target: StyleImport; conditions: string } | undefined {
  if (node.kind === 'import') return { target: node, conditions: '' }
  if (node.kind !== 'at-rule' || node.nodes?.length !== 1) return undefined
  const inner = asImport(node.nodes[0]!)
  if (!inner) return undefined
  const text = selectorText(node.prelude).trim()
  const condition = node.name === 'media' ? text : node.name + (node.name === 'layer' && text ? `(${text})` : text)
  return { target: inner.target, conditions: `${inner.conditions} ${condition}` }
}

export function printStyle(out: SourceWriter, { nodes, references }: StyleSheet): void {
  const printBlock = (children: StyleNode[]): void => {
    out.write('{')
    children.forEach(print)
    out.write('}')
  }
  const print = (node: StyleNode, index: number, siblings: StyleNode[]): void => {
    out.mark(node)
    const link = asImport(node)
    if (link) {
      out.write('@import ').path(references[link.target.reference]!).write(`${link.conditions};`)
      return
    }
    switch (node.kind) {
      case 'rule':
        out.write(selectorText(node.selector))
        return printBlock(node.nodes)
      case 'at-rule':
        out.write(`@${node.name}${selectorText(node.prelude)}`)
        return node.nodes ? printBlock(node.nodes) : void out.write(';')
      case 'run':
        return void out.write(node.parts.map(valueText).join('') + (index < siblings.length - 1 ? ';' : ''))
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
