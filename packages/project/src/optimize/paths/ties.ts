// What a move must not change: the paths that code holds as plain text, which the build cannot rewrite.
import { isNpmPath } from '../../files/paths'

export class Ties {
  private readonly partners = new Map<string, Set<string>>()
  private readonly pinned = new Set<string>()

  /** The file stays where it is. */
  pin(path: string): void {
    this.pinned.add(path)
  }

  isPinned(path: string): boolean {
    return this.pinned.has(path)
  }

  /** One file finds the other by a relative path, so they move together or not at all. */
  add(a: string, b: string): void {
    // npm packages and the project's own files go to different folders.
    if (isNpmPath(a) !== isNpmPath(b)) this.pinned.add(a).add(b)
    this.partners.set(a, (this.partners.get(a) ?? new Set<string>()).add(b))
    this.partners.set(b, (this.partners.get(b) ?? new Set<string>()).add(a))
  }

  of(path: string): Iterable<string> {
    return this.partners.get(path) ?? []
  }
}
