// Passes from IR to IR, run before a file is printed for an upload. Each puts what WeChat refuses into a form that it
// takes, and gives back the same object where it changes nothing. None needs to touch a diagnostic: the printed text
// is read again to see which refusals are gone.
import type { StyleNode, ViewFile } from '@minac/ir'
import { isIgnoredByBrowsers, withoutStraySlashes } from '@minac/wxss'

/** Gives a node's replacement, or undefined to drop it. The nodes inside it have had their turn. */
type StylePass = (node: StyleNode) => StyleNode | undefined

/** wcsc passes such slips on, but the PostCSS in miniprogram-ci stops at them. */
const dropIgnored: StylePass = (node) => (isIgnoredByBrowsers(node) ? undefined : node)

/** An empty condition does nothing. An empty animation still runs and sends events, so it gets an empty frame. */
const mendEmptyGroup: StylePass = (node) => {
  if (node.kind !== 'at-rule' || node.nodes?.length !== 0) return node
  if (node.name === 'media' || node.name === 'supports') return undefined
  const frame: StyleNode = { kind: 'rule', selector: ['to'], nodes: [], start: node.start, end: node.end }
  return node.name.endsWith('keyframes') ? { ...node, nodes: [frame] } : node
}

const STYLE_PASSES: StylePass[] = [withoutStraySlashes, dropIgnored, mendEmptyGroup]

function lowerStyle(node: StyleNode): StyleNode | undefined {
  let lowered: StyleNode | undefined = node
  if ((node.kind === 'rule' || node.kind === 'at-rule') && node.nodes) {
    const nodes = lowerStyles(node.nodes)
    if (nodes !== node.nodes) lowered = { ...node, nodes }
  }
  for (const pass of STYLE_PASSES) lowered &&= pass(lowered)
  return lowered
}

export function lowerStyles(nodes: StyleNode[]): StyleNode[] {
  const lowered = nodes.map(lowerStyle)
  return lowered.every((node, index) => node === nodes[index]) ? nodes : lowered.filter((node) => !!node)
}

/** `file` is left as it is, since other phases read it too. */
export function lowerForUpload(file: ViewFile): ViewFile {
  if (file.language !== 'wxss') return file
  const nodes = lowerStyles(file.ir.nodes)
  return nodes === file.ir.nodes ? file : { ...file, ir: { ...file.ir, nodes } }
}
