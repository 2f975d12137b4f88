// WeChat loads only scripts. So a JSON file or an image that a script imports gets a script beside it.
import { isPackedAsset } from '@minac/platform'
import { extensionOf, withoutExtension } from '@minac/source'
import { findPackageName } from '../files/npm'
import type { Location } from '../files/open'
import { NPM_FOLDER } from '../files/paths'
import type { SourceTree } from '../files/source-tree'

/** A file's path from the root of the app. That is not known for a library with no name. */
export function addressOf(path: string, { host, settings }: SourceTree): string | undefined {
  if (!settings.isPublished) return `/${path}`
  const name = findPackageName(host)
  return name && `/${NPM_FOLDER}/${name}/${path}`
}

export function dataModuleOf(file: Location, tree: SourceTree): (Location & { asset?: Location }) | undefined {
  const module = { path: `${file.path}.js`, origin: file.origin }
  if (file.path.endsWith('.json')) return module
  const address = addressOf(file.path, tree)
  return address ? { ...module, text: `module.exports = ${JSON.stringify(address)}`, asset: file } : undefined
}

/** The file for the path of any module that the resolver gives. */
export function locateModule(tree: SourceTree, path: string): Location | undefined {
  const stem = withoutExtension(path)
  const isData = isPackedAsset(extensionOf(stem), tree.settings.isGame)
  const script = tree.locate(path)
  const data = !script && isData ? tree.locate(stem) : undefined
  return data ? dataModuleOf(data, tree) : script
}
