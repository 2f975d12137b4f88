// One sheet, pass by pass. It is lowered once by itself, which gives its facts, and again if the plan has news for it.
import { walkStyles, type StyleRule, type StyleSheet } from '@minac/ir'
import type { Reporter } from '@minac/source'
import postcss, { type Root } from 'postcss'
import nesting from 'postcss-nesting'
import { findDefinitions, orderDefinitions } from './cascade/definitions'
import { findLayers, unwrapLayers } from './cascade/layers'
import { renameClasses } from './classes'
import { SheetLowering, type SheetFacts, type SheetOptions } from './lowering'
import { fromPostcss, irOf, rulesIn, toPostcss } from './postcss-tree'
import { lowerRule } from './rules'
import { parseSelectors } from './selectors/model'
import { isInvalid } from './selectors/validity'
import { respell } from './spellings'
import { lowerValues } from './values'
import { findVariables } from './values/variables'

/** Those that flattening puts into `:is()` are not among them. */
function findInnerTags({ nodes }: StyleSheet, { mayBeInnerTag }: SheetOptions): Set<string> {
  const tags = new Set<string>()
  walkStyles(nodes, (node) => {
    for (const part of node.kind === 'rule' ? node.selector : []) {
      if (typeof part !== 'string' && part.kind === 'tag' && part.isVerbatim && mayBeInnerTag(part.name))
        tags.add(part.name)
    }
  })
  return tags
}

/** Before their lists are flattened or split, which would bring the valid parts to life. */
function dropInvalidRules(root: Root, { rewrites }: SheetOptions): void {
  for (const rule of rulesIn(root)) {
    const mayBeInvalid = rule.selector.includes(':') && rewrites(irOf(rule) as StyleRule)
    if (mayBeInvalid && parseSelectors(rule.selector)?.some(isInvalid)) rule.remove()
  }
}

function flattenNesting(root: Root): void {
  postcss([nesting({ silenceAtNestWarning: true })])
    .process(root, { from: undefined })
    .sync()
}

function warnOfRevertLayer(root: Root, lowering: SheetLowering): void {
  root.walkDecls((node) => {
    if (!/^\s*revert-layer\b/i.test(node.value)) return
    lowering.warn(node, 'an upload has no layers, so `revert-layer` acts as `revert`', 'Write the value that you mean.')
  })
}

export function lowerSheet(
  sheet: StyleSheet,
  reporter: Reporter,
  options: SheetOptions,
): { sheet: StyleSheet; facts: SheetFacts } {
  const { path, plan } = options
  const lowering = new SheetLowering(reporter, options, findInnerTags(sheet, options))
  const root = toPostcss(sheet.nodes)
  const classes = renameClasses(root)
  dropInvalidRules(root, options)
  flattenNesting(root)
  respell(root)
  const [layers, definitions, variables] = [findLayers(root, path), findDefinitions(root, path), findVariables(root)]

  for (const rule of rulesIn(root)) lowerRule(rule, lowering)
  if (options.isFromPostcss) lowerValues(root, lowering)
  if (plan?.layers) orderDefinitions(root, path, plan.layers)
  for (const { reason, advice, ...span } of plan?.doubts ?? [])
    reporter.report('css-inexact-rewrite', span, { reason, advice })
  warnOfRevertLayer(root, lowering)
  unwrapLayers(root)

  const { contenders, asksFor } = lowering
  const facts = { classes, layers, contenders, definitions, variables, asksFor }
  return { sheet: { ...sheet, nodes: fromPostcss(root.nodes) }, facts }
}
