// The last step of the last build on this disk: what it reported, and what it rests on. While that holds, the next
// process need not open the graph.
import { saveFact, type Fact, type RecordingHost, type SavedFact } from '@minac/project'
import { fileNameOf, folderOf, type Diagnostic } from '@minac/source'
import { LEDGER_NAME } from '../output/ledger'
import type { Manifest } from '../output/manifest'
import type { OutputFolder, OutputStamps } from '../output/output-folder'
import type { Relinkable } from '../phases/relink'
import type { Run } from '../phases/run'

/** What the command line reports of a build. */
export interface Summary {
  diagnostics: Diagnostic[]
  /** Absent after an error. */
  manifest?: Manifest
  isGame: boolean
}

export interface LastBuild {
  setup: string
  summary: Summary
  facts: SavedFact[]
  outputs: OutputStamps
  relinkable: Relinkable[]
}

/** With more edits than this, a whole build is no slower, since it compiles scripts side by side. */
const MOST_EDITS = 20

/** The options that the cache's key leaves out, since few results of single files depend on them. */
export function setupOf({ outDir, environment }: Run['options']): string {
  return JSON.stringify([outDir, environment])
}

export function factsToSave(host: RecordingHost): SavedFact[] {
  const all = host.allFacts
  const listed = new Set(all.filter(({ kind }) => kind === 'listing').map((fact) => fact.path))
  // A listing tells of each name in its folder, but for the folders that no build enters.
  const isImplied = ({ kind, path, value }: Fact): boolean =>
    kind === 'entry' &&
    path !== '' &&
    path !== host.ignoredFolder &&
    listed.has(folderOf(path)) &&
    (!fileNameOf(path).startsWith('.') || (value === '' && fileNameOf(path) === LEDGER_NAME))
  return all.filter((fact) => !isImplied(fact)).map(saveFact)
}

/** Brings the output up to date from `last` alone. Gives `last` if it holds, and undefined if that takes a whole build. */
export async function resume(
  last: LastBuild,
  host: RecordingHost,
  folder: OutputFolder,
  run: Run,
): Promise<LastBuild | undefined> {
  folder.trust(last.outputs)
  const changed = last.facts.filter((fact) => !host.confirm(fact))
  const origins = new Set(changed.flatMap(([kind, path]) => (kind === 'content' ? path : [])))
  const edited = last.relinkable.filter(({ origin }) => origins.has(origin))
  if (edited.length < changed.length || edited.length > MOST_EDITS || !folder.isUntouched) return undefined
  if (edited.length === 0) return last

  const manifest = await (await import('../phases/relink')).relink(edited, last.summary.manifest!, folder, run)
  if (!manifest) return undefined
  const read = host.allFacts.filter(({ kind, path }) => kind === 'content' && origins.has(path))
  const facts = [...last.facts.filter((fact) => !changed.includes(fact)), ...read.map(saveFact)]
  return { ...last, summary: { ...last.summary, manifest }, facts, outputs: folder.stampsOf([...last.outputs.keys()]) }
}
