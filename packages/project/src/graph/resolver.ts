// From a request in one file to the file that it means.
import type { Reference } from '@minac/ir'
import { EXTENDED_LIBRARIES, isPackedAsset } from '@minac/platform'
import { extensionOf, folderOf, joinPaths, leavesRoot, resolveRequest, withoutExtension } from '@minac/source'
import type { JsonNode } from '../config/json'
import { subpackagesOf } from '../config/layout'
import { entryCandidates } from '../files/npm'
import { decodeAddress, isNpmPath, isRelative, npmPaths, splitRequest } from '../files/paths'
import type { Location } from '../files/open'
import type { SourceTree } from '../files/source-tree'
import { dataModuleOf } from './data-modules'
import { firstOf } from './plain-packages'
import { ScriptFinder, type ResolvedModule } from './script-finder'
import { withExtensionOf } from './view-links'

function isWithin(names: readonly string[], request: string): boolean {
  return names.some((name) => `${request}/`.startsWith(`${name}/`))
}

/** The packages that `useExtendedLib` switches on in the app's configuration, or in a subpackage's. */
function extendedPackagesOf(node: JsonNode): string[] {
  const libraries = node.get('useExtendedLib').entries()
  return libraries.flatMap(([key, { value }]) => (value ? (EXTENDED_LIBRARIES.get(key) ?? []) : []))
}

export class Resolver {
  /** `resolveAlias` in app.json, the longest first. */
  private readonly weChatAliases: [prefix: string, target: string][]
  private readonly extended: [root: string, packages: string[]][] = []
  /** It is asked first, so that a package's TypeScript takes the place of nothing that Node would find. */
  private readonly builtScripts: ScriptFinder
  private readonly scripts: ScriptFinder
  private readonly locate = (path: string): Location | undefined => this.tree.locate(path)

  constructor(
    private readonly tree: SourceTree,
    config: JsonNode,
    private readonly externals: readonly string[],
  ) {
    const readAlias = ([key, node]: [string, JsonNode]): [string, string][] => {
      const target = node.string()
      if (target?.endsWith('*') && key.endsWith('/*')) return [[key.slice(0, -1), target.slice(0, -1)]]
      if (target !== undefined) node.reject('a path that ends in `/*`, under a key that does too')
      return []
    }
    this.weChatAliases = config.get('resolveAlias').entries().flatMap(readAlias)
    this.weChatAliases.sort(([a], [b]) => b.length - a.length)
    for (const node of [...subpackagesOf(config).items(), config]) {
      const root = node === config ? '' : `${joinPaths(String(node.get('root').value))}/`
      const packages = extendedPackagesOf(node)
      if (packages.length > 0) this.extended.push([root, packages])
    }
    const locateBuilt = (path: string): Location | undefined => {
      const found = tree.locate(path)
      return found && /\.[cm]?ts$/.test(found.origin) && tree.mountOf(path) ? undefined : found
    }
    this.builtScripts = new ScriptFinder(tree, locateBuilt)
    this.scripts = new ScriptFinder(tree, this.locate)
  }

  /** Whether the host provides it, so that no file is looked for. */
  isExternal(request: string, from = ''): boolean {
    return (
      /^(plugin|plugin-private|wx):\/\//.test(request) ||
      this.extendedRequest(from, request) !== undefined ||
      isWithin(this.externals, request)
    )
  }

  /** If `request` leads into an extended library that `from` may use: the request, from the package's name on. */
  extendedRequest(from: string, request: string): string | undefined {
    const bare = request.replace(/^(\.*\/)*miniprogram_npm\//, '').replace(/^\//, '')
    return this.extended.some(([root, packages]) => from.startsWith(root) && isWithin(packages, bare))
      ? bare
      : undefined
  }

  /** The component's path, with no extension. */
  component(from: string, request: string): string | undefined {
    const find = (base: string): string | undefined => this.componentAt(base)
    return (
      this.componentForWeChat(from, request) ??
      firstOf(this.aliased(from, request), find) ??
      firstOf(this.exported(from, request), find)
    )
  }

  /** The file that a reference of a view means. If there is none, that is the one that it names. */
  view(from: string, { request, path }: Pick<Reference, 'request' | 'path'>): string {
    const found = this.tree.locate(path) ?? firstOf(withExtensionOf(path, this.aliased(from, request)), this.locate)
    return found?.path ?? path
  }

  /** The file that an alias, in the address of an image or the like, leads to. */
  aliasedAsset(from: string, request: string): string | undefined {
    const direct = resolveRequest(from, request)
    const byAlias = (spelling: string): Location | undefined => firstOf(this.aliased(from, spelling), this.locate)
    const found = this.tree.locate(direct) ?? byAlias(request) ?? byAlias(decodeAddress(request))
    return found?.path === direct ? undefined : found?.path
  }

  /** Where `paths` in tsconfig.json lead. They come last, so they change nothing that WeChat would find. */
  aliased(from: string, request: string): string[] {
    return isNpmPath(from) ? [] : this.tree.aliases.originsOf(request).map((origin) => this.tree.pathOf(origin))
  }

  /** The units that the `exports` of a plain package may give for a request. */
  private exported(from: string, request: string): string[] {
    if (isRelative(request) || request.startsWith('/')) return []
    const [name, rest] = splitRequest(request)
    const mount = firstOf(npmPaths(from, name), (root) => this.tree.packageAt(root))
    if (!mount?.npm.isPlain) return []
    return entryCandidates(mount.npm, rest).map((path) =>
      joinPaths(mount.root, path.replace(/\.(js|ts|json|wxml)$/, '')),
    )
  }

  private componentAt(base: string): string | undefined {
    const config = firstOf(
      [base, `${base}/index`],
      (path) => this.tree.locate(`${path}.wxml`) && this.tree.locate(`${path}.json`),
    )
    return config && withoutExtension(config.path)
  }

  private componentForWeChat(from: string, request: string): string | undefined {
    const find = (base: string): string | undefined => this.componentAt(base)
    // WeChat's packer takes `a\b` for `a/b`. A leading `\` does not mean the root.
    if (request.includes('\\')) return this.component(from, request.replace(/^\\+/, '').replaceAll('\\', '/'))
    const direct = find(resolveRequest(from, request))
    if (direct !== undefined || request.startsWith('/')) return direct
    // `../x` with the wrong number of `..` is understood if `x` is at the root, though the packer refuses it.
    if (isRelative(request))
      return request.startsWith('../') ? find(joinPaths(request.replace(/^(\.\.\/)+/, ''))) : undefined
    return firstOf(npmPaths(from, request), find)
  }

  /**
   * With its alias applied, the path that a request, or the start of a computed one, leads to before npm is tried.
   * Unlike every other reference, `require('/x')` starts beside its file: in `p/a.js` it means `p/x.js`.
   */
  directPath(from: string, request: string): string {
    const alias = this.weChatAliases.find(([prefix]) => request.startsWith(prefix))
    return alias ? joinPaths(alias[1], request.slice(alias[0].length)) : joinPaths(folderOf(from), request)
  }

  module(from: string, request: string): ResolvedModule | undefined {
    const byAlias = (path: string): Location | undefined =>
      this.scripts.fileOrPackage(path) ?? this.tree.locate(joinPaths(path, 'index.js'))
    const direct = this.directPath(from, request)
    const script = this.builtScripts.find(from, request, direct) ?? this.scripts.find(from, request, direct)
    return script ?? this.data(from, request) ?? firstOf(this.aliased(from, request), byAlias)
  }

  /** JSON, or an image or the like. Only these may lie beside the source root, as package.json does. */
  private data(from: string, request: string): ResolvedModule | undefined {
    const { tree } = this
    if (!isPackedAsset(extensionOf(request), tree.settings.isGame)) return undefined
    const direct = this.directPath(from, request)
    const candidates = [
      leavesRoot(direct) ? tree.pathOf(joinPaths(tree.originOfOwn(direct))) : direct,
      ...(request.startsWith('/') ? [joinPaths(request)] : isRelative(request) ? [] : npmPaths(from, request)),
    ]
    const file = firstOf([...candidates, ...this.aliased(from, request)], this.locate)
    return file && dataModuleOf(file, tree)
  }

  /** The path of the module that a request means, unless the host provides that. */
  ownModule(from: string, request: string): string | undefined {
    return this.isExternal(request, from) ? undefined : this.module(from, request)?.path
  }

  /** Where the start of a computed request, such as `dayjs/locale/`, leads if it names an npm package. */
  npmFolderOf(from: string, prefix: string): string | undefined {
    if (isRelative(prefix) || prefix.startsWith('/')) return undefined
    const hasFiles = (path: string): boolean =>
      !!this.tree.mountOf(path) || this.tree.ownIndex().hasAnyStartingWith(path)
    return [...npmPaths(from, `${prefix}*`)].map((path) => path.slice(0, -1)).find(hasFiles)
  }

  hasScript(path: string): boolean {
    return this.scripts.file(path) !== undefined
  }

  hasWeChatAlias(request: string): boolean {
    return this.weChatAliases.some(([prefix]) => request.startsWith(prefix))
  }

  /** A pattern that is just `*` matches the name of every package too. */
  isAliased(from: string, request: string): boolean {
    return !isNpmPath(from) && (this.tree.aliases.patternFor(request) ?? '*') !== '*'
  }
}
