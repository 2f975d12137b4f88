// Watches just what the last build depended on. An event only makes the builder look; the builder decides.
import fs from 'node:fs'
import path from 'node:path'
import type { ProjectBuilder } from './project-builder'

export type Watched = Pick<ProjectBuilder, 'inputs' | 'rescan'>

/** An editor's save, or a change of branch, is a burst of events. */
const SETTLE_MILLISECONDS = 25
/** Where a folder cannot be watched, as when the system has no watches left, the builder looks this often. */
const POLL_MILLISECONDS = 500

/** For each folder, the names in it that matter. */
type Interests = Map<string, Set<string> | 'all'>

function targetOfLink(file: string): string[] {
  try {
    return fs.lstatSync(file).isSymbolicLink() ? [fs.realpathSync(file)] : []
  } catch {
    return []
  }
}

function interestsOf({ inputs }: Watched): Interests {
  const interests: Interests = new Map(inputs.folders.map((folder) => [folder, 'all']))
  for (const file of [...inputs.files, ...inputs.files.flatMap(targetOfLink), ...inputs.passed, ...inputs.missing]) {
    const names = interests.get(path.dirname(file)) ?? new Set()
    // In lower case, since a system that ignores letter case may report either.
    if (names !== 'all') interests.set(path.dirname(file), names.add(path.basename(file).toLowerCase()))
  }
  return interests
}

export class InputWatcher {
  private readonly watchers = new Map<string, fs.FSWatcher>()
  private interests: Interests = new Map()
  private timer: NodeJS.Timeout | undefined
  private isClosed = false

  constructor(
    private readonly builder: Watched,
    private readonly onChange: () => void,
  ) {}

  /** To be called after each build, since it may depend on other files than the last. */
  update(): void {
    if (this.isClosed) return
    this.interests = interestsOf(this.builder)
    for (const folder of this.watchers.keys()) if (!this.interests.has(folder)) this.stop(folder)
    const added = [...this.interests.keys()].filter((folder) => !this.watchers.has(folder))
    const started = added.filter((folder) => this.start(folder))
    // A file may have changed after it was read, and before its folder was watched.
    if (started.length > 0) this.lookAfter(SETTLE_MILLISECONDS)
    else if (added.length > 0) this.lookAfter(POLL_MILLISECONDS)
  }

  close(): void {
    this.isClosed = true
    clearTimeout(this.timer)
    for (const folder of this.watchers.keys()) this.stop(folder)
  }

  private start(folder: string): boolean {
    try {
      const watcher = fs.watch(folder, (event, name) => this.notice(folder, event, name))
      watcher.on('error', () => {
        this.stop(folder)
        this.lookAfter(SETTLE_MILLISECONDS)
      })
      this.watchers.set(folder, watcher)
      return true
    } catch {
      return false
    }
  }

  private stop(folder: string): void {
    this.watchers.get(folder)?.close()
    this.watchers.delete(folder)
  }

  private notice(folder: string, event: string, name: string | null): void {
    const names = this.interests.get(folder)
    if (name !== null && names !== 'all' && !names?.has(name.toLowerCase())) return
    // A watcher follows its folder, not the path. So one whose folder was moved or replaced must start anew.
    const moved = event === 'rename' && name !== null && path.join(folder, name)
    if (moved && this.watchers.has(moved)) {
      for (const other of this.watchers.keys()) if ((other + path.sep).startsWith(moved + path.sep)) this.stop(other)
    }
    this.lookAfter(SETTLE_MILLISECONDS)
  }

  /** A later event does not put off a look that is due, or a log that is written all the time would stop all builds. */
  private lookAfter(milliseconds: number): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined
      if (this.builder.rescan()) this.onChange()
      else this.update()
    }, milliseconds)
  }
}

export function watchInputs(builder: Watched, onChange: () => void): InputWatcher {
  return new InputWatcher(builder, onChange)
}

/** Runs `build` after each change, one run at a time. It must not reject: the next edit may mend a failure. */
export function buildOnChange(builder: Watched, build: () => Promise<void>): InputWatcher {
  let isBuilding = false
  const watcher = watchInputs(builder, async () => {
    if (isBuilding) return
    isBuilding = true
    // Files may also change while a build runs.
    do await build()
    while (builder.rescan())
    isBuilding = false
    watcher.update()
  })
  return watcher
}
