// The one record of what a build has read. The engine, the watcher and the bundlers' plugins are all fed from it.
import { fileNameOf, folderOf, type Content } from '@minac/source'
import { Disk } from '../files/disk'
import type { FileSystem, FolderEntry, Listing } from '../files/file-system'
import type { Host } from '../files/host'

/** One thing that a build found out. A result holds for as long as the facts that it was made from do. */
export interface Fact {
  readonly kind: 'entry' | 'listing' | 'content' | 'real-path'
  readonly path: string
  /** What was found, in short. For content it is the file's stamp. */
  readonly value: string
  isStale: boolean
  /** The number of the last build that relied on it. */
  usedIn: number
  /** Set where the file was written so lately that its stamp alone cannot be trusted. */
  isFresh?: boolean
  /** Kept for such a file, and where the host `keepsContent`. */
  content?: Content
}

/** A fact as plain data, for another process. */
export type SavedFact = [kind: Fact['kind'], path: string, value: string]

/** A stamp that cannot be trusted is saved as one that never matches. */
export function saveFact({ kind, path, value, isFresh }: Fact): SavedFact {
  return [kind, path, isFresh ? 'fresh' : value]
}

interface EntryFact extends Fact {
  readonly entry: FolderEntry | undefined
  readonly parent: EntryFact | undefined
}

const FOLDER: FolderEntry = { kind: 'folder', isLink: false }

function describeEntry(entry: FolderEntry | undefined): string {
  if (!entry) return ''
  return entry.isLink ? `linked ${entry.kind}` : entry.kind
}

function isWithin(folder: string, path: string): boolean {
  return folder === '' || (path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/'))
}

function isSameContent(a: Content, b: Content): boolean {
  return ArrayBuffer.isView(a) && ArrayBuffer.isView(b) ? Buffer.compare(a, b) === 0 : a === b
}

export class RecordingHost implements Host {
  readonly depth: number
  /** A folder whose coming and going is no change: that of the output. */
  ignoredFolder: string | undefined
  /** Set where facts will be saved with a digest of their content. */
  keepsContent = false
  private readonly listings = new Map<string, Listing | undefined>()
  private readonly facts = {
    entry: new Map<string, EntryFact>(),
    listing: new Map<string, Fact>(),
    content: new Map<string, Fact>(),
    'real-path': new Map<string, Fact>(),
  }
  private build = 1
  /** Changes take effect when the next build starts, so that a running one sees one state. */
  private readonly changedPaths = new Set<string>()
  private readonly changedFacts = new Set<Fact>()
  private hasRescanned = false

  constructor(private readonly files: FileSystem) {
    this.depth = files.depth
  }

  entry(path: string, trace?: Set<Fact>): FolderEntry | undefined {
    const fact = this.entryFact(path)
    trace?.add(fact)
    return fact.entry
  }

  list(folder: string, trace?: Set<Fact>): Listing | undefined {
    const fact = this.facts.listing.get(folder) ?? this.note('listing', folder, this.describeListing(folder))
    this.use(fact, trace)
    return this.listingOf(folder)
  }

  read(file: string, maxBytes = Infinity, trace?: Set<Fact>): Content {
    const { content, stamp, isFresh } = this.files.read(file, maxBytes)
    let fact = this.facts.content.get(file)
    if (fact?.value !== stamp || (fact.isFresh && !isSameContent(fact.content!, content))) {
      if (fact) this.outdate(fact)
      fact = this.note('content', file, stamp)
      fact.isFresh = isFresh
    }
    if (fact.isFresh || this.keepsContent) fact.content = content
    this.use(fact, trace)
    return content
  }

  realPath(path: string, trace?: Set<Fact>): string {
    const fact = this.facts['real-path'].get(path) ?? this.note('real-path', path, this.files.realPath(path))
    this.use(fact, trace)
    return fact.value
  }

  /** This host, for making one result: all that is read through it is also added to `trace`. */
  traced(trace: Set<Fact>): Host {
    return {
      depth: this.depth,
      entry: (path) => this.entry(path, trace),
      list: (folder) => this.list(folder, trace),
      read: (file, maxBytes) => this.read(file, maxBytes, trace),
      realPath: (path) => this.realPath(path, trace),
    }
  }

  /** Tells whether all of `facts` still hold. If so, this build relies on them too. */
  reuse(facts: Iterable<Fact>): boolean {
    for (const fact of facts) if (fact.isStale) return false
    for (const fact of facts) this.use(fact)
    return true
  }

  get allFacts(): Fact[] {
    return Object.values(this.facts).flatMap((facts) => [...facts.values()])
  }

  hasRead(file: string): boolean {
    return this.facts.content.has(file)
  }

  /** Whether a fact that another process saved still holds. With `trace`, this build then relies on it. */
  confirm([kind, path, value]: SavedFact, trace?: Set<Fact>): boolean {
    if (this.currentValue(kind, path) !== value) return false
    if (trace) this.use(this.facts[kind].get(path) ?? this.note(kind, path, value), trace)
    return true
  }

  /** Tells of a file or folder that was changed, added or removed. */
  invalidate(path: string): void {
    this.changedPaths.add(path)
  }

  /** Compares every fact with the files as they are now. Tells whether the next build could differ from the last. */
  rescan(): boolean {
    this.files.refresh?.()
    const now = this.withNothingKnown()
    for (const fact of this.allFacts) if (!now.agreesWith(fact)) this.changedFacts.add(fact)
    this.hasRescanned = true
    return this.changedFacts.size > 0 || this.changedPaths.size > 0
  }

  startBuild(): void {
    this.build++
    if (this.hasRescanned) this.listings.clear()
    if (this.changedPaths.size > 0) this.applyChangedPaths()
    if (this.changedFacts.size > 0) {
      // A folder that came or went takes with it all that was looked for inside. Each stands before what it holds.
      for (const fact of this.facts.entry.values()) {
        if (fact.parent && this.changedFacts.has(fact.parent)) this.changedFacts.add(fact)
      }
    }
    for (const fact of this.changedFacts) this.drop(fact)
    this.changedFacts.clear()
    this.changedPaths.clear()
    this.hasRescanned = false
  }

  dropUnused(): void {
    for (const facts of Object.values(this.facts)) {
      for (const fact of facts.values()) if (fact.usedIn < this.build) this.drop(fact)
    }
  }

  /** A file has changed between two reads. This build may hold a result from the first, so another must follow. */
  private outdate(fact: Fact): void {
    fact.isStale = true
    if (fact.usedIn === this.build) this.changedFacts.add(fact)
  }

  private applyChangedPaths(): void {
    this.files.refresh?.()
    const paths = this.withLinkedSpellings([...this.changedPaths])
    const isBelow = (other: string): boolean => paths.some((path) => isWithin(path, other))
    const isOnTheWay = (other: string): boolean => paths.some((path) => isWithin(other, path) || isWithin(path, other))
    for (const folder of this.listings.keys()) if (isOnTheWay(folder)) this.listings.delete(folder)
    for (const [kind, facts] of Object.entries(this.facts)) {
      const isTouched = kind === 'content' || kind === 'real-path' ? isBelow : isOnTheWay
      for (const fact of facts.values()) if (isTouched(fact.path)) this.changedFacts.add(fact)
    }
    // Most folders on the way to a change are as they were, and what was found through them still holds.
    const now = this.withNothingKnown()
    for (const fact of this.changedFacts) {
      if (fact.kind !== 'content' && now.agreesWith(fact)) this.changedFacts.delete(fact)
    }
    for (const [folder, listing] of now.listings) this.listings.set(folder, listing)
  }

  /** A file that was read through a link may be named by its real path. */
  private withLinkedSpellings(paths: string[]): string[] {
    const links = [...this.facts.entry.values()].filter((fact) => fact.entry?.isLink)
    const spellings = links.flatMap(({ path: link }) => {
      const target = this.files.realPath(link)
      return paths.flatMap((path) => {
        if (isWithin(path, target)) return link
        return isWithin(target, path) ? link + path.slice(target.length) : []
      })
    })
    return [...paths, ...spellings]
  }

  private withNothingKnown(): RecordingHost {
    return Object.assign(new RecordingHost(this.files), { ignoredFolder: this.ignoredFolder })
  }

  protected agreesWith({ kind, path, value, isFresh, content }: Fact): boolean {
    if (this.currentValue(kind, path) !== value) return false
    return !isFresh || isSameContent(content!, this.files.read(path, Infinity).content)
  }

  private currentValue(kind: Fact['kind'], path: string): string {
    if (kind === 'entry') return this.entryFact(path).value
    if (kind === 'listing') return this.describeListing(path)
    return kind === 'content' ? this.files.stampOf(path) : this.files.realPath(path)
  }

  /** Goes by the listings of the folders above the path, so that letter case counts on every system. */
  private entryFact(path: string): EntryFact {
    let fact = this.facts.entry.get(path)
    if (!fact) {
      const name = fileNameOf(path)
      const parent = name === '' || name === '..' ? undefined : this.entryFact(folderOf(path))
      let entry: FolderEntry | undefined
      if (!parent) entry = this.listingOf(path) && FOLDER
      else if (parent.entry?.kind === 'folder') entry = this.listingOf(parent.path)?.get(name)
      fact = { kind: 'entry', path, value: describeEntry(entry), isStale: false, usedIn: 0, entry, parent }
      this.facts.entry.set(path, fact)
    }
    this.use(fact)
    return fact
  }

  private listingOf(folder: string): Listing | undefined {
    if (!this.listings.has(folder)) this.listings.set(folder, this.files.list(folder))
    return this.listings.get(folder)
  }

  /** No build enters a folder such as `.git`, so it is left out. */
  private describeListing(folder: string): string {
    const listing = this.listingOf(folder)
    if (!listing) return ''
    const base = folder && `${folder}/`
    let description = '/'
    for (const [name, entry] of listing) {
      const isSkipped = entry.kind === 'folder' && (name.startsWith('.') || base + name === this.ignoredFolder)
      if (!isSkipped) description += `${name}/${describeEntry(entry)}/`
    }
    return description
  }

  private note(kind: Fact['kind'], path: string, value: string): Fact {
    const fact: Fact = { kind, path, value, isStale: false, usedIn: 0 }
    const known: Map<string, Fact> = this.facts[kind]
    known.set(path, fact)
    return fact
  }

  private use(fact: Fact, trace?: Set<Fact>): void {
    trace?.add(fact)
    // An entry is found through the folders above it.
    for (let used: Fact | undefined = fact; used && used.usedIn !== this.build; used = (used as EntryFact).parent) {
      used.usedIn = this.build
    }
  }

  private drop(fact: Fact): void {
    fact.isStale = true
    if (this.facts[fact.kind].get(fact.path) === fact) this.facts[fact.kind].delete(fact.path)
  }
}

/** For reading a folder once, with no build after it. */
export class DiskHost extends RecordingHost {
  constructor(root: string) {
    super(new Disk(root))
  }
}

/** For one look at files that nobody watches. An earlier host's facts are compared with the files as they are used. */
export class DoubtingHost extends RecordingHost {
  override reuse(facts: Iterable<Fact>): boolean {
    return [...facts].every((fact) => this.agreesWith(fact))
  }
}
