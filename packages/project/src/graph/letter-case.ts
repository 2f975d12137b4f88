// Finds a file whose path was written in the wrong letter case.
import { joinPaths, perObject } from '@minac/source'
import { kindOf } from '../files/host'
import type { SourceTree } from '../files/source-tree'

/** The keys by their lower-case form. Reversed, so that the first of several spellings wins. */
export const spellingsIn = perObject(
  (files: ReadonlyMap<string, unknown>) => new Map([...files.keys()].reverse().map((key) => [key.toLowerCase(), key])),
)

/** The real spelling of a path that differs from it in letter case alone. */
export function findInAnyCase(tree: SourceTree, path: string): string | undefined {
  const mount = tree.mountOf(path)
  let folder = mount?.npm.folder ?? joinPaths(tree.originOfOwn(''))
  const found = mount ? [mount.root] : []
  for (const written of joinPaths(path.slice(mount?.root.length)).split('/')) {
    const listing = tree.host.list(folder)
    if (!listing) return undefined
    const name = listing.has(written) ? written : spellingsIn(listing).get(written.toLowerCase())
    if (name === undefined) return undefined
    found.push(name)
    folder = joinPaths(folder, name)
  }
  return kindOf(tree.host, folder) === 'file' ? found.join('/') : undefined
}
