import { lazy, perObject, type SourceFile } from '@minac/source'
import { isJson, parseTree } from './tree'

const REQUEST = /(?<![\w$.])(?:from|import|require(?:\.async)?\s*\()\s*["'`]([^"'`\n]+)["'`]/g
const UNSEEN_CODE = /\brequirePlugin\s*\(|\brequire\s*\(\s*[^"'`\s)]/
const REPLACED_CONSTRUCTOR =
  /(?<!(?:var|let|const)\s+|[\w$])(?:Page|Component)(?:["']\])?\s*=(?![=>])|defineProperty\([^,]+,\s*["'](?:Page|Component)["']/
const OTHER_RECEIVER = /\.setData\b(?<!\b_*(?:this|that|self)\d*\.setData)|\bgetCurrentPages\b/
const ASSIGNED_MEMBER = /[."']([\w$]+)(?:["']\])?\s*=(?!=)/g
/** `'on' + name` and `` `${name}Change` `` make names that stand nowhere in full. */
const NAME_START = /["']([A-Za-z_][\w-]+)["']\s*(?:\+|\.concat\()|`([A-Za-z_][\w-]+)\$\{/g
const NAME_END = /\+\s*["']([\w-]{3,})["']|\}([\w-]{3,})`/g

function escape(word: string): string {
  return word.replace(/[^\w]/g, '\\$&')
}

/** A JavaScript or TypeScript file. Most are only ever searched, which is much faster than parsing them. */
export class Script {
  readonly tree = lazy(() => parseTree(this.source))
  readonly maySetOthersData = lazy(() => OTHER_RECEIVER.test(this.source.text))
  readonly requests = lazy(() => (isJson(this.source) ? [] : this.matchesOf(REQUEST)))
  readonly loadsUnseenCode = lazy(() => UNSEEN_CODE.test(this.source.text))
  readonly replacesConstructor = lazy(() => REPLACED_CONSTRUCTOR.test(this.source.text))
  private readonly assigned = lazy(() => new Set(this.matchesOf(ASSIGNED_MEMBER)))
  private readonly nameStarts = lazy(() => this.matchesOf(NAME_START))
  private readonly nameEnds = lazy(() => this.matchesOf(NAME_END))

  constructor(readonly source: SourceFile) {}

  mentions(word: string): boolean {
    return this.source.text.includes(word) && new RegExp(`(?<![\\w$])${escape(word)}(?![\\w$])`).test(this.source.text)
  }

  /** Whether it has `something.word = …`. */
  assigns(word: string): boolean {
    return this.assigned().has(word)
  }

  mayCompose(word: string): boolean {
    return (
      this.nameStarts().some((part) => word.startsWith(part)) || this.nameEnds().some((part) => word.endsWith(part))
    )
  }

  /** The comment that stands on the lines just above `offset`, without its marks. */
  commentAbove(offset: number): string | undefined {
    const { text } = this.source
    const comment = this.tree()?.comments.findLast(({ end }) => end! <= offset)
    if (!comment || !/^\s*(\w+ )*$/.test(text.slice(comment.end, offset))) return undefined
    const isAdjacent = this.source.positionAt(offset).line - comment.loc!.end.line <= 1
    // A comment at the end of a line speaks of that line.
    const startsItsLine = text.slice(comment.start! - comment.loc!.start.column, comment.start).trim() === ''
    return isAdjacent && startsItsLine ? comment.value.replace(/^[ \t]*\*+ ?/gm, '').trim() : undefined
  }

  private matchesOf(pattern: RegExp): string[] {
    return [...new Set(Array.from(this.source.text.matchAll(pattern), (match) => match[1] ?? match[2]!))]
  }
}

export const scriptOf = perObject((source: SourceFile) => new Script(source))
