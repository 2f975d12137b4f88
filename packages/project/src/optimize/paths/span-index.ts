import { countLeading, type Span } from '@minac/source'

/** Tells whether a span lies inside one of many, without a look at each. */
export class SpanIndex {
  /** In order, and none inside another. */
  private readonly outermost: Span[] = []

  constructor(spans: readonly Span[]) {
    for (const span of spans.toSorted((a, b) => a.start - b.start)) {
      const last = this.outermost.at(-1)
      if (!last || span.end > last.end) this.outermost.push(span)
    }
  }

  covers({ start, end }: Span): boolean {
    const nearest = this.outermost[countLeading(this.outermost, (span) => span.start <= start) - 1]
    return nearest !== undefined && end <= nearest.end
  }
}
