import { insertion, LIMITS, type Reporter, type Span } from '@minac/source'
import { Abandoned } from '@minac/syntax'
import type { WxmlElement, WxmlNode } from '../syntax-tree'

/** To guess that an end tag is misspelt takes a search of the whole file, so it stops after this many errors. */
const MAX_GUESSES = 20

function nameSpanOf({ start, tag }: WxmlElement): Span {
  return { start, end: start + tag.length + 1 }
}

/** Nests tags into a tree. An explicit stack lets it recover from a wrong end tag with one message. */
export class TreeBuilder {
  private readonly roots: WxmlNode[] = []
  private readonly open: WxmlElement[] = []
  /** Elements that were reported as unclosed; an end tag that comes for one later is the same mistake. */
  private readonly closedEarly = new Set<string>()
  private lastAbandoned?: WxmlElement

  /** `brokenTags` are the offsets of tags with a reported fault. Wrong nesting round one is the same mistake. */
  constructor(
    private readonly reporter: Reporter,
    private readonly brokenTags: readonly number[],
  ) {}

  add(node: WxmlNode): void {
    const siblings = this.open.at(-1)?.children ?? this.roots
    siblings.push(node)
  }

  openElement(element: WxmlElement): void {
    this.add(element)
    this.open.push(element)
    if (this.open.length <= LIMITS.markupNesting) return
    this.reporter.report('nested-too-deeply', nameSpanOf(element), { construct: 'markup', limit: LIMITS.markupNesting })
    throw new Abandoned()
  }

  /** An empty `tag` is an end tag whose fault has been reported: it closes whatever is open. */
  closeElement(tag: string, span: Span): void {
    const innermost = this.open.at(-1)
    if (innermost && (innermost.tag === tag || tag === '')) return this.pop(span.end)
    const match = this.open.findLast((element) => element.tag === tag)
    if (match) {
      while (this.open.at(-1) !== match) this.abandonInnermost(span.start)
      // The start tag inside may be this one misspelt. Then a later end tag of this name is left over.
      this.closedEarly.add(tag)
      this.pop(span.end)
    } else if (this.closedEarly.has(tag)) this.closedEarly.delete(tag)
    else if (tag !== '') this.closeUnmatched(tag, span, innermost)
  }

  finish(end: number, quietly: boolean): WxmlNode[] {
    while (this.open.length > 0) {
      if (quietly) this.pop(end)
      else this.abandonInnermost(end)
    }
    return this.roots
  }

  private closeUnmatched(tag: string, span: Span, innermost: WxmlElement | undefined): void {
    const endsLater = (name: string): boolean => {
      // Where the file has as many of these end tags as start tags, this one is not a misspelling of that name.
      const count = (pattern: string): number => this.reporter.source.text.split(pattern).length
      return count(`</${name}>`) >= count(`<${name} `) + count(`<${name}>`) - 1
    }
    // This may be the end of an element whose start tag was lost.
    if (this.hasBrokenTag(0, span.start)) return
    if (innermost?.tag.toLowerCase() === tag.toLowerCase()) {
      this.reporter.report('end-tag-case', span, { tag: innermost.tag })
      this.pop(span.end)
    } else if (innermost && this.reporter.errorCount < MAX_GUESSES && !endsLater(innermost.tag)) {
      this.reporter.report('mismatched-end-tag', span, { expected: innermost.tag, tag })
      this.pop(span.end)
    } else this.reporter.report('stray-end-tag', span, { tag })
  }

  private abandonInnermost(end: number): void {
    const element = this.open.at(-1)!
    const isSameMistake = this.hasBrokenTag(element.start, end) || this.holdsOwnEndTag(element)
    if (!isSameMistake) this.reportUnclosed(element, end)
    this.lastAbandoned = element
    this.closedEarly.add(element.tag)
    this.pop(end)
  }

  private reportUnclosed(element: WxmlElement, end: number): void {
    const { tag, start, attributes } = element
    const { text } = this.reporter.source
    const close = text.indexOf('>', attributes.at(-1)?.end ?? start)
    const mends = [
      insertion(start + text.slice(start, end).trimEnd().length, `</${tag}>`),
      { ...insertion(close, ' /'), title: 'End the start tag with `/>`' },
    ]
    this.reporter.report('unclosed-element', nameSpanOf(element), { tag, mends })
  }

  private hasBrokenTag(start: number, end: number): boolean {
    return this.brokenTags.some((offset) => offset >= start && offset < end)
  }

  /** In `<a id="b">text<a>`, the second tag lacks its `/`. It has been reported, and the first is not at fault. */
  private holdsOwnEndTag({ tag, children }: WxmlElement): boolean {
    const inner = this.lastAbandoned
    return inner !== undefined && inner === children.at(-1) && inner.tag === tag && inner.attributes.length === 0
  }

  private pop(end: number): void {
    this.open.pop()!.end = end
  }
}
