// The scripts of a project, and what each of them loads. Paths end in `.js` for TypeScript too.
import { perObject, type SourceFile } from '@minac/source'
import { scriptOf, type Script } from './script'

export interface ScriptFiles {
  open(path: string): SourceFile | undefined
  /** Undefined where the host provides it, or it is not found. */
  resolve(from: string, request: string): string | undefined
}

/** Some scripts, and all that they load. */
export interface Reach {
  scripts: Script[]
  /** False where they load code that cannot be read. */
  isComplete: boolean
}

export class Modules {
  private readonly byPath = new Map<string, Script | undefined>()
  private readonly loadedBy = perObject((script: Script) =>
    script.requests().map((request) => this.resolve(script.source, request)),
  )

  constructor(private readonly files: ScriptFiles) {}

  at(path: string): Script | undefined {
    if (!this.byPath.has(path)) {
      const source = this.files.open(path)
      this.byPath.set(path, source && scriptOf(source))
    }
    return this.byPath.get(path)
  }

  resolve(from: SourceFile, request: string): Script | undefined {
    const path = this.files.resolve(from.path, request)
    return path === undefined ? undefined : this.at(path)
  }

  reach(starts: Script[]): Reach {
    const scripts = new Set(starts)
    let isComplete = true
    for (const script of scripts) {
      const targets = this.loadedBy(script)
      for (const target of targets) if (target) scripts.add(target)
      if (targets.includes(undefined) || script.loadsUnseenCode()) isComplete = false
    }
    return { scripts: [...scripts], isComplete }
  }
}
