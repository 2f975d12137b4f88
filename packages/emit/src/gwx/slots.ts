// The newer uses of slots, as far as a gwx tree can hold them.
import { childrenOf, walkTemplate, type Template, type TemplateNode, type Value } from '@minac/ir'
import type { Reporter } from '@minac/source'

/** WeChat's own elements that hand out values. No host of gwx has them, so an app that uses one can still be built for its other pages. */
const BUILT_IN_PROVIDERS = new Set(['list-builder', 'grid-builder', 'open-data-list'])

/** A tree has no virtual node for `<block slot>`, so each element inside gets the attribute itself. */
export function intoSlot(nodes: TemplateNode[], slot: Value, reporter: Reporter): TemplateNode[] {
  const inside = (children: TemplateNode[]): TemplateNode[] => intoSlot(children, slot, reporter)
  return nodes.map((node) => {
    if (node.kind === 'element')
      return {
        ...node,
        attributes: [...node.attributes, { name: 'slot', value: slot, start: slot.start, end: slot.end }],
      }
    if (node.kind === 'condition')
      return { ...node, branches: node.branches.map((branch) => ({ ...branch, children: inside(branch.children) })) }
    if ('children' in node) return { ...node, children: inside(node.children) }
    if (node.kind !== 'import')
      reporter.report('unsupported-by-gwx', node, { construct: 'anything but elements in a `<block slot>`' })
    return node
  })
}

export function reportSlotValues(template: Template, reporter: Reporter): void {
  const providers = new Map<TemplateNode, string>()
  walkTemplate(template, (node) => {
    const tag = node.kind === 'element' ? node.tag : providers.get(node)
    if (tag && BUILT_IN_PROVIDERS.has(tag)) for (const child of childrenOf(node)) providers.set(child, tag)
    if (node.kind !== 'slot-value') return
    const span = { start: node.start, end: node.start + 1 }
    if (tag) reporter.report('built-in-slot-value', span, { tag })
    else
      reporter.report('unsupported-by-gwx', span, { construct: `\`slot:${node.key}\`, a value that a slot hands out` })
  })
}
