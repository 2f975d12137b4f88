import { comparePaths, fileNameOf, folderOf } from '@minac/source'
import type { FileRead, FileSystem, FolderEntry, Listing } from './file-system'
import { normalizePath } from './paths'

/** Files in memory, over those of another file system if one is given. */
export class MemoryFiles implements FileSystem {
  readonly depth: number
  private files = new Map<string, FileRead>()
  private folders = new Map<string, Map<string, FolderEntry>>()
  private versions = 0

  constructor(
    private readonly contents: Record<string, string | Uint8Array>,
    private readonly beneath?: FileSystem,
  ) {
    this.depth = beneath?.depth ?? 0
    this.refresh()
  }

  list(folder: string): Listing | undefined {
    const [own, other] = [this.folders.get(folder), this.beneath?.list(folder)]
    return own ? new Map([...(other ?? []), ...own].sort(([a], [b]) => comparePaths(a, b))) : other
  }

  read(file: string, maxBytes: number): FileRead {
    return (
      this.files.get(file) ?? this.beneath?.read(file, maxBytes) ?? { content: { unreadable: 'ENOENT' }, stamp: '' }
    )
  }

  stampOf(file: string): string {
    return this.files.get(file)?.stamp ?? this.beneath?.stampOf(file) ?? ''
  }

  realPath(path: string): string {
    return this.beneath?.realPath(path) ?? path
  }

  /** Reads the caller's object again. */
  refresh(): void {
    const before = this.files
    this.files = new Map()
    this.folders = new Map([['', new Map()]])
    for (const [name, content] of Object.entries(this.contents)) {
      const file = normalizePath(name)
      const known = before.get(file)
      this.files.set(file, known?.content === content ? known : { content, stamp: `memory ${++this.versions}` })
      for (let path = file; path !== ''; path = folderOf(path)) {
        const entries = this.folders.get(folderOf(path)) ?? new Map<string, FolderEntry>()
        entries.set(fileNameOf(path), { kind: path === file ? 'file' : 'folder', isLink: false })
        this.folders.set(folderOf(path), entries)
      }
    }
  }
}
