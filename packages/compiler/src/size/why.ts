// Why a file is in its package.
import path from 'node:path'
import { chainTo, findVias, pruneGraph, toPosix, type Graph, type Package, type Project } from '@minac/project'
import { joinPaths } from '@minac/source'
import { UsageError } from '../options/usage-error'
import type { Finished } from '../output/manifest'
import type { Part } from '../phases/run'
import type { Outcome } from '../builder/project-builder'

export interface ShakenExplanation {
  /** From the source root. */
  file: string
  /** Its place in the output; absent where it is left out. */
  path?: string
  package?: string
  /** Chains of references from the configuration. There is more than one where several subpackages share the file. */
  chains: string[][]
  /** Set where the file's code is part of another file, which `path` then names, or where none of it is used. */
  shaking?: 'merged' | 'removed'
}

/** `name` may be a path in the output, from the source root, from the project folder or from the working folder. */
function spellingsOf(name: string, root: string): string[] {
  return [joinPaths(toPosix(name)), toPosix(path.relative(root, name))]
}

/** The shortest chain that starts with something of `owner`'s. */
function chainFrom({ layout }: Project, graph: Graph, owner: Package, target: string): string[] | undefined {
  const vias = findVias(graph, ({ from, to }) => from !== graph.root.path || layout.packageOf(to) === owner)
  return vias.has(target) ? chainTo(target, (file) => vias.get(file)) : undefined
}

function explainIn(part: Part, output: Finished, spellings: string[]): ShakenExplanation | undefined {
  const { project, graph: whole } = part
  const { layout, tree } = project
  const graph = pruneGraph(project, whole)
  const isNamed = (...names: (string | undefined)[]): boolean =>
    names.some((other) => other !== undefined && spellings.includes(other))
  const packageNameOf = (path: string): string =>
    output.manifest.packages.find(({ files }) => files.includes(path))!.name
  const ofPart = output.outputs.filter(({ owner }) => layout.packages.includes(owner!))
  const placed = ofPart.find(({ path, source }) => source && isNamed(path, source, whole.nodes.get(source)?.origin))
  const added = ofPart.find(({ path, users }) => users && isNamed(path))
  if (added) {
    // One of the scripts that load it stands for all.
    const { chains } = explainIn(part, output, [added.users![0]!])!
    const file = added.path.slice(part.folder.length)
    return {
      file,
      path: added.path,
      package: packageNameOf(added.path),
      chains: chains.map((chain) => [...chain, file]),
    }
  }
  if (!placed) {
    const file =
      [...whole.nodes.values()].find((node) => isNamed(node.path, node.origin))?.path ??
      tree.ownFiles.find((own) => isNamed(own, tree.originOfOwn(own)))
    return file === undefined ? undefined : { file, chains: [] }
  }
  const [file, owner] = [placed.source!, placed.owner!]
  const own = chainFrom(project, graph, owner, file)
  const chains = own
    ? [own]
    : layout.packages.map((other) => chainFrom(project, graph, other, file)).filter((chain) => chain !== undefined)
  return { file, path: placed.path, package: packageNameOf(placed.path), chains }
}

function explainInGraph({ parts, options }: Outcome, output: Finished, name: string): ShakenExplanation {
  const [explanation] = parts.flatMap((part) => explainIn(part, output, spellingsOf(name, options.root)) ?? [])
  if (!explanation) throw new UsageError(`The project has no file \`${name}\`.`)
  return explanation
}

/** It may be a file that shaking took out of the graph. */
export function explainAnyFile(outcome: Outcome, output: Finished, name: string): ShakenExplanation {
  const spellings = spellingsOf(name, outcome.options.root)
  for (const { graph } of outcome.parts) {
    const node = graph.shaking?.removed.find((gone) => spellings.includes(gone.path) || spellings.includes(gone.origin))
    // An independent subpackage may have its own copy of the file.
    if (!node || [...graph.nodes.values()].some(({ origin }) => spellings.includes(origin))) continue
    const file = node.path
    const head = graph.shaking!.mergedInto.get(file)
    if (head === undefined) return { file, chains: [], shaking: 'removed' }
    const ofHead = explainInGraph(outcome, output, head)
    return { ...ofHead, file, chains: ofHead.chains.map((chain) => [...chain, file]), shaking: 'merged' }
  }
  return explainInGraph(outcome, output, name)
}
