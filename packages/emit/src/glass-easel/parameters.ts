// What a function that defines children must be given.
import { childrenOf, type TemplateNode } from '@minac/ir'

/** The runtime's functions that define a text, an element, a branch, a loop, a slot and a virtual node, in its order. */
const DEFINERS = ['T', 'E', 'B', 'F', 'S', 'J']
const DEFINER_LISTS = ['', ...DEFINERS.map((_, index) => `,${DEFINERS.slice(0, index + 1).join()}`)]
const DEFINERS_NEEDED = {
  import: 0,
  text: 1,
  element: 2,
  condition: 3,
  call: 3,
  loop: 4,
  slot: 5,
  group: 6,
  include: 6,
}

/** How many of the definers one function needs. Locals and scope data add no node of their own. */
function countDefiners(nodes: TemplateNode[]): number {
  let count = 0
  for (const node of nodes) {
    const isTransparent = node.kind === 'let' || node.kind === 'slot-value' || node.kind === 'scope-data'
    const needed = isTransparent
      ? countDefiners(node.children)
      : DEFINERS_NEEDED[node.kind === 'element' && node.tag === 'slot' ? 'slot' : node.kind]
    count = Math.max(count, needed)
  }
  return count
}

/** The parameters, each after a comma, that a function takes to define `nodes`; or all of them. */
export function definersFor(nodes?: TemplateNode[]): string {
  return DEFINER_LISTS[nodes ? countDefiners(nodes) : DEFINERS.length]!
}

/** The slot values that an element's children ask for. Those inside another element are that one's. */
export function addSlotKeys(nodes: TemplateNode[], keys: string[]): string[] {
  for (const node of nodes) {
    if (node.kind === 'slot-value' && !keys.includes(node.key)) keys.push(node.key)
    if (node.kind !== 'element' && node.kind !== 'text') addSlotKeys(childrenOf(node), keys)
  }
  return keys
}
