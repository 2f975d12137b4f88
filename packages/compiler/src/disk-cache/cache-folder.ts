// The files of DIR/.minac/cache. Each is disposable: whatever is wrong with one, it counts as absent.
import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'
import { crc32 } from 'node:zlib'
import type { ResolvedOptions } from '../options/resolve'
import { hashOf } from '../output/ledger'
import { keepOutOfGit, ownFolderOf } from '../output/own-folder'

/** A hash of minac's own sources, which changes with every version. */
declare const COMPILER_ID: string

const CHECKSUM_BYTES = 4
const MOST_FILES = 16
const MOST_BYTES = 256 * 1024 * 1024
const FILE_NAME = /^[\w-]{27}\.(results|build)$/

export type CacheFile = 'results' | 'build'

/**
 * The options that results depend on. Where the project lies is not among them, so a cache can be restored elsewhere.
 * Nor are the variables: in CI one of them often names the commit, so each script records those that it uses.
 */
function keyOf(options: ResolvedOptions): string {
  const { root, outDir, write, files, onProgress, cache, environment, warnsOfLeftOut, ...relevant } = options
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is not bundled, so its version is not ours
  const { version } = require('esbuild/package.json') as { version: string }
  const sorted = Object.entries(relevant).sort(([a], [b]) => (a < b ? -1 : 1))
  return hashOf(JSON.stringify([COMPILER_ID, version, sorted]))
}

export class CacheFolder {
  private readonly root: string
  private readonly folder: string
  private readonly key: string

  constructor(options: ResolvedOptions) {
    this.root = options.root
    this.folder = path.join(ownFolderOf(options.root), 'cache')
    this.key = keyOf(options)
  }

  read<Data>(kind: CacheFile): Data | undefined {
    try {
      const stored = fs.readFileSync(this.locate(kind))
      const data = stored.subarray(0, -CHECKSUM_BYTES)
      return stored.readUInt32LE(data.length) === crc32(data, crc32(this.key + kind))
        ? (v8.deserialize(data) as Data)
        : undefined
    } catch {
      return undefined
    }
  }

  /** In place, so no temporary file is left behind. If it is cut short, or races another run, the checksum fails. */
  write(kind: CacheFile, value: object): void {
    const data = v8.serialize(value)
    if (data.length > MOST_BYTES / 2) return
    const checksum = Buffer.alloc(CHECKSUM_BYTES)
    checksum.writeUInt32LE(crc32(data, crc32(this.key + kind)))
    try {
      fs.mkdirSync(this.folder, { recursive: true })
      keepOutOfGit(this.root, this.folder)
      // A new file, so that a link in its place is not followed.
      fs.rmSync(this.locate(kind), { force: true })
      fs.writeFileSync(this.locate(kind), data, { flag: 'wx' })
      fs.appendFileSync(this.locate(kind), checksum)
      if (kind === 'results') this.trim()
    } catch {
      // Where the project is read-only or the disk is full, builds do without.
    }
  }

  /** Other options and versions of minac leave files of their own. The newest stay. */
  private trim(): void {
    const files = fs
      .readdirSync(this.folder)
      .filter((name) => FILE_NAME.test(name))
      .map((name) => ({ name, stats: fs.lstatSync(path.join(this.folder, name)) }))
      .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
    let bytes = 0
    for (const [index, { name, stats }] of files.entries()) {
      bytes += stats.size
      const isOver = index >= MOST_FILES - 1 || bytes > MOST_BYTES
      if (isOver && !name.startsWith(this.key)) fs.rmSync(path.join(this.folder, name), { force: true })
    }
  }

  private locate(kind: CacheFile): string {
    return path.join(this.folder, `${this.key}.${kind}`)
  }
}
