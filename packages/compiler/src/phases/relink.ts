// Early cut-off from one process to the next: an edit that leaves a file's interface alone changes only its own output.
import fs from 'node:fs'
import path from 'node:path'
import { languageOf, type Dialect, type LogicModule } from '@minac/ir'
import { interfaceOfLogic, interfaceOfView, type Location, type Project, type View } from '@minac/project'
import { MANIFEST_NAME, printManifest, type Manifest } from '../output/manifest'
import type { FileContent, OutputFolder } from '../output/output-folder'
import { commentsOf } from '../report/severity'
import { BACKENDS } from '../targets'
import type { Relinker } from '../targets/target'
import type { Compilation } from '.'
import { openProjects } from './analyse'
import { FileSteps } from './file-steps'
import type { Run } from './run'

/** A source, and its one file in the output. */
export interface Relinkable extends Location {
  /** Absent for a script. */
  dialect?: Dialect
  interface: string
  output: string
  links: unknown
}

function describeInterface(result: View | LogicModule, relinker: Relinker<View>, project: Project): string {
  const forGraph = 'requests' in result ? interfaceOfLogic({ result }) : interfaceOfView(result, project)
  return JSON.stringify([forGraph, relinker.interfaceOf(result)])
}

/** `origins` are the files of which the engine has used no more than the interface. */
export function findRelinkable(
  { parts, project, graph, output, diagnostics }: Compilation,
  origins: Set<string>,
  run: Run,
): Relinkable[] {
  const { target, sourceMap, wxapkg, isPublished } = run.options
  const { relinker } = BACKENDS[target]
  // With maps or containers, a source is in more than one file of the output. A library has no manifest to update.
  if (!relinker || parts.length > 1 || sourceMap || wxapkg || isPublished) return []
  const withFaults = new Set([...diagnostics, ...graph.diagnostics].map(({ file }) => file))
  return output!.outputs.flatMap(({ path: outputPath, source, links }): Relinkable | [] => {
    const node = links === undefined ? undefined : graph.nodes.get(source!)
    // A module whose text minac supplies is not made from its origin.
    if (!node || node.text !== undefined || !origins.has(node.origin) || withFaults.has(node.origin)) return []
    const common = { path: node.path, origin: node.origin, output: outputPath, links }
    if (node.kind === 'logic') return { ...common, interface: describeInterface(node.module, relinker, project) }
    // An edit can make a file in Less or Sass import another.
    if (node.kind !== 'view' || !languageOf(node.origin)) return []
    return { ...common, dialect: node.dialect, interface: describeInterface(node.view, relinker, project) }
  })
}

/** Writes the files of `edited`, and gives the new manifest. Undefined, with nothing written, if that is not enough. */
export async function relink(
  edited: Relinkable[],
  last: Manifest,
  folder: OutputFolder,
  run: Run,
): Promise<Manifest | undefined> {
  const { emitView, relinker } = BACKENDS[run.options.target]
  const [project] = openProjects(run)
  // These files have changed, so the stored steps are not worth reading.
  const steps = new FileSteps(project, { ...run, stored: undefined }, emitView)
  const manifest = structuredClone(last)
  const files = new Map<string, FileContent>()
  for (const file of edited) {
    const isWorker = project.layout.enclaveOf(file.path)?.kind === 'workers'
    const question = file.dialect ? steps.view(file, file.dialect, file.dialect) : steps.logic(file, isWorker)
    // Not through the engine, where a whole build would find it, and so not store it.
    const { result, diagnostics } = await question.make(run.step)
    if (diagnostics.length > 0 || commentsOf(result.source).some(({ faults }) => faults.length > 0)) return undefined
    if (describeInterface(result, relinker!, project) !== file.interface) return undefined
    const { code } = relinker!.relink(result, file.links)
    const owner = manifest.packages.find((candidate) => candidate.files.includes(file.output))!
    owner.bytes += Buffer.byteLength(code) - fs.statSync(path.join(run.options.outDir, file.output)).size
    files.set(file.output, code)
  }
  files.set(MANIFEST_NAME, printManifest(manifest))
  return folder.write(files, { keepsOthers: true }).length === 0 ? manifest : undefined
}
