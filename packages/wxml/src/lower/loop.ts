// wx:for, with its item, index and key
import type { Attribute, Local, LoopNode, TemplateNode } from '@minac/ir'
import type { Span } from '@minac/source'
import { requiredValueOf } from './condition'
import { literalOf, type Lowering } from './context'
import type { Directives } from './directives'

function localOf(directive: Attribute | undefined, fallback: string, lowering: Lowering): Local {
  const name = literalOf(directive, lowering) || fallback
  // To wcc a WXS module hides a loop's variable; glass-easel lets the inner name win.
  return { name, visible: lowering.dialect !== 'classic' || !lowering.modules.has(name) }
}

/** wcc copies these names into its output between single quotes, unescaped. */
function checkLoopNames({ item, index, key }: Directives, lowering: Lowering): void {
  for (const directive of [item, index, key]) {
    if (directive && /['\r\n]|\\$/.test(literalOf(directive, lowering))) {
      lowering.reporter.report('quote-in-loop-name', directive, { name: directive.name })
    }
  }
}

export function createLoop(
  list: Attribute,
  directives: Directives,
  children: TemplateNode[],
  span: Span,
  lowering: Lowering,
): LoopNode {
  if (lowering.dialect === 'classic') checkLoopNames(directives, lowering)
  return {
    kind: 'loop',
    list: requiredValueOf(list, lowering),
    item: localOf(directives.item, 'item', lowering),
    index: localOf(directives.index, 'index', lowering),
    key: literalOf(directives.key, lowering) || undefined,
    keyAttribute: directives.key && { start: directives.key.start, end: directives.key.end },
    children,
    start: span.start,
    end: span.end,
  }
}
