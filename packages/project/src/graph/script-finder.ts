// Finds a script by WeChat's rules; in a plain npm package, by Node's.
import { joinPaths } from '@minac/source'
import type { Location } from '../files/open'
import { isNpmPath, isRelative, npmPaths } from '../files/paths'
import type { SourceTree } from '../files/source-tree'
import { firstOf, PlainPackages } from './plain-packages'

export interface ResolvedModule extends Location {
  /** Set where WeChat would not find it: the form of path that it lacks. */
  looseForm?: string
  /** Set where it is a module that gives the path of this file. */
  asset?: Location
}

export class ScriptFinder {
  private readonly plain: PlainPackages

  constructor(
    private readonly tree: SourceTree,
    private readonly locate: SourceTree['locate'],
  ) {
    this.plain = new PlainPackages(tree, locate, (from, request) => this.inNpm(from, request))
  }

  /** `direct` is the path that the request leads to before npm is tried. */
  find(from: string, request: string, direct: string): ResolvedModule | undefined {
    const mount = this.tree.mountOf(from)
    if (mount?.npm.isPlain) return this.plain.request(mount, from, request)

    const found = this.fileOrPackage(direct)
    if (found) return found
    const index = this.locate(joinPaths(direct, 'index.js'))
    // WeChat looks in miniprogram_npm even for `./x` and `/x`.
    const inNpm = request.startsWith('..') ? undefined : this.inNpm(from, request)
    if (index && (!inNpm || isRelative(request))) return { ...index, looseForm: 'the name of its folder' }
    if (inNpm || !request.startsWith('/')) return inNpm
    const atRoot = this.fileOrPackage(joinPaths(request)) ?? this.locate(joinPaths(request, 'index.js'))
    return atRoot && { ...atRoot, looseForm: 'a path from the root' }
  }

  fileOrPackage(path: string): Location | undefined {
    return this.file(path) ?? (isNpmPath(path) ? this.npmModule(path) : undefined)
  }

  private inNpm(from: string, request: string): Location | undefined {
    return firstOf(npmPaths(from, request), (path) => this.npmModule(path))
  }

  file(path: string): Location | undefined {
    return (/\.[jt]s$/.test(path) ? this.locate(`${path.slice(0, -3)}.js`) : undefined) ?? this.locate(`${path}.js`)
  }

  private npmModule(path: string): Location | undefined {
    const mount = this.tree.mountOf(path)
    if (!mount?.npm.isPlain) return this.file(path) ?? this.locate(`${path}/index.js`)
    return this.plain.entry(mount, path.slice(mount.root.length + 1))
  }
}
