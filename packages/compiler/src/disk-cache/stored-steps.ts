// The engine's steps for single files, kept from one process for the next. They go by content, so they hold on another
// machine too.
import type { Fact, Question, RecordingHost, SavedFact, Step } from '@minac/project'
import { isReadable, lazy, LIMITS, type Content } from '@minac/source'
import { hashOf } from '../output/ledger'
import type { CacheFolder } from './cache-folder'

/** How a result becomes plain data, and back. */
export interface Codec<Result> {
  /** Undefined for a result that cannot be stored. */
  store(result: Result): unknown
  /** `read` gives a file that the result was made from. Undefined where it no longer holds. */
  restore(data: unknown, read: (file: string) => Content): Result | undefined
}

interface StoredStep {
  /** With a digest of each file's content, in place of its stamp. */
  facts: SavedFact[]
  data: unknown
}

function digestOf(content: Content): string {
  return isReadable(content) ? hashOf(content) : JSON.stringify(content)
}

function byContent({ kind, path, value, content }: Fact): SavedFact {
  return [kind, path, kind === 'content' ? digestOf(content!) : value]
}

export class StoredSteps {
  /** Read on first use, since a build that the last one answers needs none. */
  private readonly loaded = lazy(() => this.folder.read<Map<string, StoredStep>>('results') ?? new Map<string, never>())
  private readonly kept = new Map<string, StoredStep>()
  private hasChanged = false

  constructor(
    private readonly folder: CacheFolder,
    private readonly host: RecordingHost,
  ) {
    host.keepsContent = true
  }

  /** The same question, answered from the disk where it can be. Its inputs must be plain data. */
  remembering<Result>(
    { key, inputs, make }: Question<Result | Promise<Result>>,
    codec: Codec<Result>,
  ): Question<Result | Promise<Result>> {
    const restoreOrMake = (step: Step): Result | Promise<Result> => {
      const storedKey = JSON.stringify([key, ...inputs])
      const stored = this.loaded().get(storedKey)
      const contents = stored && this.confirm(stored.facts, step)
      const restored = contents && codec.restore(stored.data, (file) => contents.get(file)!)
      if (restored) {
        this.kept.set(storedKey, stored!)
        return restored
      }
      const store = (made: Result): Result => {
        const data = codec.store(made)
        if (data !== undefined) this.kept.set(storedKey, { facts: Array.from(step.facts, byContent), data })
        this.hasChanged ||= data !== undefined
        return made
      }
      const result = make(step)
      return result instanceof Promise ? result.then(store) : store(result)
    }
    return { key, inputs, make: restoreOrMake }
  }

  /** Only what was asked for stays, so the file is as large as the project. `keepsAll` is for a build that failed. */
  save(keepsAll: boolean): void {
    if (this.hasChanged) this.folder.write('results', keepsAll ? new Map([...this.loaded(), ...this.kept]) : this.kept)
    this.hasChanged = false
  }

  /** If all these facts hold, they become those of `step`, and it gives the files that they are about. */
  private confirm(facts: SavedFact[], step: Step): Map<string, Content> | undefined {
    const contents = new Map<string, Content>()
    const found = new Set<Fact>()
    for (const [kind, path, value] of facts) {
      if (kind === 'content') contents.set(path, this.host.read(path, LIMITS.fileBytes, found))
      const holds =
        kind === 'content' ? digestOf(contents.get(path)!) === value : this.host.confirm([kind, path, value], found)
      if (!holds) return undefined
    }
    for (const fact of found) step.facts.add(fact)
    return contents
  }
}
