// The open documents, by project.
import path from 'node:path'
import type { TextDocuments } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { URI } from 'vscode-uri'
import type { OpenFile } from '../language'
import { findHome, pathWithin, type Home } from './home'
import { ProjectView, Readings } from './project-view'

/** It is run, not only read, so it counts only once it is saved. */
const CONFIG_SCRIPT = /(^|\/)minac\.config\.[cm]?[jt]s$/

/** One file has many URIs: `file:///C:/a`, `file:///c%3A/a`. They all give one path. */
export function fileOf(uri: string): string | undefined {
  if (!/^file:/i.test(uri)) return undefined
  return path.resolve(URI.parse(uri).fsPath)
}

interface Opened {
  uri: string
  home: Home
}

export class Workspace {
  folders: string[] = []
  /** By absolute path. */
  private readonly opened = new Map<string, Opened>()
  /** By project folder. */
  private readonly readings = new Map<string, Readings>()

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  /** The homes of all open files, each once. */
  get homes(): Home[] {
    return [...new Map([...this.opened.values()].map(({ home }) => [home.root, home])).values()]
  }

  /** Finds each open file's project anew. To be called when a file is opened, saved or closed. */
  refresh(): void {
    this.opened.clear()
    for (const uri of this.documents.keys()) {
      const file = fileOf(uri)
      if (file !== undefined) this.opened.set(file, { uri, home: findHome(file, this.folders) })
    }
    if (this.opened.size === 0) this.readings.clear()
  }

  homeOf(uri: string): Home | undefined {
    return this.opened.get(fileOf(uri) ?? '')?.home
  }

  /** An open file keeps the spelling that the editor gave it. */
  uriOf(root: string, origin: string): string {
    const file = path.resolve(root, origin)
    return this.opened.get(file)?.uri ?? URI.file(file).toString()
  }

  /** The text of each open file of a project, by path from its folder. */
  unsavedIn({ root }: Home): Record<string, string> {
    const texts: Record<string, string> = {}
    for (const [file, { uri, home }] of this.opened) {
      const origin = home.root === root ? pathWithin(root, file) : undefined
      const document = this.documents.get(uri)
      // To the protocol a byte-order mark is a character, so a space keeps its column.
      if (origin && document && !CONFIG_SCRIPT.test(origin)) texts[origin] = document.getText().replace(/^\uFEFF/, ' ')
    }
    return texts
  }

  readingsOf({ root }: Home): Readings {
    if (!this.readings.has(root)) this.readings.set(root, new Readings(root))
    return this.readings.get(root)!
  }

  open(uri: string): OpenFile | undefined {
    const file = fileOf(uri)
    if (file === undefined) return undefined
    const home = this.homeOf(uri) ?? findHome(file, this.folders)
    const view = new ProjectView(home, this.unsavedIn(home), this.readingsOf(home), pathWithin(home.root, file) ?? '')
    return { view, source: view.file }
  }
}
