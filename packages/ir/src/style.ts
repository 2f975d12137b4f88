import type { Span } from '@minac/source'
import type { Reference } from './reference'

/** One WXSS file. Its text holds no comments, and runs of white space are folded. */
export interface StyleSheet {
  references: Reference[]
  nodes: StyleNode[]
}

export type StyleNode = StyleRule | StyleAtRule | StyleDeclaration | DeclarationRun | StyleImport

export interface StyleRule extends Span {
  kind: 'rule'
  /** The whole list, with its commas. A keyframe's selector is plain text. */
  selector: SelectorPart[]
  nodes: StyleNode[]
}

export interface StyleAtRule extends Span {
  kind: 'at-rule'
  /** Without the `@`. */
  name: string
  /** What follows the name, with the space between them if there is one. Plain text, except in `@scope`. */
  prelude: SelectorPart[]
  /** Absent where the rule ends in a semicolon. */
  nodes?: StyleNode[]
}

export interface StyleDeclaration extends Span {
  kind: 'declaration'
  property: string
  /** With its `!important`. Absent where the colon is, which WeChat passes on. wcsc needs a `;` after an empty one. */
  value?: ValuePart[]
}

/**
 * Declarations in a rule that have no fault and no `url()`, as one text with no `;` at its end. Only the short path
 * makes these: a source map, or a pass that reads properties or values, needs a sheet from the long path.
 */
export interface DeclarationRun extends Span {
  kind: 'run'
  parts: (string | RpxLength)[]
}

/** Stands for another sheet. `@import "a" print` becomes an import inside an `@media` rule. */
export interface StyleImport extends Span {
  kind: 'import'
  /** An index into the sheet's `references`. */
  reference: number
}

/** Plain text, or a point that a back end rewrites or a lint looks for. */
export type SelectorPart = string | NameSelector | AttributeSelector | HostSelector

export interface NameSelector extends Span {
  kind: 'class' | 'id' | 'tag'
  /** As written, without `.` or `#`. */
  name: string
  /** Set where wcsc gives a class no prefix and a tag no `wx-`, as in `#a.b` and `:is(div)`. */
  isVerbatim?: true
}

export interface AttributeSelector extends Span {
  kind: 'attribute'
  /** With its square brackets. */
  text: string
}

/** `:host` or `:host(condition)` as a rule's whole selector. In a longer selector it is plain text. */
export interface HostSelector extends Span {
  kind: 'host'
  condition: SelectorPart[]
}

export type ValuePart = string | RpxLength | LocalUrl

export interface RpxLength {
  kind: 'rpx'
  amount: number
}

/** A `url()` that names a file, which WeChat does not load from a style sheet. */
export interface LocalUrl extends Span {
  kind: 'url'
  /** The whole `url(…)`, as written. */
  text: string
  /** Without quotes. */
  address: string
}

const SIGILS = { class: '.', id: '#', tag: '' }

/** As it was written, less comments and spare white space. */
export function selectorText(parts: SelectorPart[]): string {
  const textOf = (part: SelectorPart): string => {
    if (typeof part === 'string') return part
    if (part.kind === 'host') return part.condition.length > 0 ? `:host(${selectorText(part.condition)})` : ':host'
    return part.kind === 'attribute' ? part.text : SIGILS[part.kind] + part.name
  }
  return parts.map(textOf).join('')
}

/** Whether the rule styles the component's own element. */
export function isHostRule(node: StyleNode): boolean {
  if (node.kind !== 'rule') return false
  const first = node.selector[0]
  return typeof first === 'object' && first.kind === 'host'
}

/** The first node that passes `test`, in reading order and at any depth. */
export function findStyleNode(nodes: readonly StyleNode[], test: (node: StyleNode) => boolean): StyleNode | undefined {
  for (const node of nodes) {
    if (test(node)) return node
    const found = (node.kind === 'rule' || node.kind === 'at-rule') && node.nodes && findStyleNode(node.nodes, test)
    if (found) return found
  }
  return undefined
}

export function walkStyles(nodes: readonly StyleNode[], visit: (node: StyleNode) => void): void {
  findStyleNode(nodes, (node) => {
    visit(node)
    return false
  })
}

/** The classes, ids, tags and attributes that a sheet names, in reading order, each with its rule. */
export function namesInSheet({ nodes }: StyleSheet): [NameSelector | AttributeSelector, StyleRule][] {
  const names: [NameSelector | AttributeSelector, StyleRule][] = []
  walkStyles(nodes, (rule) => {
    if (rule.kind !== 'rule') return
    const parts = rule.selector.flatMap((part) =>
      typeof part === 'object' && part.kind === 'host' ? part.condition : part,
    )
    for (const part of parts) if (typeof part === 'object' && part.kind !== 'host') names.push([part, rule])
  })
  return names
}

/** A tag, id or attribute selector. These reach outside a component, so WeChat forbids them there. */
export function isUnscoped(part: SelectorPart): part is (NameSelector & { kind: 'id' | 'tag' }) | AttributeSelector {
  return typeof part === 'object' && part.kind !== 'class' && part.kind !== 'host'
}
