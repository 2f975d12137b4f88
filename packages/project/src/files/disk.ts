import fs from 'node:fs'
import path from 'node:path'
import { comparePaths } from '@minac/source'
import type { FileRead, FileSystem, FolderEntry, Listing } from './file-system'

/** The clock of a file system moves in steps, of up to about this long. */
const CLOCK_STEP_MILLISECONDS = 20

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

/** The path with every link followed, as far as it exists. */
export function realPathOf(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync.native(file)
  const folder = path.dirname(file)
  return folder === file ? file : path.join(realPathOf(folder), path.basename(file))
}

export class Disk implements FileSystem {
  readonly depth: number
  readonly realRoot: string

  constructor(root: string) {
    this.realRoot = realPathOf(root)
    this.depth = this.realRoot.split(path.sep).filter(Boolean).length - (path.sep === '/' ? 0 : 1)
  }

  list(name: string): Listing | undefined {
    const folder = this.locate(name)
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

  read(file: string, maxBytes: number): FileRead {
    let descriptor: number | undefined
    try {
      descriptor = fs.openSync(this.locate(file), 'r')
      const stats = fs.fstatSync(descriptor)
      const { size } = stats
      const stamp = stampOf(stats)
      if (size > maxBytes) return { content: { tooLarge: true }, stamp }
      const isFresh = Math.abs(Date.now() - stats.ctimeMs) < CLOCK_STEP_MILLISECONDS
      const bytes = Buffer.allocUnsafe(size)
      let filled = 0
      for (let count = 1; count > 0 && filled < size; filled += count) {
        count = fs.readSync(descriptor, bytes, filled, size - filled, filled)
      }
      return { content: filled < size ? bytes.subarray(0, filled) : bytes, stamp, isFresh }
    } catch (error) {
      return { content: { unreadable: errorCodeOf(error) }, stamp: this.stampOf(file) }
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

  stampOf(file: string): string {
    return stampOf(this.follow(this.locate(file)))
  }

  private locate(file: string): string {
    return file.startsWith('..') || path.isAbsolute(file)
      ? path.resolve(this.realRoot, file)
      : `${this.realRoot}/${file}`
  }

  private follow(link: string): fs.Stats | undefined {
    try {
      return fs.statSync(link)
    } catch {
      return undefined
    }
  }
}
