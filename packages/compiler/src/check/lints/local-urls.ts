import { walkStyles } from '@minac/ir'
import { excerpt } from '@minac/source'
import type { Lint } from '../context'

export const localUrls: Lint = (context) => {
  for (const { ir, dialect, reporter } of context.all('wxss')) {
    // Skyline, which needs glass-easel, does load them.
    if (dialect !== 'classic') continue
    walkStyles(ir.nodes, (node) => {
      for (const part of node.kind === 'declaration' ? (node.value ?? []) : []) {
        if (typeof part !== 'string' && part.kind === 'url')
          reporter.report('css-local-url', part, { address: excerpt(part.address) })
      }
    })
  }
}
