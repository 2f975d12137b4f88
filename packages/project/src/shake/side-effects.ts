// The `sideEffects` field of a package's manifest.
import { joinPaths } from '@minac/source'
import picomatch from 'picomatch/posix'
import type { Location } from '../files/open'
import type { SourceTree } from '../files/source-tree'

/** Whether a file must run even if nothing that it exports is used. */
export function hasSideEffects(tree: SourceTree, { path, origin }: Location): boolean {
  const npm = tree.mountOf(path)?.npm
  const declared = npm?.isPlain ? npm.manifest.sideEffects : true
  if (!Array.isArray(declared)) return declared !== false
  const file = origin.slice(npm!.folder.length + 1)
  return declared.some((glob) => {
    if (typeof glob !== 'string' || joinPaths(glob) === '') return true
    // As in webpack, a glob with no `/` matches at any depth.
    return picomatch.isMatch(file, glob.includes('/') ? joinPaths(glob) : `**/${glob}`, { dot: true })
  })
}
