// What to make of a request that finds none of the project's own files.
import { isBuiltin } from 'node:module'
import { EXTENDED_LIBRARIES, isPackedAsset } from '@minac/platform'
import { extensionOf, folderOf, joinPaths, resolveRequest, type Advice, type Diagnostic } from '@minac/source'
import { kindOf } from '../files/host'
import { isDeclared } from '../files/npm'
import { isNpmPath, isRelative, NPM_FOLDER, npmPaths, splitRequest } from '../files/paths'
import type { SourceTree } from '../files/source-tree'
import { findInAnyCase } from './letter-case'
import type { Resolver } from './resolver'
import { adviseOnMissing } from './view-links'

export class Advisor {
  /** Set once a request that could be meant for an alias has found nothing. */
  hasMissed = false
  /** For each package that is not installed, the weightiest message so far. */
  private readonly reported = new Map<string, Diagnostic['severity']>()

  constructor(
    private readonly tree: SourceTree,
    private readonly resolver: Resolver,
  ) {}

  /** Whether a library that is built to be published leaves the request for its user's app to answer. */
  isOtherPackage(from: string, request: string, found: string | undefined): boolean {
    if (!this.tree.settings.isPublished) return false
    // An alias means nothing in that app.
    if (found !== undefined) return isNpmPath(found) && !this.resolver.isAliased(from, request)
    if (isNpmPath(request)) return true
    const [name] = splitRequest(request)
    const isInstalled = this.isPresent(joinPaths(NPM_FOLDER, name)) && !isRelative(request) && name !== ''
    return isInstalled || this.absentPackage(from, request) !== undefined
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
    const isModule = extensions.includes('.js')
    if (isModule && /\?\w+$/.test(request)) return 'A path here takes no query: leave out the `?` and what follows.'
    const base = isModule ? this.resolver.directPath(from, request) : resolveRequest(from, request)
    const isData = isModule && isPackedAsset(extensionOf(base), this.tree.settings.isGame)
    const paths = extensions.map((extension) => (isData || base.endsWith(extension) ? base : base + extension))
    if (paths.some((path) => this.tree.exclusionOf(path) === 'ignored'))
      return 'It is left out by `packOptions.ignore`.'
    if (paths.some((path) => this.tree.exclusionOf(path))) return 'It is a link that leads outside the project.'
    const present = paths.find((path) => this.tree.locate(path))
    const absent = paths.find((path) => !this.tree.locate(path)) ?? base
    if (present && isData) return 'Its path in an app depends on the library’s name. Give `name` in package.json.'
    if (present) return `There is \`${present}\`, but no \`${absent}\`.`
    if (isModule && this.tree.locate(base))
      return 'A script can load another script, JSON, or a file of a kind that WeChat packs, such as a PNG.'
    const onAlias = this.adviseOnAlias(from, written)
    if (onAlias) return onAlias
    const find = (path: string): string | undefined =>
      findInAnyCase(this.tree, path) ?? findInAnyCase(this.tree, path.replace(/\.js$/, '.ts'))
    const name = find(absent) ? undefined : this.absentPackage(from, request)
    if (name === undefined)
      return adviseOnMissing(request, this.pathInPackage(from, request, extensions) ?? absent, find, written)
    return this.adviseOnPackage(from, name, isModule)
  }

  private adviseOnAlias(from: string, request: string): string | undefined {
    this.hasMissed ||= !/^[./]/.test(request)
    const [target] = this.resolver.isAliased(from, request) ? this.tree.aliases.originsOf(request) : []
    if (target !== undefined) return `Its alias leads to \`${target}\`, where there is no such file.`
    const looksLikeAlias = /^[@~#$]\//.test(request) && !isNpmPath(from) && !this.resolver.hasWeChatAlias(request)
    if (!looksLikeAlias) return undefined
    return `No pattern in \`paths\`, in tsconfig.json or jsconfig.json, starts with \`${request.slice(0, 2)}\`.`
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
    return (
      !!tree.packageAt(path) || this.resolver.hasScript(path) || kindOf(tree.host, tree.originOfOwn(path)) === 'folder'
    )
  }

  /** The package that a request names, if there is no trace of it. */
  absentPackage(from: string, request: string): string | undefined {
    const below = /(?:^|\/)miniprogram_npm\/(.*)/.exec(request)?.[1]
    const [name] = splitRequest(below ?? request)
    const isAliased = this.resolver.hasWeChatAlias(request) || this.resolver.isAliased(from, request)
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
}
