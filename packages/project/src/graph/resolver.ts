// From a request in one file to the file that it means.
import { isBuiltin } from 'node:module'
import { EXTENDED_LIBRARIES } from '@minac/platform'
import { folderOf, joinPaths, resolveRequest, type Advice, type Diagnostic } from '@minac/source'
import type { JsonNode } from '../config/json'
import { subpackagesOf } from '../config/layout'
import { kindOf } from '../files/host'
import { isDeclared } from '../files/npm'
import { isNpmPath, isRelative, NPM_FOLDER, splitRequest } from '../files/paths'
import type { Location, SourceTree } from '../files/source-tree'
import { findInAnyCase } from './letter-case'
import { firstOf, PlainPackages } from './plain-packages'
import { adviseOnMissing } from './view-links'

interface ResolvedModule extends Location {
  /** Set where WeChat would not find it: the form of path that it lacks. */
  looseForm?: string
}

function isWithin(names: readonly string[], request: string): boolean {
  return names.some((name) => `${request}/`.startsWith(`${name}/`))
}

/** The packages that `useExtendedLib` switches on in the app's configuration, or in a subpackage's. */
function extendedPackagesOf(node: JsonNode): string[] {
  const libraries = node.get('useExtendedLib').entries()
  return libraries.flatMap(([key, { value }]) => (value ? (EXTENDED_LIBRARIES.get(key) ?? []) : []))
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
  private readonly extended: [root: string, packages: string[]][] = []
  private readonly plain: PlainPackages
  /** For each package that is not installed, the weightiest message so far. */
  private readonly reported = new Map<string, Diagnostic['severity']>()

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
    this.aliases = config.get('resolveAlias').entries().flatMap(readAlias)
    this.aliases.sort(([a], [b]) => b.length - a.length)
    for (const node of [...subpackagesOf(config).items(), config]) {
      const root = node === config ? '' : `${joinPaths(String(node.get('root').value))}/`
      const packages = extendedPackagesOf(node)
      if (packages.length > 0) this.extended.push([root, packages])
    }
    this.plain = new PlainPackages(tree, (from, request) => this.inNpm(from, request))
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
    const isComponent = (path: string): boolean =>
      !!this.tree.locate(`${path}.wxml`) && !!this.tree.locate(`${path}.json`)
    const find = (base: string): string | undefined => [base, `${base}/index`].find(isComponent)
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
    const alias = this.aliases.find(([prefix]) => request.startsWith(prefix))
    return alias ? joinPaths(alias[1], request.slice(alias[0].length)) : joinPaths(folderOf(from), request)
  }

  module(from: string, request: string): ResolvedModule | undefined {
    const mount = this.tree.mountOf(from)
    if (mount?.npm.isPlain) return this.plain.request(mount, from, request)

    const direct = this.directPath(from, request)
    const found = this.fileOrPackage(direct)
    if (found) return found
    const index = this.tree.locate(joinPaths(direct, 'index.js'))
    // WeChat looks in miniprogram_npm even for `./x` and `/x`.
    const inNpm = request.startsWith('..') ? undefined : this.inNpm(from, request)
    if (index && (!inNpm || isRelative(request))) return { ...index, looseForm: 'the name of its folder' }
    if (inNpm || !request.startsWith('/')) return inNpm
    const atRoot = this.fileOrPackage(joinPaths(request)) ?? this.tree.locate(joinPaths(request, 'index.js'))
    return atRoot && { ...atRoot, looseForm: 'a path from the root' }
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

  /**
   * Gives `diagnostic`, which is about a request that finds nothing, unless its package is not installed and an
   * earlier message has said so.
   */
  withoutRepeats(from: string, request: string, diagnostic: Diagnostic): Diagnostic[] {
    const name = this.absentPackage(from, request)
    if (name === undefined) return [diagnostic]
    const earlier = this.reported.get(name)
    if (earlier === 'error' || earlier === diagnostic.severity) return []
    this.reported.set(name, diagnostic.severity)
    return [diagnostic]
  }

  /** What to tell someone whose request finds nothing, where the file would have `extensions`. */
  advise(from: string, request: string, extensions: string[], written = request): Advice {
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
      findInAnyCase(this.tree, path) ?? findInAnyCase(this.tree, path.replace(/\.js$/, '.ts'))
    const name = find(absent) ? undefined : this.absentPackage(from, request)
    if (name === undefined)
      return adviseOnMissing(request, this.pathInPackage(from, request, extensions) ?? absent, find, written)
    return this.adviseOnPackage(from, name, extensions.includes('.js'))
  }

  private adviseOnPackage(from: string, name: string, isModule: boolean): string {
    if (isDeclared(this.tree.host, folderOf(this.tree.originOfOwn(from)), name))
      return `The package \`${name}\` is not installed. Install it with \`npm install\`.`
    if (isModule && isBuiltin(name)) return `\`${name}\` is a module of Node.js, which WeChat does not have.`
    const library = [...EXTENDED_LIBRARIES].find(([, packages]) => packages.includes(name))?.[0]
    let other = ''
    if (library) other = ` Or switch on \`${library}\` in \`useExtendedLib\`.`
    else if (isModule) other = ' If the host provides it, list it in the `externals` option.'
    return `It is not beside this file, and the package \`${name}\` is not installed. Install it with \`npm install ${name}\`.${other}`
  }

  /** Whether a folder or a module of that name lies at `path`. */
  private isPresent(path: string): boolean {
    const { tree } = this
    const isMounted = tree.mountOf(`${path}/`)?.root === path
    return isMounted || !!this.file(path) || kindOf(tree.host, tree.originOfOwn(path)) === 'folder'
  }

  /** The package that a request names, if there is no trace of it. */
  private absentPackage(from: string, request: string): string | undefined {
    const below = /(?:^|\/)miniprogram_npm\/(.*)/.exec(request)?.[1]
    const [name] = splitRequest(below ?? request)
    const isAliased = this.aliases.some(([prefix]) => request.startsWith(prefix))
    if (isAliased || !/^(@[\w.-]+\/|node:)?\w[\w.-]*$/.test(name)) return undefined
    if ([...npmPaths(from, name)].some((path) => this.isPresent(path))) return undefined
    if (below !== undefined) {
      const home = resolveRequest(from, request.slice(0, -below.length))
      return this.isPresent(joinPaths(home, name)) ? undefined : name
    }
    // `utils/gone` is a wrong path, and no package, where the project has a `utils`.
    const isOwn = [joinPaths(folderOf(from), name), name].some((path) => this.isPresent(path))
    return isOwn && !isDeclared(this.tree.host, folderOf(this.tree.originOfOwn(from)), name) ? undefined : name
  }

  /** The file that a request would mean in the installed package that it names. */
  private pathInPackage(from: string, request: string, [extension = '']: string[]): string | undefined {
    if (!/^[@\w]/.test(request)) return undefined
    const [name, rest] = splitRequest(request)
    const root = [...npmPaths(from, name)].find((path) => this.isPresent(path))
    if (root === undefined) return undefined
    const path = joinPaths(root, rest || 'index')
    return path.endsWith(extension) ? path : path + extension
  }

  private fileOrPackage(path: string): Location | undefined {
    return this.file(path) ?? (isNpmPath(path) ? this.npmModule(path) : undefined)
  }

  private inNpm(from: string, request: string): Location | undefined {
    return firstOf(npmPaths(from, request), (path) => this.npmModule(path))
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
    return this.plain.entry(mount, path.slice(mount.root.length + 1))
  }
}
