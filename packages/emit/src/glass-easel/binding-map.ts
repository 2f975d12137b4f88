// Which fields the runtime may update through a binding map, straight at their nodes and without a walk of the tree.
import { childrenOf, operandsOf, valuesOf, type Expression, type TemplateNode, type Value } from '@minac/ir'

export function addNames(values: readonly Value[], names: Set<string>): Set<string> {
  const add = (part: string | Expression): void => {
    if (typeof part === 'string') return
    if (part.kind === 'name') names.add(part.name)
    else operandsOf(part).forEach(add)
  }
  for (const value of values) value.parts.forEach(add)
  return names
}

/**
 * The fields that a binding map cannot serve: those that steer the shape of the tree, or are read where nodes come and
 * go. Undefined where that may be any field, as with an include.
 */
export function findUnmappable(body: TemplateNode[]): Set<string> | undefined {
  const names = new Set<string>()
  let hasInclude = false
  const visit = (node: TemplateNode, isFixed: boolean): void => {
    hasInclude ||= node.kind === 'include'
    const staysFixed = isFixed && keepsShape(node)
    if (!staysFixed || node.kind === 'group') addNames(valuesOf(node), names)
    else if (node.kind === 'element') {
      for (const { name, value } of node.attributes) if (name === 'slot' && value) addNames([value], names)
    }
    for (const child of childrenOf(node)) visit(child, staysFixed)
  }
  for (const node of body) visit(node, true)
  return hasInclude ? undefined : names
}

/** Whether the node's bindings, and its children, are created once and see only data. */
export function keepsShape(node: TemplateNode): boolean {
  return node.kind === 'text' || node.kind === 'group' || (node.kind === 'element' && node.tag !== 'slot')
}
