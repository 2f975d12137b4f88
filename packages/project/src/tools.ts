// Code that runs in the build, but is not part of this bundle.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { exports as resolveExports } from 'resolve.exports'
import { errorCodeOf, realPathOf } from './files/disk'
import type { Host } from './files/host'
import { findPackageFolder, readManifest } from './files/npm'
import { splitRequest } from './files/paths'
import type * as NativeImport from './native-import'

/** Another of minac's own bundles, by its name in dist/. */
export function loadBundle<Bundle>(name: string): Bundle {
  return createRequire(`${__dirname}/`)(`./${name}.cjs`) as Bundle
}

function findInPackage(require: NodeJS.Require, name: string, file: string): string | undefined {
  const candidates = require.resolve.paths(name)?.map((folder) => path.join(folder, name, file))
  return candidates?.find((candidate) => fs.existsSync(candidate))
}

/** Node remembers a look-up that failed, and would then not see the package once it is installed. So the disk is asked. */
function isInstalled(require: NodeJS.Require, name: string): boolean {
  if (!process.versions.pnp) return ['package.json', 'index.js'].some((file) => findInPackage(require, name, file))
  try {
    return Boolean(require.resolve(name))
  } catch {
    return false
  }
}

/** The `require` that finds an npm package which minac does not ship: the project's own copy, or one beside minac. */
export function findTool(host: Host, root: string, name: string): NodeJS.Require | undefined {
  // Node does the loading. This is for the record, so that a result is made again when the tool is installed.
  const own = findPackageFolder(host, '', name)
  if (own) readManifest(host, own)
  const requires = [realPathOf(root), __dirname].map((folder) => createRequire(path.join(folder, 'package.json')))
  return requires.find((require) => isInstalled(require, name))
}

export function loadTool<Tool>(host: Host, root: string, name: string): Tool | undefined {
  return findTool(host, root, name)?.(name) as Tool | undefined
}

/** As `require.resolve`, but also for a package that offers itself only to `import`. */
export function resolvePackage(require: NodeJS.Require, request: string): string {
  try {
    return require.resolve(request)
  } catch (error) {
    const [name, rest] = splitRequest(request)
    const manifest =
      errorCodeOf(error) === 'ERR_PACKAGE_PATH_NOT_EXPORTED' && findInPackage(require, name, 'package.json')
    if (!manifest) throw error
    const [target] = resolveExports(require(manifest) as object, rest ? `./${rest}` : '.')!
    return path.join(path.dirname(manifest), target!)
  }
}

/** As `require`, for any package: also an ES module that awaits as it loads. */
export async function importPackage(require: NodeJS.Require, request: string): Promise<unknown> {
  const file = resolvePackage(require, request)
  try {
    return require(file)
  } catch (error) {
    if (!/^ERR_REQUIRE_(ASYNC_MODULE|ESM)$/.test(errorCodeOf(Object(error)))) throw error
    return { __esModule: true, ...(await loadBundle<typeof NativeImport>('native-import').importFile(file)) }
  }
}
