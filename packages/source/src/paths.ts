/** The folder of a POSIX path, or '' at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0))
}

/** The last segment of a POSIX path. */
export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

/** The extension with its dot, or ''. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.')
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot) : ''
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length)
}

/** Joins POSIX paths and folds `.` and `..`. A result above the root keeps its leading `..`. */
export function joinPaths(...paths: string[]): string {
  const joined = paths.join('/')
  if (!/(?:^|\/)\.{0,2}(?:\/|$)/.test(joined)) return joined
  const segments: string[] = []
  for (const segment of joined.split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop()
    else if (segment !== '' && segment !== '.') segments.push(segment)
  }
  return segments.join('/')
}

/** Where `request`, written in the file `from`, points: `/x` starts at the root, anything else beside the file. */
export function resolveRequest(from: string, request: string): string {
  return request.startsWith('/') ? joinPaths(request) : joinPaths(folderOf(from), request)
}

export function leavesRoot(path: string): boolean {
  return path === '..' || path.startsWith('../')
}

/** The request that leads from the file `from` to `to`; it always starts with `./` or `../`. */
export function relativeRequest(from: string, to: string): string {
  const base = from.split('/').slice(0, -1)
  const target = to.split('/')
  let shared = 0
  while (shared < base.length && shared < target.length - 1 && base[shared] === target[shared]) shared++
  return ('../'.repeat(base.length - shared) || './') + target.slice(shared).join('/')
}

/** Orders by code unit, so that output does not depend on the locale. */
export function comparePaths(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}
