// Decides how much of a sheet is rewritten.
import type * as Downlevel from '@minac/downlevel'
import {
  findStyleNode,
  selectorText,
  walkStyles,
  type NameSelector,
  type StyleNode,
  type StyleRule,
  type StyleSheet,
  type ViewFile,
} from '@minac/ir'
import { mayBeInnerTag } from '@minac/platform'
import { loadBundle } from '@minac/project'
import { Reporter, type SourceFile } from '@minac/source'
import { compileView } from '../../phases/front-end'
import type { ViewContext } from '../target'
import { lowerStyles } from './lowering'

type Lowered = ReturnType<typeof Downlevel.lowerSheet>
type Choices = Omit<Downlevel.SheetOptions, 'path' | 'mayBeInnerTag'>

/** These spare most sheets a look at each rule. */
const MAY_LOSE_TAG = /:(is|where|matches|has)\(|:not\(\s*[a-z]/i
const MAY_HAVE_NEWER_VALUE = /\b(calc|min|max|clamp|color|color-mix|hwb|(ok)?(lab|lch))\(|\(\s*from\b|@media[^{]*[<=>]/i

const ROOT = /:root\b/i

export function loadDownlevel(): typeof Downlevel {
  return loadBundle('downlevel')
}

export function isNewerCss(code: string): boolean {
  return /^css-(universal-selector|selector-\w+|combinator|nesting|unsupported-(selector|at-rule|property|value))$/.test(
    code,
  )
}

const hasRoot = (node: StyleNode): boolean => node.kind === 'rule' && ROOT.test(selectorText(node.selector))

function namesHtml({ selector }: StyleRule): boolean {
  return selector.some((part) => typeof part !== 'string' && part.kind === 'tag' && part.name === 'html')
}

/** The first tag that wcsc leaves without its `wx-`, so that no element has it: `:is(view)`, or `:not(view)` before a comma. */
function findLostTag({ selector }: StyleRule): NameSelector | undefined {
  return selector.find((part, index): part is NameSelector => {
    if (typeof part === 'string' || part.kind !== 'tag' || part.name.startsWith('wx-')) return false
    if (part.isVerbatim) return !mayBeInnerTag(part.name)
    const isNegated = /:not\($/i.test(selectorText(selector.slice(index - 1, index)))
    return isNegated && /^[^()]*\),/.test(selectorText(selector.slice(index)))
  })
}

/** For rules that stay as they are. */
function warnOfLostTags({ nodes }: StyleSheet, reporter: Reporter, rewrites: Choices['rewrites']): void {
  walkStyles(nodes, (node) => {
    const tag = node.kind === 'rule' && !rewrites(node) ? findLostTag(node) : undefined
    if (!tag) return
    reporter.report('css-mangled-rule', tag, {
      effect: `does not rename \`${tag.name}\` here, so it is the tag of no element`,
      advice: `Write \`${tag.name === 'page' ? 'body' : `wx-${tag.name}`}\`.`,
    })
  })
}

function lower(source: SourceFile, reporter: Reporter, choices: Choices): Lowered {
  // The short path leaves declarations in runs, and the passes need each by itself.
  const whole = compileView('wxss', new Reporter(source), 'classic', ({ ir }) => ir as StyleSheet)
  const sheet = { ...whole, nodes: lowerStyles(whole.nodes) }
  return loadDownlevel().lowerSheet(sheet, reporter, { ...choices, path: source.path, mayBeInnerTag })
}

/** The facts of a sheet that needs no lowering of its own. */
export function surveySheet(source: SourceFile): Downlevel.SheetFacts {
  return lower(source, new Reporter(source), { rewrites: () => false, isFromPostcss: false, isInLibrary: false }).facts
}

/** Undefined where the sheet stays as it is. */
export function downlevelSheet(
  { source, ir }: ViewFile & { language: 'wxss' },
  reporter: Reporter,
  { plan, isFromPostcss, isInLibrary }: ViewContext,
): Lowered | undefined {
  // A sheet that wcsc refuses has only the meaning that CSS gives it. One that it takes keeps wcsc's, quirks and all.
  const isRefused = reporter.diagnostics.some(({ code }) => isNewerCss(code))
  // But it drops `:root`, on which no app can rely.
  const isRooted = !isRefused && ROOT.test(source.text) && findStyleNode(ir.nodes, hasRoot) !== undefined
  const rewrites = (rule: StyleRule): boolean => isRefused || (isRooted && (hasRoot(rule) || namesHtml(rule)))
  if (!isRefused && MAY_LOSE_TAG.test(source.text)) warnOfLostTags(ir, reporter, rewrites)
  const hasNewerValues = isFromPostcss && MAY_HAVE_NEWER_VALUE.test(source.text)
  if (!isRefused && !isRooted && !hasNewerValues && !plan) return undefined
  const lowered = lower(source, reporter, { rewrites, isFromPostcss, isInLibrary, plan: plan?.sheet })
  // Those of the sheet that was read again have not been redirected.
  return { ...lowered, sheet: { ...lowered.sheet, references: ir.references } }
}
