import { comparePaths, fileNameOf, folderOf, joinPaths, type Content } from '@minac/source'
import type { FolderEntry, Host } from './host'

/** Files in memory, over those of another host if one is given. */
export class MemoryHost implements Host {
  readonly depth: number
  private contents = new Map<string, string | Uint8Array>()
  private folders = new Map<string, Map<string, FolderEntry>>()
  private readonly listings = new Map<string, ReadonlyMap<string, FolderEntry> | undefined>()

  constructor(
    private readonly files: Record<string, string | Uint8Array>,
    private readonly beneath?: Host,
  ) {
    this.depth = beneath?.depth ?? 0
    this.index()
  }

  list(folder: string): ReadonlyMap<string, FolderEntry> | undefined {
    const [own, other] = [this.folders.get(folder), this.beneath?.list(folder)]
    if (!own) return other
    if (!this.listings.has(folder))
      this.listings.set(folder, new Map([...(other ?? []), ...own].sort(([a], [b]) => comparePaths(a, b))))
    return this.listings.get(folder)
  }

  read(file: string, maxBytes?: number): Content {
    return this.contents.get(file) ?? this.beneath?.read(file, maxBytes) ?? { unreadable: 'ENOENT' }
  }

  realPath(path: string): string {
    return this.beneath?.realPath(path) ?? path
  }

  forget(path: string): void {
    this.beneath?.forget(path)
    this.index()
  }

  findChanges(): string[] {
    const before = this.contents
    this.index()
    return [
      ...(this.beneath?.findChanges() ?? []),
      ...[...before.keys()].filter((file) => before.get(file) !== this.contents.get(file)),
    ]
  }

  private index(): void {
    this.contents = new Map(
      Object.entries(this.files).map(([file, content]) => [joinPaths(file.replaceAll('\\', '/')), content]),
    )
    this.folders = new Map([['', new Map()]])
    this.listings.clear()
    for (const file of this.contents.keys()) {
      for (let path = file; path !== ''; path = folderOf(path)) {
        const entries = this.folders.get(folderOf(path)) ?? new Map<string, FolderEntry>()
        entries.set(fileNameOf(path), { kind: path === file ? 'file' : 'folder', isLink: false })
        this.folders.set(folderOf(path), entries)
      }
    }
  }
}
