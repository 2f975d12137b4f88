import { walkStyles } from '@minac/ir'
import { excerpt } from '@minac/source'
import type { Lint } from '../context'

/** WeChat keeps a component's styles to itself by renaming classes, which it cannot do for any other selector. */
export const componentSelectors: Lint = (context) => {
  const isolated = context.units.filter(
    ({ isComponent, config }) => isComponent && config.get('styleIsolation').value !== 'shared',
  )
  for (const { ir, reporter } of context.reachedFrom(
    'wxss',
    isolated.map(({ base }) => `${base}.wxss`),
  )) {
    walkStyles(ir.nodes, (node) => {
      for (const part of node.kind === 'rule' ? node.selector : []) {
        if (typeof part === 'string' || part.kind === 'class' || part.kind === 'host') continue
        const text = excerpt(reporter.source.text.slice(part.start, part.end))
        return reporter.report('css-component-selector', part, { kind: part.kind, text })
      }
    })
  }
}
