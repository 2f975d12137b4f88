// The files that go into packages as they are.
import { isPackedAsset } from '@minac/platform'
import { extensionOf, folderOf, withoutExtension } from '@minac/source'
import { isNpmPath, npmRootOf } from '../files/paths'
import type { Location } from '../files/open'
import type { Project } from '../project'

const TOOL_FILES =
  /(^|\/)(package(-lock)?|[jt]sconfig(\..*)?|project(\.private)?\.config|minac\.config)\.json$|(^|\/)\./

export function isToolFile(path: string): boolean {
  return TOOL_FILES.test(path)
}

/** These run in Node or in the preview, never in the app. */
export function isToolScript(path: string): boolean {
  return /^minac\.(config|mocks)\.js$/.test(path)
}

/**
 * Code can build the path of an asset at run time, so all are kept: the project's own, those of each package for mini
 * programs that is in use, and those in the folder of a shared template. JSON that a script imports is not, since it is
 * in the output as a module.
 */
export function listAssets({ tree, settings }: Project, used: ReadonlyMap<string, Location>): Location[] {
  const npmRoots = new Set([...used.keys()].filter(isNpmPath).map(npmRootOf))
  const mounted = [...npmRoots].flatMap((root) => {
    const npm = tree.mountOf(`${root}/`)?.npm
    return npm && !npm.isPlain ? tree.foreignPathsBelow(root) : []
  })
  const shared = [...used.keys()].filter((path) => path.endsWith('.wxml') && tree.isShared(path))
  const besideShared = [...new Set(shared.map(folderOf))].flatMap((folder) => tree.foreignPathsBelow(folder))
  const isAsset = (path: string): boolean => {
    if (!isPackedAsset(extensionOf(path), settings.isGame)) return false
    if (settings.isIncluded(path)) return true
    if (isToolFile(path) || (isNpmPath(path) && !npmRoots.has(npmRootOf(path)))) return false
    if (!path.endsWith('.json')) return true
    const isConfig =
      tree.locate(`${withoutExtension(path)}.wxml`) || (folderOf(path) === '' && /^(app|game)\.json$/.test(path))
    const isImported = used.get(`${path}.js`)?.origin.endsWith('.json')
    return !isConfig && !isImported && !isNpmPath(path)
  }
  return [...tree.ownFiles, ...mounted, ...besideShared].filter(isAsset).flatMap((path) => tree.locate(path) ?? [])
}
