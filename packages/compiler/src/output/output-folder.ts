// Writing a build so that nothing of the user's is lost, and the last output stays whole if this one fails.
import fs from 'node:fs'
import path from 'node:path'
import { errorCodeOf, stampOf } from '@minac/project'
import { folderOf } from '@minac/source'
import { hashOf, LEDGER_NAME, printLedger, readLedger, type Ledger } from './ledger'
import { uninterrupted } from './uninterrupted'

export type FileContent = string | Uint8Array

/** A long script comes in pieces, since to join them would take as long as to write them. */
export type StoredContent = FileContent | Uint8Array[]

function writeFile(file: string, content: StoredContent): void {
  const [first = '', ...rest] = Array.isArray(content) ? content : [content]
  fs.writeFileSync(file, first)
  for (const piece of rest) fs.appendFileSync(file, piece)
}

/** On Windows, a virus scanner or the IDE that has a file open makes a rename fail for a moment. */
export function rename(from: string, to: string, pauses = [10, 20, 50, 100, 200, 500, 1000]): void {
  try {
    fs.renameSync(from, to)
  } catch (error) {
    if (pauses.length === 0 || !['EPERM', 'EBUSY'].includes(errorCodeOf(error))) throw error
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauses[0])
    rename(from, to, pauses.slice(1))
  }
}

/** A file that stands in the way, as a path from the output folder. */
export interface Obstacle {
  file: string
  kind: 'foreign' | 'edited' | 'failure'
  reason?: string
}

/** By path: the hash that a file had when it had that stamp. */
export type OutputStamps = Map<string, { stamp: string; hash: string }>

const STAGING_PREFIX = '.minac-staging-'

interface Plan {
  writes: [file: string, content: StoredContent][]
  removals: string[]
  ledger: Ledger
  obstacles: Obstacle[]
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0)
  } catch (error) {
    return errorCodeOf(error) === 'EPERM'
  }
}

export class OutputFolder {
  /** Spare a rebuild from hashing what has not changed, in memory or on the disk. */
  private readonly contentHashes = new Map<string, { content: StoredContent; hash: string }>()
  private diskHashes: OutputStamps = new Map()

  constructor(private readonly folder: string) {}

  /** Makes the folder hold `files`. If anything stands in the way, it changes nothing. With `keepsOthers`, the rest of the last output stays. */
  write(files: ReadonlyMap<string, StoredContent>, { keepsOthers = false } = {}): Obstacle[] {
    try {
      const previous = readLedger(this.folder)
      const plan = this.plan(files, previous, keepsOthers)
      if (plan.obstacles.length === 0) this.apply(plan, previous)
      return plan.obstacles
    } catch (error) {
      const { path: file = this.folder } = error as NodeJS.ErrnoException
      return [{ file: path.relative(this.folder, file), kind: 'failure', reason: errorCodeOf(error) }]
    }
  }

  /** Those of the files that were last written, for another process. */
  stampsOf(files: string[]): OutputStamps {
    this.hashOnDisk(LEDGER_NAME)
    for (const file of files) if (!this.diskHashes.has(file)) this.rememberWritten(file)
    return new Map([...files, LEDGER_NAME].map((file) => [file, this.diskHashes.get(file)!]))
  }

  /** Takes over what another process knew, so that a file whose stamp is the same need not be read. */
  trust(stamps: OutputStamps): void {
    this.diskHashes = stamps
  }

  get isUntouched(): boolean {
    return [...this.diskHashes].every(([file, { stamp }]) => stampOf(this.statsOf(file, fs.lstatSync)) === stamp)
  }

  private plan(files: ReadonlyMap<string, StoredContent>, previous: Ledger, keepsOthers: boolean): Plan {
    const plan: Plan = { writes: [], removals: [], ledger: new Map(keepsOthers ? previous : []), obstacles: [] }
    const isOurs = (file: string, hash: string | undefined): boolean => !!hash && !!previous.get(file)?.includes(hash)
    for (const file of keepsOthers ? [] : previous.keys()) {
      if (!files.has(file) && isOurs(file, this.hashOnDisk(file))) plan.removals.push(file)
    }
    for (const [file, content] of files) {
      const wanted = this.hashOfContent(file, content)
      const found = this.hashOnDisk(file)
      // Where letter case is ignored, a file that was renamed so is found under its new name too.
      const isStale = (): boolean => plan.removals.some((old) => old.toLowerCase() === file.toLowerCase())
      const blocker = found === undefined ? this.findFileAbove(file, plan.removals) : undefined
      if (blocker) plan.obstacles.push({ file: blocker, kind: 'foreign' })
      else if (found === undefined || isOurs(file, found) || isStale()) {
        plan.ledger.set(file, [wanted])
        if (found !== wanted || !previous.has(file)) plan.writes.push([file, content])
      } else if (found !== wanted) plan.obstacles.push({ file, kind: previous.has(file) ? 'edited' : 'foreign' })
    }
    return plan
  }

  /** Everything is written beside the output first, so that only renames are left once the output is touched. */
  private apply({ writes, removals, ledger }: Plan, previous: Ledger): void {
    if (writes.length === 0 && removals.length === 0 && previous.size === ledger.size) return
    fs.mkdirSync(this.folder, { recursive: true })
    this.removeAbandonedStaging()
    const staging = fs.mkdtempSync(this.locate(`${STAGING_PREFIX}${process.pid}-`))
    const staged = (name: string | number): string => path.join(staging, String(name))
    try {
      // The first ledger claims old and new alike, so that the next build can mend one that was killed midway.
      const both = new Map(previous)
      for (const [file] of writes) both.set(file, [...new Set([...(previous.get(file) ?? []), ...ledger.get(file)!])])
      fs.writeFileSync(staged('both'), printLedger(both))
      fs.writeFileSync(staged('final'), printLedger(ledger))
      writes.forEach(([, content], index) => writeFile(staged(index), content))

      rename(staged('both'), this.locate(LEDGER_NAME))
      uninterrupted(() => {
        for (const file of removals) this.remove(file)
        for (const folder of new Set(writes.map(([file]) => folderOf(file)))) {
          fs.mkdirSync(this.locate(folder), { recursive: true })
        }
        writes.forEach(([file], index) => rename(staged(index), this.locate(file)))
        rename(staged('final'), this.locate(LEDGER_NAME))
      })
      if (this.diskHashes.size > 0) for (const [file] of writes) this.rememberWritten(file)
    } catch (error) {
      fs.rmSync(staging, { recursive: true, force: true })
      throw error
    }
    fs.rmdirSync(staging)
  }

  private rememberWritten(file: string): void {
    const { hash } = this.contentHashes.get(file)!
    this.diskHashes.set(file, { stamp: stampOf(this.statsOf(file, fs.lstatSync)), hash })
  }

  private remove(file: string): void {
    fs.unlinkSync(this.locate(file))
    for (let folder = folderOf(file); folder !== ''; folder = folderOf(folder)) {
      if (fs.readdirSync(this.locate(folder)).length > 0 || fs.lstatSync(this.locate(folder)).isSymbolicLink()) return
      fs.rmdirSync(this.locate(folder))
    }
  }

  private removeAbandonedStaging(): void {
    for (const name of fs.readdirSync(this.folder)) {
      const owner = name.startsWith(STAGING_PREFIX) ? parseInt(name.slice(STAGING_PREFIX.length)) : NaN
      if (owner > 0 && !isRunning(owner)) fs.rmSync(this.locate(name), { recursive: true, force: true })
    }
  }

  /** A file that stands where `file` needs a folder. */
  private findFileAbove(file: string, removals: string[]): string | undefined {
    for (let folder = folderOf(file); folder !== ''; folder = folderOf(folder)) {
      const stats = this.statsOf(folder, fs.statSync)
      if (stats) return stats.isDirectory() || removals.includes(folder) ? undefined : folder
    }
    return undefined
  }

  private hashOfContent(file: string, content: StoredContent): string {
    if (this.contentHashes.get(file)?.content !== content)
      this.contentHashes.set(file, { content, hash: hashOf(content) })
    return this.contentHashes.get(file)!.hash
  }

  /** Undefined where nothing is there. A folder or a link gets a hash that matches no content. */
  private hashOnDisk(file: string): string | undefined {
    const stats = this.statsOf(file, fs.lstatSync)
    if (!stats?.isFile()) return stats && 'not a file'
    const stamp = stampOf(stats)
    if (this.diskHashes.get(file)?.stamp !== stamp) {
      this.diskHashes.set(file, { stamp, hash: hashOf(fs.readFileSync(this.locate(file))) })
    }
    return this.diskHashes.get(file)!.hash
  }

  private statsOf(file: string, stat: typeof fs.statSync): fs.Stats | undefined {
    try {
      return stat(this.locate(file), { throwIfNoEntry: false })
    } catch (error) {
      if (errorCodeOf(error) === 'ENOTDIR') return undefined
      throw error
    }
  }

  private locate(file: string): string {
    return this.folder + path.sep + file
  }
}
