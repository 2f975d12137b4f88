import { walkStyles } from '@minac/ir'
import { excerpt } from '@minac/source'
import { eachFile } from '../context'

function adviceOn(property: string): string {
  // Only `@font-face` has `src`.
  return property === 'src'
    ? 'Give the font an `https:` address or a `data:` address.'
    : 'Use `<image>`, an `https:` address or a `data:` address.'
}

export const localUrls = eachFile('wxss', ({ ir, dialect, reporter }) => {
  // Skyline, which needs glass-easel, does load them.
  if (dialect !== 'classic') return
  walkStyles(ir.nodes, (node) => {
    if (node.kind !== 'declaration') return
    for (const part of node.value ?? []) {
      if (typeof part !== 'string' && part.kind === 'url')
        reporter.report('css-local-url', part, { address: excerpt(part.address), advice: adviceOn(node.property) })
    }
  })
})
