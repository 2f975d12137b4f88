// Decides how much of a sheet is rewritten.
import type * as Downlevel from '@minac/downlevel'
import { findStyleNode, selectorText, type StyleNode, type StyleRule, type StyleSheet, type ViewFile } from '@minac/ir'
import { mayBeInnerTag } from '@minac/platform'
import { loadBundle } from '@minac/project'
import { Reporter, type SourceFile } from '@minac/source'
import { compileView } from '../../phases/front-end'
import type { ViewContext } from '../target'
import { lowerStyles } from './lowering'

type Lowered = ReturnType<typeof Downlevel.lowerSheet>
type Choices = Omit<Downlevel.SheetOptions, 'path' | 'mayBeInnerTag'>

/** These spare most sheets a look at each rule. */
const MAY_BE_MISREAD = /:root\b|:(is|where|matches|has)\(|:not\(\s*[a-z]/i
const MAY_HAVE_NEWER_VALUE = /\b(calc|min|max|clamp|color|color-mix|hwb|(ok)?(lab|lch))\(|\(\s*from\b|@media[^{]*[<=>]/i

const NEGATED_TAG_BEFORE_COMMA = /:not\([a-z][^()]*\),/i

export function loadDownlevel(): typeof Downlevel {
  return loadBundle('downlevel')
}

export function isNewerCss(code: string): boolean {
  return /^css-(universal-selector|selector-\w+|combinator|nesting|unsupported-(selector|at-rule|property|value))$/.test(
    code,
  )
}

/** wcsc takes such a rule, but drops its `:root` or leaves a tag without its `wx-`. No app can rely on the result. */
function isMisread(node: StyleNode): boolean {
  if (node.kind !== 'rule') return false
  const text = selectorText(node.selector)
  const copiedTags = node.selector.flatMap((part) =>
    typeof part !== 'string' && part.kind === 'tag' && part.isVerbatim ? part.name : [],
  )
  const matchesNothing = (tag: string): boolean => !tag.startsWith('wx-') && !mayBeInnerTag(tag)
  return /:root\b/i.test(text) || NEGATED_TAG_BEFORE_COMMA.test(text) || copiedTags.some(matchesNothing)
}

function namesHtml({ selector }: StyleRule): boolean {
  return selector.some((part) => typeof part !== 'string' && part.kind === 'tag' && part.name === 'html')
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
  const hasMisreadRule = !isRefused && MAY_BE_MISREAD.test(source.text) && !!findStyleNode(ir.nodes, isMisread)
  const hasNewerValues = isFromPostcss && MAY_HAVE_NEWER_VALUE.test(source.text)
  if (!isRefused && !hasMisreadRule && !hasNewerValues && !plan) return undefined
  const rewrites = (rule: StyleRule): boolean => isRefused || (hasMisreadRule && (isMisread(rule) || namesHtml(rule)))
  return lower(source, reporter, { rewrites, isFromPostcss, isInLibrary, plan: plan?.sheet })
}
