// What `minac size` tells, worked out from a build for the weapp target.
import { isNpmPath, nodesOf, placeFiles, pruneGraph, type Graph, type Project } from '@minac/project'
import { comparePaths } from '@minac/source'
import { hashOf } from '../output/ledger'
import type { Finished } from '../output/manifest'
import { measure, type Size } from '../output/size-limits'
import type { Part } from '../phases/run'
import type { Outcome } from '../builder/project-builder'
import { shakenPackagesOf, type ShakenPackage } from './shaking'

export interface SizedFile {
  path: string
  bytes: number
}

export interface Suggestion extends SizedFile {
  /** `move`: only one subpackage uses it. `unmentioned`: no code names this asset. `duplicate`: `other` is the same. */
  kind: 'move' | 'unmentioned' | 'duplicate'
  /** The subpackage to move it to, or the file that it repeats. */
  other?: string
}

export interface SizeReport {
  /** Each package's files are in order of size, the largest first. */
  packages: (Size & { root: string; files: SizedFile[] })[]
  total: Size
  suggestions: Suggestion[]
  /** The npm packages that tree-shaking changed, the largest saving first. */
  shaken: ShakenPackage[]
}

function largestFirst(a: SizedFile, b: SizedFile): number {
  return b.bytes - a.bytes || comparePaths(a.path, b.path)
}

type Files = Finished['files']

function movable(project: Project, graph: Graph, files: Files): Suggestion[] {
  const moves = [...placeFiles(project, graph, 'all').moves].filter(([path]) => files.has(path))
  return moves.map(([path, destination]) => {
    const other = project.layout.packageOf(destination).name
    return { kind: 'move', path, bytes: Buffer.byteLength(files.get(path)!), other }
  })
}

function removable({ layout }: Project, graph: Graph, files: Files): Suggestion[] {
  const code = [...files]
    .flatMap(([path, content]) =>
      path !== 'manifest.json' && /\.(js|json|wx\w+)$/.test(path) ? Buffer.from(content).toString() : [],
    )
    .join('\n')
  const firstWithHash = new Map<string, string>()
  const assets = nodesOf(graph, 'asset').filter(({ path }) => files.has(path) && !isNpmPath(path))
  return assets.flatMap(({ path, via }): Suggestion[] => {
    const content = files.get(path)!
    const bytes = Buffer.byteLength(content)
    const stem = path.slice(path.lastIndexOf('/') + 1, path.lastIndexOf('.'))
    // `icon-${n}.png` mentions `icon-1.png`, for all that can be told.
    if (!via && !code.includes(stem.replace(/\d+$/, '')) && path !== 'sitemap.json')
      return [{ kind: 'unmentioned', path, bytes }]
    const key = `${layout.packageOf(path).root} ${hashOf(content)}`
    const other = firstWithHash.get(key)
    if (other === undefined) firstWithHash.set(key, path)
    return other === undefined || bytes === 0 ? [] : [{ kind: 'duplicate', path, bytes, other }]
  })
}

function suggestFor({ project, graph, folder }: Part, output: Finished): Suggestion[] {
  const inFolder = [...output.files].filter(([path]) => path.startsWith(folder))
  const files = new Map(inFolder.map(([path, content]) => [path.slice(folder.length), content]))
  const pruned = pruneGraph(project, graph)
  return [...movable(project, pruned, files), ...removable(project, pruned, files)].map((suggestion) => ({
    ...suggestion,
    path: folder + suggestion.path,
  }))
}

export function reportSizes({ project, parts, options }: Outcome, output: Finished): SizeReport {
  const sizes = measure(output.manifest, project.kind === 'game', options.limits)
  const sized = (path: string): SizedFile => ({ path, bytes: Buffer.byteLength(output.files.get(path)!) })
  return {
    packages: output.manifest.packages.map(({ root, files }, index) => ({
      ...sizes[index]!,
      root,
      files: files.map(sized).sort(largestFirst),
    })),
    total: sizes.at(-1)!,
    suggestions: parts.flatMap((part) => suggestFor(part, output)).sort(largestFirst),
    shaken: parts.flatMap(shakenPackagesOf).sort((a, b) => b.before - b.after - (a.before - a.after)),
  }
}
