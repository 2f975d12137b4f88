// Installed npm packages, as Node finds them.
import { decode, folderOf, joinPaths, leavesRoot } from '@minac/source'
import { exports as resolveExports, imports as resolveImports, type Options } from 'resolve.exports'
import { isJsonObject, type JsonObject } from '../config/json'
import { kindOf, type Host } from './host'

export interface NpmPackage {
  /** The folder whose content stands for the package: its `miniprogram` folder, or all of it. */
  folder: string
  /** Where it really lies, which is where its own dependencies are looked for. */
  realFolder: string
  /** A package for mini programs follows WeChat's rules for paths; any other follows Node's. */
  isPlain: boolean
  manifest: JsonObject
  /** Set by tree-shaking, where the ES build can stand for the CommonJS one. */
  prefersEsBuild?: boolean
}

export function readManifest(host: Host, folder: string): JsonObject {
  const content = host.read(joinPaths(folder, 'package.json'))
  try {
    const manifest: unknown = JSON.parse(decode(content as Uint8Array).text)
    return isJsonObject(manifest) ? manifest : {}
  } catch {
    return {}
  }
}

/** The folder of the package `name`, in the nearest `node_modules` at or above `start`. */
export function findPackageFolder(host: Host, start: string, name: string): string | undefined {
  const levelsAbove = (folder: string): number => folder.split('/').filter((segment) => segment === '..').length
  for (let folder = start; levelsAbove(folder) <= host.depth; folder = joinPaths(folder, '..')) {
    const modules = joinPaths(folder, 'node_modules')
    if (kindOf(host, `${modules}/${name}`) === 'folder') return `${modules}/${name}`
  }
  return undefined
}

export function openPackage(host: Host, folder: string): NpmPackage {
  const manifest = readManifest(host, folder)
  const named = joinPaths(typeof manifest.miniprogram === 'string' ? manifest.miniprogram : 'miniprogram_dist')
  const isPlain = leavesRoot(named) || kindOf(host, joinPaths(folder, named)) !== 'folder'
  return { folder: isPlain ? folder : joinPaths(folder, named), realFolder: host.realPath(folder), isPlain, manifest }
}

/** CommonJS is preferred, since it needs no conversion. */
const FORMATS: Options[] = [{ require: true }, { require: false }]

function targetsOf(resolve: (options: Options) => readonly string[] | void, browser: boolean): string[] {
  return FORMATS.flatMap((format) => {
    try {
      return resolve({ ...format, browser }) ?? []
    } catch {
      // The manifest has nothing for that path under these conditions.
      return []
    }
  })
}

function pathsWithin(candidates: unknown[]): string[] {
  return candidates.flatMap((path) => (typeof path === 'string' && !leavesRoot(joinPaths(path)) ? joinPaths(path) : []))
}

/** Where the package's ES build may start. There is none to take if only another build is meant for browsers. */
export function esBuildCandidates({ manifest }: NpmPackage): string[] {
  if (manifest.browser) return []
  const resolve = (options: Options): string[] | void => resolveExports(manifest, '.', options)
  const [exported, forNode] = [targetsOf(resolve, true), targetsOf(resolve, false)]
  const [required, imported] = [exported[0], exported.at(-1)]
  if (imported !== required) return pathsWithin([imported])
  return required === forNode[0] ? pathsWithin([manifest.module]) : []
}

/**
 * The paths, within a plain package, that `rest` may mean; '' is the package itself. What is meant for browsers comes
 * first. After that comes what WeChat's "Build npm" would take, which reads `main` but not `exports`.
 */
export function entryCandidates(npm: NpmPackage, rest: string): string[] {
  const { manifest } = npm
  const resolve = (options: Options): string[] | void => resolveExports(manifest, rest ? `./${rest}` : '.', options)
  const [exported, forNode] = [targetsOf(resolve, true), targetsOf(resolve, false)]
  const forBrowsers = exported.filter((path) => !forNode.includes(path))
  const candidates = rest
    ? [...forBrowsers, rest, ...exported, ...forNode]
    : [...forBrowsers, manifest.browser, manifest.main, ...exported, ...forNode, manifest.module, 'index']
  return [...(npm.prefersEsBuild && !rest ? esBuildCandidates(npm) : []), ...pathsWithin(candidates)]
}

/** What the `imports` field gives for `#name`: paths in the package, or other packages. */
export function importCandidates({ manifest }: NpmPackage, request: string): string[] {
  return targetsOf((options) => resolveImports(manifest, request, options), true)
}

/** The map form of the `browser` field. `false` stands for an empty module. */
export function browserReplacements({ manifest: { browser } }: NpmPackage): Map<string, string | false> {
  const entries = Object.entries(isJsonObject(browser) ? browser : {})
  return new Map(
    entries.filter((entry): entry is [string, string | false] => entry[1] === false || typeof entry[1] === 'string'),
  )
}

/** Whether a `package.json` of the project, at or above `start`, lists the package. */
export function isDeclared(host: Host, start: string, name: string): boolean {
  const { dependencies, devDependencies } = readManifest(host, start)
  if ([dependencies, devDependencies].some((list) => isJsonObject(list) && Object.hasOwn(list, name))) return true
  return start !== '' && isDeclared(host, folderOf(start), name)
}

/** The name in the nearest `package.json` at or above the project folder. */
export function findPackageName(host: Host): string | undefined {
  const folder = foldersUpToPackage(host).at(-1)
  const name = folder === undefined ? undefined : readManifest(host, folder).name
  return typeof name === 'string' ? name : undefined
}

/** The project folder and those above it, as far as the first with a `package.json`. Empty if none has one. */
export function foldersUpToPackage(host: Host): string[] {
  const folders = Array.from({ length: host.depth + 1 }, (_, level) => joinPaths('../'.repeat(level)))
  return folders.slice(0, folders.findIndex((folder) => kindOf(host, joinPaths(folder, 'package.json'))) + 1)
}
