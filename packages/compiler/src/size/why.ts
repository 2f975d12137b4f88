// Why a file is in its package.
import path from 'node:path'
import { pruneGraph, toPosix, type Graph, type Package, type Project } from '@minac/project'
import { joinPaths } from '@minac/source'
import { UsageError } from '../options/usage-error'
import type { Finished } from '../output/manifest'
import type { Part } from '../phases/run'
import type { Outcome } from '../builder/project-builder'

export interface Explanation {
  /** From the source root. */
  file: string
  /** Its place in the output; absent where it is left out. */
  path?: string
  package?: string
  /** Chains of references from the configuration. There is more than one where several subpackages share the file. */
  chains: string[][]
}

/** The shortest chain that starts with something of `owner`'s. */
function chainFrom({ layout }: Project, graph: Graph, owner: Package, target: string): string[] | undefined {
  const reachedFrom = new Map<string, string | undefined>([[graph.root.path, undefined]])
  for (const from of reachedFrom.keys()) {
    for (const { to } of graph.nodes.get(from)!.edges) {
      const isAllowed = from !== graph.root.path || layout.packageOf(to) === owner
      if (isAllowed && !reachedFrom.has(to)) reachedFrom.set(to, from)
    }
  }
  if (!reachedFrom.has(target)) return undefined
  const chain: string[] = []
  for (let file: string | undefined = target; file !== undefined; file = reachedFrom.get(file)) chain.push(file)
  return chain.reverse()
}

function explainIn(part: Part, output: Finished, spellings: string[]): Explanation | undefined {
  const { project, graph: whole } = part
  const { layout, tree } = project
  const graph = pruneGraph(project, whole)
  const isNamed = (...names: (string | undefined)[]): boolean =>
    names.some((other) => other !== undefined && spellings.includes(other))
  const placed = output.outputs.find(
    ({ path, source, owner }) =>
      source !== undefined &&
      layout.packages.includes(owner!) &&
      isNamed(path, source, whole.nodes.get(source)?.origin),
  )
  const added = output.outputs.find(
    ({ path, users, owner }) => users && layout.packages.includes(owner!) && isNamed(path),
  )
  if (added) {
    // One of the scripts that load it stands for all.
    const { chains } = explainIn(part, output, [added.users![0]!])!
    const { name } = output.manifest.packages.find(({ files }) => files.includes(added.path))!
    const file = added.path.slice(part.folder.length)
    return { file, path: added.path, package: name, chains: chains.map((chain) => [...chain, file]) }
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
  const { name } = output.manifest.packages.find(({ files }) => files.includes(placed.path))!
  return { file, path: placed.path, package: name, chains }
}

/** `name` may be a path in the output, from the source root, from the project folder or from the working folder. */
export function explainFile({ parts, options }: Outcome, output: Finished, name: string): Explanation {
  const spellings = [joinPaths(toPosix(name)), toPosix(path.relative(options.root, name))]
  const [explanation] = parts.flatMap((part) => explainIn(part, output, spellings) ?? [])
  if (!explanation) throw new UsageError(`The project has no file \`${name}\`.`)
  return explanation
}
