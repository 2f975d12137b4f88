// WeChat loads only scripts. So a JSON file or an image that a script imports gets a script beside it.
import { isPackedAsset } from '@minac/platform'
import { extensionOf, joinPaths, withoutExtension } from '@minac/source'
import { findPackageName } from '../files/npm'
import type { Location } from '../files/open'
import { NPM_FOLDER } from '../files/paths'
import type { SourceTree } from '../files/source-tree'

/** Undefined for the image of a library with no name, since its path in an app is then not known. */
export function dataModuleOf(
  file: Location,
  { host, settings }: SourceTree,
): (Location & { asset?: Location }) | undefined {
  const module = { path: `${file.path}.js`, origin: file.origin }
  if (file.path.endsWith('.json')) return module
  const name = settings.isPublished ? findPackageName(host) : ''
  if (name === undefined) return undefined
  const address = `/${joinPaths(name && `${NPM_FOLDER}/${name}`, file.path)}`
  return { ...module, text: `module.exports = ${JSON.stringify(address)}`, asset: file }
}

/** The file for the path of any module that the resolver gives. */
export function locateModule(tree: SourceTree, path: string): Location | undefined {
  const stem = withoutExtension(path)
  const isData = isPackedAsset(extensionOf(stem), tree.settings.isGame)
  const script = tree.locate(path)
  const data = !script && isData ? tree.locate(stem) : undefined
  return data ? dataModuleOf(data, tree) : script
}
