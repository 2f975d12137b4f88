// The real sources, copied without their scripts and JSON so that both sides compile exactly the same files.
import fs from 'node:fs'
import path from 'node:path'
import { listSources, type SourceLists } from '../test/conformance/files.js'
import { REAL_SOURCES } from '../test/conformance/real-sources.js'

export interface Source extends SourceLists {
  name: string
  root: string
}

export interface Corpus {
  sources: Source[]
  /** Every source in one folder. */
  all: Source
  /** A new, empty folder, which is removed when the benchmark ends. */
  freshFolder(): string
}

function copySources(from: string, to: string): void {
  const { wxmlList, wxsList, wxssList } = listSources(from)
  for (const file of [...wxmlList, ...wxsList, ...wxssList]) fs.cpSync(path.join(from, file), path.join(to, file))
}

export function createCorpus(scratch: string): Corpus {
  const freshFolder = (): string => fs.mkdtempSync(path.join(scratch, 'folder-'))
  const allRoot = freshFolder()
  const sources = Object.entries(REAL_SOURCES).map(([name, installed]) => {
    const root = path.join(allRoot, name)
    copySources(installed, root)
    return { name, root, ...listSources(root) }
  })
  return { sources, all: { name: 'all four', root: allRoot, ...listSources(allRoot) }, freshFolder }
}
