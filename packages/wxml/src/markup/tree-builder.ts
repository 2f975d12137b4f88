import { LIMITS, type Reporter, type Span } from '@minac/source'
import { Abandoned } from '@minac/syntax'
import type { WxmlElement, WxmlNode } from '../syntax-tree'

function nameSpanOf({ start, tag }: WxmlElement): Span {
  return { start, end: start + tag.length + 1 }
}

/** Nests tags into a tree. An explicit stack lets it recover from a wrong end tag with one message. */
export class TreeBuilder {
  readonly roots: WxmlNode[] = []
  private readonly open: WxmlElement[] = []
  /** Elements that were reported as unclosed; an end tag that comes for one later is the same mistake. */
  private readonly closedEarly = new Set<string>()

  constructor(private readonly reporter: Reporter) {}

  add(node: WxmlNode): void {
    ;(this.open.at(-1)?.children ?? this.roots).push(node)
  }

  openElement(element: WxmlElement): void {
    this.add(element)
    if (this.open.push(element) <= LIMITS.markupNesting) return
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
      this.pop(span.end)
    } else if (tag !== '' && !this.closedEarly.delete(tag)) this.closeUnmatched(tag, span, innermost)
  }

  finish(end: number, quietly: boolean): void {
    while (this.open.length > 0) {
      if (quietly) this.pop(end)
      else this.abandonInnermost(end)
    }
  }

  private closeUnmatched(tag: string, span: Span, innermost: WxmlElement | undefined): void {
    const endsLater = (name: string): boolean => {
      // Where the file has as many of these end tags as start tags, this one is not a misspelling of that name.
      const count = (pattern: string): number => this.reporter.source.text.split(pattern).length
      return count(`</${name}>`) >= count(`<${name} `) + count(`<${name}>`) - 1
    }
    if (innermost?.tag.toLowerCase() === tag.toLowerCase()) {
      this.reporter.report('end-tag-case', span, { tag: innermost.tag })
      this.pop(span.end)
    } else if (innermost && this.reporter.errorCount < 20 && !endsLater(innermost.tag)) {
      this.reporter.report('mismatched-end-tag', span, { expected: innermost.tag, tag })
      this.pop(span.end)
    } else this.reporter.report('stray-end-tag', span, { tag })
  }

  private abandonInnermost(end: number): void {
    const element = this.open.at(-1)!
    this.reporter.report('unclosed-element', nameSpanOf(element), { tag: element.tag })
    this.closedEarly.add(element.tag)
    this.pop(end)
  }

  private pop(end: number): void {
    this.open.pop()!.end = end
  }
}
