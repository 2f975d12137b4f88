// From a request in one file to the file that it means.
import { folderOf, joinPaths, resolveRequest } from '@minac/source'
import type { JsonNode } from '../config/json'
import { entryCandidates, readManifest, splitRequest } from '../files/npm'
import { isNpmPath, NPM_FOLDER, type Location, type SourceTree } from '../files/source-tree'
import { adviseOnMissing } from './view-links'

/** The packages that WeChat itself provides, for each key of `useExtendedLib`. */
const EXTENDED_LIBRARIES: Record<string, string[]> = {
  weui: ['weui-miniprogram'],
  kbone: ['miniprogram-element', 'miniprogram-render'],
}

export interface ResolvedModule extends Location {
  /** Set where WeChat would not find it: the form of path that it lacks. */
  looseForm?: string
}

function isRelative(request: string): boolean {
  return /^\.\.?(\/|$)/.test(request)
}

function firstOf<Item, Result>(items: Iterable<Item>, find: (item: Item) => Result | undefined): Result | undefined {
  for (const item of items) {
    const found = find(item)
    if (found !== undefined) return found
  }
  return undefined
}

/** `request` below the `miniprogram_npm` of each folder from that of `from` up to the root. */
function* npmPaths(from: string, request: string): Generator<string> {
  for (let folder = from; folder !== '';) {
    folder = folderOf(folder)
    if (!`/${folder}`.endsWith(`/${NPM_FOLDER}`)) yield joinPaths(folder, NPM_FOLDER, request)
  }
}

export class Resolver {
  /** Longest first. */
  private readonly aliases: [prefix: string, target: string][]
  private readonly extended: string[]

  constructor(
    private readonly tree: SourceTree,
    config: JsonNode,
    private readonly externals: readonly string[],
  ) {
    const readAlias = ([key, node]: [string, JsonNode]): [string, string][] => {
      const target = node.string()
      if (target?.endsWith('*') && key.endsWith('/*')) return [[key.slice(0, -1), target.slice(0, -1)]]
      return (
        (target === undefined ? undefined : node.reject('a path that ends in `/*`, under a key that does too')) ?? []
      )
    }
    this.aliases = config.get('resolveAlias').entries().flatMap(readAlias)
    this.aliases.sort(([a], [b]) => b.length - a.length)
    const libraries = config.get('useExtendedLib').entries()
    this.extended = libraries.flatMap(([key, { value }]) =>
      value && Object.hasOwn(EXTENDED_LIBRARIES, key) ? EXTENDED_LIBRARIES[key]! : [],
    )
  }

  /** Whether the host provides it, so that no file is looked for. */
  isExternal(request: string): boolean {
    const bare = request.replace(/^(\.*\/)*miniprogram_npm\//, '').replace(/^\//, '')
    const names = (list: readonly string[], path: string): boolean =>
      list.some((name) => `${path}/`.startsWith(`${name}/`))
    return (
      /^(plugin|plugin-private|wx):\/\//.test(request) || names(this.extended, bare) || names(this.externals, request)
    )
  }

  /** The component's path, with no extension. */
  component(from: string, request: string): string | undefined {
    const isComponent = (path: string): boolean =>
      !!this.tree.locate(`${path}.wxml`) && !!this.tree.locate(`${path}.json`)
    const find = (base: string): string | undefined => [base, `${base}/index`].find(isComponent)
    const direct = find(resolveRequest(from, request))
    if (direct !== undefined || request.startsWith('/')) return direct
    // WeChat's packer also accepts `../x` where `x` is at the root.
    if (isRelative(request))
      return request.startsWith('../') ? find(joinPaths(request.replace(/^(\.\.\/)+/, ''))) : undefined
    return firstOf(npmPaths(from, request), find)
  }

  /** With its alias applied, the path that a request, or the start of a computed one, leads to before npm is tried. */
  directPath(from: string, request: string): string {
    const alias = this.aliases.find(([prefix]) => request.startsWith(prefix))
    return alias ? joinPaths(alias[1], request.slice(alias[0].length)) : resolveRequest(from, request)
  }

  module(from: string, request: string): ResolvedModule | undefined {
    const isPlain = this.tree.mountOf(from)?.npm.isPlain
    if (isPlain && isRelative(request)) return this.nodeModule(resolveRequest(from, request))
    if (isPlain) return firstOf(npmPaths(from, request), (path) => this.npmModule(path))

    const direct = this.directPath(from, request)
    const found = this.file(direct)
    const isAbsolute = request.startsWith('/') && direct === joinPaths(request)
    if (found) return isAbsolute ? { ...found, looseForm: 'a path from the root' } : found
    const inPackage = isNpmPath(direct) ? this.npmModule(direct) : undefined
    if (inPackage) return inPackage
    const index = this.tree.locate(joinPaths(direct, 'index.js'))
    // WeChat looks in miniprogram_npm even for `./x`.
    const inNpm = request.startsWith('..')
      ? undefined
      : firstOf(npmPaths(from, request), (path) => this.npmModule(path))
    if (index && (!inNpm || isRelative(request))) return { ...index, looseForm: 'the name of its folder' }
    return inNpm
  }

  /** Where the start of a computed request, such as `dayjs/locale/`, leads if it names an npm package. */
  npmFolderOf(from: string, prefix: string): string | undefined {
    if (isRelative(prefix) || prefix.startsWith('/')) return undefined
    const hasFiles = (path: string): boolean =>
      !!this.tree.mountOf(path) || this.tree.ownFiles.some((file) => file.startsWith(path))
    return [...npmPaths(from, `${prefix}*`)].map((path) => path.slice(0, -1)).find(hasFiles)
  }

  /** What to tell someone whose request finds nothing, where the file would have `extensions`. */
  advise(from: string, request: string, extensions: string[]): string {
    const base = extensions.includes('.js') ? this.directPath(from, request) : resolveRequest(from, request)
    const paths = extensions.map((extension) => (base.endsWith(extension) ? base : base + extension))
    if (paths.some((path) => this.tree.exclusionOf(path) === 'ignored'))
      return 'It is left out by `packOptions.ignore`.'
    if (paths.some((path) => this.tree.exclusionOf(path))) return 'It is a link that leads outside the project.'
    const present = paths.find((path) => this.tree.locate(path))
    const absent = paths.find((path) => !this.tree.locate(path)) ?? base
    if (present) return `There is \`${present}\`, but no \`${absent}\`.`
    if (base.endsWith('.json') && this.tree.locate(base))
      return 'WeChat cannot load JSON as a module: export the value from a `.js` file.'
    const find = (path: string): string | undefined =>
      this.tree.findIgnoringCase(path) ?? this.tree.findIgnoringCase(path.replace(/\.js$/, '.ts'))
    const isBare = /^[@\w][^\\]*$/.test(request) && /\.js|\.json/.test(extensions.join()) && !find(absent)
    if (!isBare) return adviseOnMissing(request, absent, find)
    const external = extensions.includes('.js') ? ' If the host provides it, list it in the `externals` option.' : ''
    return `It is neither beside this file nor in an installed npm package \`${splitRequest(request)[0]}\`.${external}`
  }

  private file(path: string): Location | undefined {
    return (
      (/\.[jt]s$/.test(path) ? this.tree.locate(`${path.slice(0, -3)}.js`) : undefined) ??
      this.tree.locate(`${path}.js`)
    )
  }

  private npmModule(path: string): Location | undefined {
    const mount = this.tree.mountOf(path)
    if (!mount?.npm.isPlain) return this.file(path) ?? this.tree.locate(`${path}/index.js`)
    const candidates = entryCandidates(mount.npm, path.slice(mount.root.length + 1))
    return firstOf(candidates, (candidate) => this.nodeModule(joinPaths(mount.root, candidate)))
  }

  /** Node's rules, inside a plain npm package. */
  private nodeModule(path: string): Location | undefined {
    const asFile = (base: string): Location | undefined =>
      firstOf(['', '.js', '.cjs.js', '.json.js', '/index.js', '/index.cjs.js', '/index.json.js'], (ending) =>
        (base + ending).endsWith('.js') ? this.tree.locate(base + ending) : undefined,
      )
    const found = asFile(path)
    const manifest = found ? undefined : this.tree.locate(`${path}/package.json`)
    const main = manifest && readManifest(this.tree.host, folderOf(manifest.origin)).main
    return typeof main === 'string' ? asFile(joinPaths(path, main)) : found
  }
}
