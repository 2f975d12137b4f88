import fs from 'node:fs'
import path from 'node:path'
import { comparePaths, folderOf, type Content } from '@minac/source'
import type { FolderEntry, Host } from './host'

export function toPosix(file: string): string {
  return file.replaceAll(path.sep, '/')
}

export function errorCodeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? String(error)
}

/** Changes whenever the file does. */
export function stampOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : ''
}

/** Reads the disk, and remembers each folder's listing until it is told of a change. */
export class DiskHost implements Host {
  readonly depth: number
  private readonly listings = new Map<string, Map<string, FolderEntry> | undefined>()
  private readonly stamps = new Map<string, string>()
  readonly realRoot: string

  constructor(root: string) {
    this.realRoot = fs.existsSync(root) ? fs.realpathSync.native(root) : root
    this.depth = this.realRoot.split(path.sep).filter(Boolean).length - (path.sep === '/' ? 0 : 1)
  }

  list(folder: string): Map<string, FolderEntry> | undefined {
    if (!this.listings.has(folder)) this.listings.set(folder, this.readFolder(this.locate(folder)))
    return this.listings.get(folder)
  }

  read(file: string, maxBytes = Infinity): Content {
    let descriptor: number | undefined
    try {
      descriptor = fs.openSync(this.locate(file), 'r')
      const stats = fs.fstatSync(descriptor)
      const { size } = stats
      this.stamps.set(file, stampOf(stats))
      if (size > maxBytes) return { tooLarge: true }
      const bytes = Buffer.allocUnsafe(size)
      let filled = 0
      for (let count = 1; count > 0 && filled < size; filled += count) {
        count = fs.readSync(descriptor, bytes, filled, size - filled, filled)
      }
      return filled < size ? bytes.subarray(0, filled) : bytes
    } catch (error) {
      this.stamps.set(file, '')
      return { unreadable: errorCodeOf(error) }
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor)
    }
  }

  realPath(file: string): string {
    try {
      return toPosix(path.relative(this.realRoot, fs.realpathSync.native(this.locate(file))))
    } catch {
      return file
    }
  }

  forget(path: string): void {
    for (const folder of this.listings.keys())
      if (path === '' || `${folder}/`.startsWith(`${path}/`)) this.listings.delete(folder)
    for (let folder = path; folder !== '';) this.listings.delete((folder = folderOf(folder)))
  }

  findChanges(): string[] {
    this.listings.clear()
    const changed = [...this.stamps].filter(([file, stamp]) => stampOf(this.follow(this.locate(file))) !== stamp)
    return changed.map(([file]) => file).filter((file) => this.stamps.delete(file))
  }

  private locate(file: string): string {
    return file.startsWith('..') || path.isAbsolute(file)
      ? path.resolve(this.realRoot, file)
      : `${this.realRoot}/${file}`
  }

  private readFolder(folder: string): Map<string, FolderEntry> | undefined {
    let entries: fs.Dirent[]
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true })
    } catch {
      return undefined
    }
    const listing = new Map<string, FolderEntry>()
    for (const entry of entries.sort((a, b) => comparePaths(a.name, b.name))) {
      const isLink = entry.isSymbolicLink()
      const target = isLink ? this.follow(path.join(folder, entry.name)) : entry
      // Pipes, devices and broken links are no sources, and reading one could hang.
      if (target?.isFile()) listing.set(entry.name, { kind: 'file', isLink })
      else if (target?.isDirectory()) listing.set(entry.name, { kind: 'folder', isLink })
    }
    return listing
  }

  private follow(link: string): fs.Stats | undefined {
    try {
      return fs.statSync(link)
    } catch {
      return undefined
    }
  }
}
