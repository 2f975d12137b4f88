// What can be told from a path or a request alone.
import { folderOf, joinPaths } from '@minac/source'

export const NPM_FOLDER = 'miniprogram_npm'

/** A path as people write it, with `\` or `/` between its folders, in its plain form. */
export function normalizePath(written: string): string {
  return joinPaths(written.replaceAll('\\', '/'))
}

/** `@scope/name/a/b` is `@scope/name` and `a/b`. */
export function splitRequest(request: string): [name: string, rest: string] {
  const segments = request.split('/')
  const length = request.startsWith('@') ? 2 : 1
  return [segments.slice(0, length).join('/'), segments.slice(length).join('/')]
}

export function isRelative(request: string): boolean {
  return /^\.\.?(\/|$)/.test(request)
}

export function isNpmPath(path: string): boolean {
  return `/${path}`.includes(`/${NPM_FOLDER}/`)
}

/** Such as `miniprogram_npm/@vant/weapp`. The outermost one counts: it holds the packages that it ships with. */
export function npmRootOf(path: string): string {
  const start = `/${path}`.indexOf(`/${NPM_FOLDER}/`) + NPM_FOLDER.length + 1
  return path.slice(0, start) + splitRequest(path.slice(start))[0]
}

/** `request` below the `miniprogram_npm` of each folder from that of `from` up to the root. */
export function* npmPaths(from: string, request: string): Generator<string> {
  for (let folder = from; folder !== '';) {
    folder = folderOf(folder)
    if (!`/${folder}`.endsWith(`/${NPM_FOLDER}`)) yield joinPaths(folder, NPM_FOLDER, request)
  }
}

export function decodeAddress(request: string): string {
  try {
    return decodeURI(request)
  } catch {
    return request
  }
}
