import type { Reference, SelectorPart, StyleNode, StyleRule, StyleSheet } from '@minac/ir'
import { excerpt, type Reporter, type Span } from '@minac/source'
import type { AtRule, ChildNode, Rule } from 'postcss'
import { checkSelector } from './check-selector'
import { reportLineComment } from './line-comment'
import { lowerDeclaration } from './lower-declaration'
import { lowerImport } from './lower-import'
import { lowerKeyframeSelector, lowerScopePrelude, lowerSelector } from './lower-selector'
import { parseForLowering, reportStrayBraces } from './parse'
import { lowerPlainSelector } from './plain-selector'
import { Lowered } from './postcss-internals'
import { scanSelector } from './selector-tokens'
import { isQuoted, skipTrivia, tidy } from './text'
import { findRefusedToken } from './wcsc-selector'

/**
 * Where a node stands.
 * - `group`: in an at-rule that holds rules, such as `@media`.
 * - `descriptors`: in an at-rule that may hold declarations, such as `@font-face`.
 * - `rule`: anywhere inside a style rule.
 */
type Place = 'sheet' | 'group' | 'keyframes' | 'descriptors' | 'rule'

/** The only at-rules in which wcsc reads rules. It takes any other for a selector with declarations. */
const WCSC_GROUPS = new Set(['media', 'supports', 'keyframes', '-webkit-keyframes'])
const KEYFRAMES = /^(?:-\w+-)?keyframes$/
const ONE_CLASS = /^\.[A-Za-z_-][\w-]*$/

/**
 * Compiles `reporter.source`. Where it has faults, the result holds whatever could be read.
 * The short path gives the same diagnostics and prints the same text, but joins plain declarations into runs.
 */
export function compileStyleSheet(reporter: Reporter, takesShortPath = false): StyleSheet {
  const { root, strayBraces } = parseForLowering(reporter, takesShortPath)
  const lowering = new SheetLowering(reporter, strayBraces, takesShortPath)
  const nodes = lowering.lowerAll(root.nodes, 'sheet')
  reportStrayBraces(strayBraces, reporter)
  return { nodes, references: lowering.references }
}

class SheetLowering {
  readonly references: Reference[] = []

  /** Where the next node would start after the last declaration that stood outside a rule. */
  #afterOutsider = -1

  constructor(
    private readonly reporter: Reporter,
    private readonly strayBraces: Set<number>,
    private readonly takesShortPath: boolean,
  ) {}

  lowerAll(children: readonly ChildNode[], place: Place): StyleNode[] {
    const nodes: StyleNode[] = []
    for (const child of children) {
      if (child.type === 'comment') continue
      if (child instanceof Lowered) {
        for (const node of child.lowered) nodes.push(node)
        continue
      }
      const { start, end } = child.source!
      const span = { start: start!.offset, end: end?.offset ?? this.reporter.source.text.length }
      let node: StyleNode | undefined
      if (child.type === 'rule') node = this.#rule(child, span, place)
      else if (child.type === 'atrule') node = this.#atRule(child, span, place)
      else if (place === 'rule' || place === 'descriptors') node = lowerDeclaration(child, span, this.reporter)
      else this.#reportOutsider(span, place)
      if (node) nodes.push(node)
    }
    return nodes
  }

  /** A missing `{` leaves a row of declarations outside any rule, and one `}` too many. That is one fault. */
  #reportOutsider(span: Span, place: Place): void {
    const { text } = this.reporter.source
    const continuesRow = span.start === this.#afterOutsider
    this.#afterOutsider = skipTrivia(text, text[span.end] === ';' ? span.end + 1 : span.end)
    this.strayBraces.delete(this.#afterOutsider)
    if (continuesRow) return
    if (text.startsWith('//', span.start)) return reportLineComment(span.start, false, this.reporter)
    this.reporter.report('css-outside-rule', span, { text: excerpt(text.slice(span.start, span.end)) })
    if (place === 'sheet') return
    // The rule's `}` has closed the at-rule, so it is the at-rule's own `}` that is left over.
    for (const brace of this.strayBraces) {
      if (brace < span.start) continue
      this.strayBraces.delete(brace)
      break
    }
  }

  #rule(node: Rule, { start, end }: Span, place: Place): StyleRule {
    const text = node.raws.selector?.raw ?? node.selector
    if (text === '') {
      // An extra `{` also leaves a block open, which has been reported.
      const isExtraBrace = !node.source!.end || isInOpenBlock(node)
      if (!isExtraBrace) this.reporter.report('css-missing-selector', { start, end: start + 1 })
    } else if (place === 'rule' && !isInOpenBlock(node)) {
      this.reporter.report('css-nesting', { start, end: start + text.length })
    }
    const selector = this.#selector(text, start, place)
    return { kind: 'rule', selector, nodes: this.lowerAll(node.nodes, 'rule'), start, end }
  }

  #selector(text: string, start: number, place: Place): SelectorPart[] {
    if (ONE_CLASS.test(text)) return [{ kind: 'class', name: text.slice(1), start, end: start + text.length }]
    const plain = this.takesShortPath && place !== 'keyframes' && lowerPlainSelector(text, start)
    if (plain) return plain
    const tokens = scanSelector(text, start)
    if (!checkSelector(tokens, place === 'rule', this.reporter)) return []
    return place === 'keyframes' ? lowerKeyframeSelector(tokens) : lowerSelector(tokens, place === 'rule')
  }

  #atRule(node: AtRule, span: Span, place: Place): StyleNode | undefined {
    const name = node.name.toLowerCase()
    const head = { start: span.start, end: span.start + 1 + name.length }
    const gap = node.raws.afterName ?? ''
    const text = node.raws.params?.raw ?? node.params
    const start = head.end + gap.length
    if (name === 'import' && place === 'sheet' && !node.nodes) {
      return lowerImport({ text, start }, span, this.references, this.reporter)
    }

    this.#checkAtRule(node, name, head, place)
    const written = name === 'scope' ? lowerScopePrelude(scanSelector(text, start)) : [tidy(text)]
    if (gap !== '') written.unshift(' ')
    const prelude = text === '' ? [] : written
    const nodes = node.nodes && this.lowerAll(node.nodes, placeInside(name, place))
    return { kind: 'at-rule', name, prelude, ...(nodes && { nodes }), ...span }
  }

  #checkAtRule(node: AtRule, name: string, head: Span, place: Place): void {
    const { reporter } = this
    const children = node.nodes?.filter((child) => child.type !== 'comment')
    if (name === '') reporter.report('css-invalid-at-rule', head, { form: '@name …' })
    else if (name === 'import' || name === 'charset') {
      if (children || !(isQuoted(node.params) || name === 'import')) {
        reporter.report('css-invalid-at-rule', head, { form: `@${name} "…";` })
      } else if (place === 'rule' || !isQuoted(node.params)) reporter.report('css-unsupported-at-rule', head, { name })
      else if (name === 'import') reporter.report('css-nested-import', head)
    } else if (WCSC_GROUPS.has(name) && !children) {
      reporter.report('css-invalid-at-rule', head, { form: `@${name} … { … }` })
    } else if (place === 'rule' && children) {
      if (!isInOpenBlock(node)) reporter.report('css-nesting', head)
    } else if (WCSC_GROUPS.has(name)) {
      // A block that the parser gave up on has no end, and may only seem empty.
      if (children!.length === 0 && node.source!.end) reporter.report('css-empty-at-rule', head, { name })
      else if (reporter.source.text[head.end] === '{') {
        reporter.report('css-invalid-at-rule', head, { form: `@${name} … { … }` })
      }
    } else if (
      !children?.every((child) => child.type === 'decl') ||
      findRefusedToken(scanSelector(`@${name} ${node.params}`, 0))
    ) {
      reporter.report('css-unsupported-at-rule', head, { name: excerpt(name) })
    }
  }
}

/** After a missing `}`, which has been reported, every later rule only seems to be nested. */
function isInOpenBlock({ parent }: ChildNode): boolean {
  for (let block = parent; block && block.type !== 'root'; block = block.parent as typeof parent) {
    if (!block.source!.end) return true
  }
  return false
}

function placeInside(name: string, place: Place): Place {
  if (KEYFRAMES.test(name)) return 'keyframes'
  if (place === 'rule') return 'rule'
  return WCSC_GROUPS.has(name) ? 'group' : 'descriptors'
}
