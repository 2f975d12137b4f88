// Installed npm packages, as Node finds them.
import { decode, joinPaths, leavesRoot } from '@minac/source'
import { exports as resolveExports } from 'resolve.exports'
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
}

/** `@scope/name/a/b` is `@scope/name` and `a/b`. */
export function splitRequest(request: string): [name: string, rest: string] {
  const segments = request.split('/')
  const length = request.startsWith('@') ? 2 : 1
  return [segments.slice(0, length).join('/'), segments.slice(length).join('/')]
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
    if (host.list(modules) && kindOf(host, `${modules}/${name}`) === 'folder') return `${modules}/${name}`
  }
  return undefined
}

export function openPackage(host: Host, folder: string): NpmPackage {
  const manifest = readManifest(host, folder)
  const named = joinPaths(typeof manifest.miniprogram === 'string' ? manifest.miniprogram : 'miniprogram_dist')
  const isPlain = leavesRoot(named) || kindOf(host, joinPaths(folder, named)) !== 'folder'
  return { folder: isPlain ? folder : joinPaths(folder, named), realFolder: host.realPath(folder), isPlain, manifest }
}

/** The paths, within a plain package, that `rest` may mean; '' is the package itself. As WeChat does, `main` is tried first. */
export function entryCandidates({ manifest }: NpmPackage, rest: string): string[] {
  let mapped: readonly string[] = []
  try {
    mapped = resolveExports(manifest, rest ? `./${rest}` : '.', { require: true, browser: true }) ?? []
  } catch {
    // The package does not export that path. WeChat does not read `exports`, so the file may serve all the same.
  }
  const candidates = rest ? [rest, ...mapped] : [manifest.main, ...mapped, manifest.module, 'index']
  return candidates.flatMap((path) => (typeof path === 'string' && !leavesRoot(joinPaths(path)) ? joinPaths(path) : []))
}
