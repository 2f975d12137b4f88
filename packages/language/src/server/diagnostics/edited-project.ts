// A project on the disk, under the editor's unsaved text.
import { ProjectBuilder, type Config } from '@minac/compiler'
import type { Home } from '../workspace/home'

export interface Job {
  home: Home
  unsaved: Record<string, string>
}

export class EditedProject {
  readonly builder: ProjectBuilder
  private readonly unsaved: Record<string, string> = {}

  /** With `alone`, only those files are checked, with `config` in place of a config file. */
  constructor(root: string, alone?: string[], config?: Config) {
    this.builder = new ProjectBuilder({ ...config, root, files: this.unsaved }, { keepsConfig: true, alone })
  }

  /** Lays these texts over the disk, in place of the earlier ones. */
  setUnsaved(texts: Record<string, string>): void {
    for (const file of Object.keys({ ...this.unsaved, ...texts })) {
      const text = texts[file]
      if (text === this.unsaved[file]) continue
      if (text === undefined) delete this.unsaved[file]
      else this.unsaved[file] = text
      this.builder.invalidate(file)
    }
  }
}
