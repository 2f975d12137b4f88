// DIR/.minac, which holds the cache and the usual output folders.
import fs from 'node:fs'
import path from 'node:path'

export function ownFolderOf(root: string): string {
  return path.join(root, '.minac')
}

/** To be called after writing to `folder`. A .gitignore that is there already is left as it is. */
export function keepOutOfGit(root: string, folder: string): void {
  const own = ownFolderOf(root)
  if (!folder.startsWith(own + path.sep)) return
  try {
    fs.writeFileSync(path.join(own, '.gitignore'), '*\n', { flag: 'wx' })
  } catch {
    // It exists, or cannot be written. A build needs it in neither case.
  }
}
