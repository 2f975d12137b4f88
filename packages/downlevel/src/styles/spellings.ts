// Valid CSS that wcsc takes only in another spelling.
import type { Root } from 'postcss'
import { isKeyframe } from './postcss-tree'

const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/g

export function respell(root: Root): void {
  root.walk((node) => {
    // Rules and hacks for engines that WeChat never runs on.
    if (node.type === 'atrule' && /^-(moz|o|ms)-/i.test(node.name)) node.remove()
    else if (node.type === 'decl' && node.prop.startsWith('*')) node.remove()
    else if (node.type === 'rule' && isKeyframe(node)) node.selector = node.selector.replace(/(^|[\s,])\./g, '$10.')
    else if (node.type === 'decl') {
      // To wcsc, an escaped quote ends its string. `'\''` is `'\27 '`.
      const asCode = (escape: string): string => ({ "\\'": '\\27 ', '\\"': '\\22 ' })[escape] ?? escape
      node.value = node.value.replace(STRING, (text) => text.replace(/\\[^]/g, asCode))
    }
  })
}
