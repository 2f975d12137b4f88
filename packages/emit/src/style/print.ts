// Prints a style sheet as the CSS of a browser.
import { findStyleNode, isHostRule, isUnscoped } from '@minac/ir'
import type { LocalUrl, SelectorPart, StyleImport, StyleNode, ValuePart } from '@minac/ir'
import { withoutExtension, type Span } from '@minac/source'

/** Takes the printed text, and decides what stands at the points that are not text. */
export interface CssSink {
  /** A rule or a declaration starts here. */
  node(span: Span): void
  text(text: string): void
  classPrefix(): void
  rpx(amount: number): void
  /** `isConditional` is set for an import inside an at-rule. */
  import(node: StyleImport, isConditional: boolean): void
}

/** A sheet is printed in two sections, because its lone `:host` rules go before every other sheet. */
export type Section = 'host' | 'body'

/** They name their elements differently: gwx adds `wx-`, and glass-easel keeps the tags of the template. */
export type Framework = 'gwx' | 'glass-easel'

const NEEDS_QUOTES = /[\s"'()\\]/

export function hasHostRules(nodes: readonly StyleNode[]): boolean {
  return nodes.some((node) => isHostRule(node) || (node.kind === 'at-rule' && hasHostRules(node.nodes ?? [])))
}

/** The first tag, id or attribute selector. */
export function findUnscopedSelector(nodes: readonly StyleNode[]): string | undefined {
  const rule = findStyleNode(nodes, (node) => node.kind === 'rule' && node.selector.some(isUnscoped))
  const part = rule?.kind === 'rule' ? rule.selector.find(isUnscoped) : undefined
  if (!part) return undefined
  if (part.kind === 'attribute') return part.text
  return part.kind === 'id' ? `#${part.name}` : part.name
}

export class CssPrinter {
  constructor(
    private readonly path: string,
    private readonly sink: CssSink,
    private readonly framework: Framework = 'gwx',
  ) {}

  print(nodes: readonly StyleNode[], section: Section, isNested = false): void {
    const { sink } = this
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index]!
      const isInSection = section === 'host' ? hasHostRules([node]) : !isHostRule(node)
      if (!isInSection) continue
      if (node.kind !== 'import') sink.node(node)
      switch (node.kind) {
        case 'declaration':
        case 'run':
          if (node.kind === 'declaration') sink.text(node.value ? `${node.property}:` : node.property)
          this.#value(node.kind === 'run' ? node.parts : (node.value ?? []))
          if (index < nodes.length - 1) sink.text(';')
          break
        case 'rule':
          this.#selector(node.selector)
          this.#block(node.nodes, 'body')
          break
        case 'at-rule':
          sink.text(`@${node.name}`)
          this.#selector(node.prelude)
          if (node.nodes) this.#block(node.nodes, section)
          else sink.text(';')
          break
        case 'import':
          sink.import(node, isNested)
      }
    }
  }

  #block(nodes: readonly StyleNode[], section: Section): void {
    this.sink.text('{')
    this.print(nodes, section, true)
    this.sink.text('}')
  }

  #value(parts: readonly ValuePart[]): void {
    const { sink } = this
    for (const part of parts) {
      if (typeof part === 'string') sink.text(part)
      else if (part.kind === 'rpx') sink.rpx(part.amount)
      else sink.text(printUrl(part))
    }
  }

  #selector(parts: readonly SelectorPart[]): void {
    const { sink } = this
    for (const part of parts) {
      if (typeof part === 'string') sink.text(part)
      else if (part.kind === 'class') {
        sink.text('.')
        // On glass-easel, an isolated component's elements have only prefixed classes, so a bare one matches nothing.
        if (!part.isVerbatim || this.framework === 'glass-easel') sink.classPrefix()
        sink.text(part.name)
      } else if (part.kind === 'host') {
        this.#selector(part.condition)
        if (this.framework === 'glass-easel') sink.text(`[wx-host="${scopeNameOf(this.path)}"]`)
        else sink.text(`[is="${withoutExtension(this.path).replace(/["\\]/g, '\\$&')}"]`)
      } else if (part.kind === 'attribute') sink.text(part.text)
      else if (part.kind === 'id') sink.text(`#${part.name}`)
      else sink.text(this.framework === 'gwx' && !part.isVerbatim ? elementName(part.name) : part.name)
    }
  }
}

/** The style scope of the component that a file belongs to. glass-easel puts it, and `--`, before each class. */
export function scopeNameOf(path: string): string {
  const base = withoutExtension(path)
  let hash = 0
  for (let i = 0; i < base.length; i++) hash = (Math.imul(hash, 31) + base.charCodeAt(i)) >>> 0
  const name = base
    .replace(/\/index$/, '')
    .split('/')
    .at(-1)!
  return `${name.replace(/[^\w-]|^[\d-]+/g, '') || 'c'}-${hash.toString(36)}`
}

function elementName(tag: string): string {
  if (tag.toLowerCase() === 'page') return 'body'
  return tag.startsWith('wx-') ? tag : `wx-${tag}`
}

/** wcsc drops the quotes of a local address; so do we, where that keeps its meaning. */
function printUrl({ text, address }: LocalUrl): string {
  return text.startsWith('url') && !NEEDS_QUOTES.test(address) ? `url(${address})` : text
}
