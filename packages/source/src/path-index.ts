import { countLeading } from './lists'
import { comparePaths } from './paths'

/** Finds the paths that start with a given text, without a look at all the others. */
export class PathIndex {
  private readonly sorted: string[]

  constructor(paths: Iterable<string>) {
    this.sorted = [...paths].sort(comparePaths)
  }

  /** In the order of `comparePaths`. */
  startingWith(prefix: string): string[] {
    const found: string[] = []
    for (let at = this.firstFrom(prefix); this.sorted[at]?.startsWith(prefix); at++) found.push(this.sorted[at]!)
    return found
  }

  hasAnyStartingWith(prefix: string): boolean {
    return this.sorted[this.firstFrom(prefix)]?.startsWith(prefix) ?? false
  }

  /** The position of the first path that does not sort before `text`. */
  private firstFrom(text: string): number {
    return countLeading(this.sorted, (path) => path < text)
  }
}
