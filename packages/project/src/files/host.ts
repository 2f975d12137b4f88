import { fileNameOf, folderOf, type Content } from '@minac/source'

export type EntryKind = 'file' | 'folder'

export interface FolderEntry {
  kind: EntryKind
  isLink: boolean
}

/** All reading goes through this. Paths are POSIX, from the project folder; `..` leads to hoisted npm packages. */
export interface Host {
  /** Undefined where there is no such folder. */
  list(folder: string): ReadonlyMap<string, FolderEntry> | undefined
  /** A file over `maxBytes` is not read. */
  read(file: string, maxBytes?: number): Content
  /** The path with every link followed. */
  realPath(path: string): string
  /** How many folders lie above the project's. */
  readonly depth: number
  /** Forgets what it knows of a file or folder that has changed. */
  forget(path: string): void
  /** Forgets every listing, and gives the files that have changed since they were read. */
  findChanges(): string[]
}

/** Goes by the listings of the folders above it, so that letter case counts on every system. */
export function kindOf(host: Host, path: string): EntryKind | undefined {
  const folder = folderOf(path)
  const name = fileNameOf(path)
  if (name === '' || name === '..') return host.list(path) && 'folder'
  return kindOf(host, folder) === 'folder' ? host.list(folder)?.get(name)?.kind : undefined
}

/** Every file below `folder`, sorted, as paths from it. A linked folder is entered once, so loops end. */
export function listFiles(host: Host, folder: string, entersFolder: (path: string, name: string) => boolean): string[] {
  const files: string[] = []
  const base = folder && `${folder}/`
  const entered = new Set<string>()
  const visit = (prefix: string): void => {
    for (const [name, { kind, isLink }] of host.list((base + prefix).replace(/\/$/, '')) ?? []) {
      const path = prefix + name
      if (kind === 'file') files.push(path)
      else if (entersFolder(path, name) && (!isLink || isNewTarget(path))) visit(`${path}/`)
    }
  }
  const isNewTarget = (path: string): boolean => {
    const target = host.realPath(base + path)
    const holdsLink = `${host.realPath(folderOf(base + path))}/`.startsWith(target && `${target}/`)
    return !holdsLink && !/^(\.\.\/)*\.\.$/.test(target) && !entered.has(target) && !!entered.add(target)
  }
  visit('')
  return files.sort()
}
