// Style IR as a PostCSS tree, and back, so that PostCSS's plugins can serve as passes.
import { selectorText, type StyleDeclaration, type StyleImport, type StyleNode } from '@minac/ir'
import type { Span } from '@minac/source'
import { AtRule, Declaration, Root, Rule, type ChildNode, type Node, type Source } from 'postcss'

/** PostCSS hands a node's `source` on to its copies, so the IR rides there. */
type Carrier = Source & { ir: StyleNode }

export function irOf(node: Node): StyleNode | undefined {
  return (node.source as Carrier | undefined)?.ir
}

export function spanOf(node: Node): Span {
  const { start = 0, end = 0 } = irOf(node) ?? {}
  return { start, end }
}

function valueText({ value = [] }: StyleDeclaration): string {
  return value
    .map((part) => (typeof part === 'string' ? part : part.kind === 'rpx' ? `${part.amount}rpx` : part.text))
    .join('')
}

function toNode(ir: StyleNode): ChildNode {
  const source = { ir } as Carrier
  switch (ir.kind) {
    case 'declaration':
      return new Declaration({ prop: ir.property, value: valueText(ir), source })
    case 'run':
      throw new Error('The passes need a sheet that was lowered by the long path.')
    case 'import':
      return new AtRule({ name: 'import', source })
    case 'rule':
      return new Rule({ selector: selectorText(ir.selector), source }).append(ir.nodes.map(toNode))
    case 'at-rule': {
      const rule = new AtRule({ name: ir.name, params: selectorText(ir.prelude).trim(), source })
      return ir.nodes ? Object.assign(rule, { nodes: [] }).append(ir.nodes.map(toNode)) : rule
    }
  }
}

export function toPostcss(nodes: StyleNode[]): Root {
  return new Root().append(nodes.map(toNode))
}

/** Selectors and values become plain text, which is all that the weapp target prints. */
export function fromPostcss(nodes: ChildNode[]): StyleNode[] {
  return nodes.flatMap((node): StyleNode | [] => {
    const span = spanOf(node)
    if (node.type === 'comment') return []
    if (node.type === 'rule')
      return { kind: 'rule', selector: [node.selector], nodes: fromPostcss(node.nodes), ...span }
    if (node.type === 'decl') {
      const written = irOf(node) as StyleDeclaration
      return node.value === valueText(written) ? written : { ...written, value: [node.value] }
    }
    if (irOf(node)?.kind === 'import') return irOf(node) as StyleImport
    const prelude = node.params ? [` ${node.params}`] : []
    return { kind: 'at-rule', name: node.name, prelude, nodes: node.nodes && fromPostcss(node.nodes), ...span }
  })
}

/** The outermost first. */
export function atRulesAround({ parent }: Node): AtRule[] {
  if (!parent) return []
  return parent.type === 'atrule' ? [...atRulesAround(parent), parent as AtRule] : atRulesAround(parent)
}

export function rulesIn(root: Root): Rule[] {
  const rules: Rule[] = []
  root.walkRules((rule) => void (isKeyframe(rule) || rules.push(rule)))
  return rules
}

export const IMPORTANT = /!\s*important\s*$/i

export function isImportant(node: ChildNode): boolean {
  return node.type === 'decl' && IMPORTANT.test(node.value)
}

export function isKeyframe({ parent }: Node): boolean {
  return parent?.type === 'atrule' && /keyframes$/i.test((parent as AtRule).name)
}
