// The project's own files, indexed on first use, so that a look into one folder does not pass over all of them.
import { lazy, PathIndex } from '@minac/source'
import type { SourceTree } from '../files/source-tree'

export class OwnFiles {
  /** As they are named on the disk. */
  readonly onDisk = lazy(() => new PathIndex(this.tree.ownFiles))
  /** As references name them: `a.js` for `a.ts`. */
  readonly logical = lazy(() => new PathIndex(this.tree.ownFiles.map((file) => this.tree.logicalPathOf(file))))

  constructor(private readonly tree: SourceTree) {}
}
