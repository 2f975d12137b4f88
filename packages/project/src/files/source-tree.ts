// The source root as WeChat would see it after "Build npm" and its compiler plugins, with nothing copied.
import {
  extensionOf,
  folderOf,
  joinPaths,
  lazy,
  leavesRoot,
  PathIndex,
  relativeRequest,
  withoutExtension,
} from '@minac/source'
import { Aliases } from '../config/aliases'
import type { Layout } from '../config/layout'
import type { Settings } from '../config/settings'
import { kindOf, listFiles, type Host } from './host'
import { findPackageFolder, foldersUpToPackage, openPackage, type NpmPackage } from './npm'
import type { Location } from './open'
import { isNpmPath, NPM_FOLDER, splitRequest } from './paths'

/** Tells the sources from what builds have written. Folders are from the project folder. */
export interface OutputTest {
  isOutputFolder(folder: string): boolean
  /** The files that a build wrote with this as its output folder, as paths from it. */
  writtenBelow(folder: string): string[]
}

/** An npm package, at the place where it appears in the tree. */
export interface Mount {
  /** Such as `miniprogram_npm/redux`. */
  root: string
  npm: NpmPackage
}

/** A file outside the source root appears below this folder: `../../lib/a.js` as `minac-outside/2/lib/a.js`. */
const OUTSIDE = 'minac-outside/'

/** What a sheet can be written in, the preferred first, with the plugin that each needs. `css` is minac's own. */
const SHEET_PLUGINS = new Map([
  ['.less', 'less'],
  ['.scss', 'sass'],
  ['.sass', 'sass'],
  ['.wxss', undefined],
  ['.css', 'css'],
])

/** The files that can stand for `origin` in a package. A workspace's package is often not built, so its sources count. */
function spellingsInPackage(origin: string, { isPlain }: NpmPackage): string[] {
  const stem = withoutExtension(origin)
  if (origin.endsWith('.wxss')) return [origin, `${stem}.less`, `${stem}.scss`, `${stem}.sass`]
  if (!origin.endsWith('.js') || stem.endsWith('.d')) return [origin]
  // A plain package's `a.cjs` or `a.json` appears as `a.cjs.js` or `a.json.js`.
  return isPlain && /\.([cm][jt]s|json)$/.test(stem) ? [origin, stem] : [origin, `${stem}.ts`]
}

export class SourceTree {
  readonly aliases: Aliases
  /** `ownFiles`, for a look into one folder that does not pass over all of them. */
  readonly ownIndex = lazy(() => new PathIndex(this.ownFiles))
  /** As references name them: `a.js` for `a.ts`. */
  readonly ownPaths = lazy(() => new PathIndex(this.ownFiles.map((file) => this.logicalPathOf(file))))
  private readonly mounts = new Map<string, Mount | undefined>()
  private readonly origins = new Map<string, string | undefined>()
  private listed: string[] | undefined

  constructor(
    readonly host: Host,
    readonly settings: Settings,
    private readonly layout: Layout,
    private readonly outputs: OutputTest,
  ) {
    this.aliases = new Aliases(host, settings.sourceRoot)
  }

  /** The project's own files, as they are named on the disk, from the source root. */
  get ownFiles(): string[] {
    return (this.listed ??= this.listOwnFiles())
  }

  originOfOwn(path: string): string {
    const { sourceRoot } = this.settings
    const outside = path.startsWith(OUTSIDE) && /^([1-9]\d?)\/(.*)/.exec(path.slice(OUTSIDE.length))
    if (outside) return joinPaths(sourceRoot, '../'.repeat(Number(outside[1])), outside[2]!)
    return sourceRoot ? `${sourceRoot}/${path}` : path
  }

  /** The folder of the disk that appears as `folder`, which may lie in an npm package. */
  originOfFolder(folder: string): string {
    const mount = this.mountOf(`${folder}/`)
    return mount ? joinPaths(mount.npm.folder, folder.slice(mount.root.length)) : joinPaths(this.originOfOwn(folder))
  }

  /** Where a file or folder of the disk appears. One in `node_modules` has the place of its package. */
  pathOf(origin: string): string {
    const [name, rest] = splitRequest(/^(?:.*\/)?node_modules\/(.+)/.exec(origin)?.[1] ?? '')
    const mount = name && this.packageAt(`${NPM_FOLDER}/${name}`)
    if (mount) {
      const packed = `${mount.npm.folder}/`.split(`node_modules/${name}/`).at(-1)!
      return joinPaths(mount.root, `${rest}/`.startsWith(packed) ? rest.slice(packed.length) : rest)
    }
    const request = joinPaths(relativeRequest(this.originOfOwn('_'), `${origin}/_`))
    const [up] = /^(\.\.\/)*/.exec(request)!
    return joinPaths(up && OUTSIDE + up.length / '../'.length, folderOf(request.slice(up.length)))
  }

  /** The file that stands for `path`. */
  locate(path: string): Location | undefined {
    if (!this.origins.has(path)) this.origins.set(path, leavesRoot(path) ? undefined : this.findOrigin(path))
    const origin = this.origins.get(path)
    if (origin === undefined) return undefined
    // From outside, a relative path can lead back in.
    return { path: path.startsWith(OUTSIDE) ? this.pathOf(this.originOfOwn(path)) : path, origin }
  }

  /** The path under which an own file appears: `a.js` for `a.ts`. */
  logicalPathOf(file: string): string {
    if (/(?<!\.d)\.ts$/.test(file)) return `${withoutExtension(file)}.js`
    const plugin = SHEET_PLUGINS.get(extensionOf(file))
    return plugin && this.settings.plugins.has(plugin) ? `${withoutExtension(file)}.wxss` : file
  }

  /** The paths below a folder of a package, or one outside the source root. `ownFiles` has neither. */
  foreignPathsBelow(folder: string): string[] {
    if (!this.mountOf(`${folder}/`) && !folder.startsWith(OUTSIDE)) return []
    const files = listFiles(this.host, this.originOfFolder(folder), (_, name) => name !== 'node_modules')
    return files.map((file) => `${folder}/${this.logicalPathOf(file)}`)
  }

  /** Whether the file is the team's own, though not in the source root: in a workspace's package, or where an alias leads. */
  isShared(path: string): boolean {
    const mount = this.mountOf(path)
    return mount ? !mount.npm.realFolder.includes('node_modules/') : path.startsWith(OUTSIDE)
  }

  /** The innermost npm package that `path` lies in, unless it is one that lies in the source root itself. */
  mountOf(path: string): Mount | undefined {
    const marker = `/${NPM_FOLDER}/`
    const padded = `/${path}`
    for (let at = padded.lastIndexOf(marker); at >= 0; at = at === 0 ? -1 : padded.lastIndexOf(marker, at - 1)) {
      const mount = this.mountAt(padded.slice(1, Math.max(at, 1)), splitRequest(padded.slice(at + marker.length))[0])
      if (mount) return mount
    }
    return undefined
  }

  /** The package whose own folder is `root`. */
  packageAt(root: string): Mount | undefined {
    const mount = this.mountOf(`${root}/`)
    return mount?.root === root ? mount : undefined
  }

  /** Why a file that exists on the disk is not in the tree. */
  exclusionOf(path: string): 'ignored' | 'outside' | undefined {
    const origin = this.originOfOwn(path)
    if (leavesRoot(path) || kindOf(this.host, origin) !== 'file') return undefined
    return this.settings.isIgnored(path) ? 'ignored' : this.escapes(origin) ? 'outside' : undefined
  }

  private listOwnFiles(): string[] {
    const { host, settings, outputs } = this
    const written = new Set<string>()
    const entersFolder = (path: string, name: string): boolean => {
      const folder = joinPaths(settings.sourceRoot, path)
      if (name === 'node_modules' || name.startsWith('.') || outputs.isOutputFolder(folder)) return false
      if (this.escapes(folder)) return false
      for (const file of outputs.writtenBelow(folder)) written.add(`${path}/${file}`)
      return true
    }
    const isEscapingLink = (origin: string): boolean => this.isLink(origin) && this.escapes(origin)
    return listFiles(host, settings.sourceRoot, entersFolder).filter(
      (path) => !written.has(path) && !settings.isIgnored(path) && !isEscapingLink(this.originOfOwn(path)),
    )
  }

  private findOrigin(path: string): string | undefined {
    const mount = isNpmPath(path) ? this.mountOf(path) : undefined
    if (mount) {
      const origin = joinPaths(mount.npm.folder, path.slice(mount.root.length))
      const candidates = spellingsInPackage(origin, mount.npm)
      return candidates.find((file) => kindOf(this.host, file) === 'file' && !this.escapes(file, mount.npm.realFolder))
    }
    if (path.startsWith(OUTSIDE) && !this.mayReach(this.originOfOwn(path))) return undefined
    const file = this.spellingsOf(path).find(
      (name) => kindOf(this.host, this.originOfOwn(name)) === 'file' && !this.exclusionOf(name),
    )
    return file && this.originOfOwn(file)
  }

  /** Outside the project folder, only a folder that an alias names can be read, and the nearest package.json. */
  private mayReach(origin: string): boolean {
    if (!leavesRoot(origin) || this.aliases.covers(origin)) return true
    return origin === joinPaths(foldersUpToPackage(this.host).at(-1) ?? '', 'package.json')
  }

  /** The files that can stand for `path`, the preferred one first. */
  private spellingsOf(path: string): string[] {
    const { plugins } = this.settings
    const stem = withoutExtension(path)
    if (path.endsWith('.js')) return plugins.has('typescript') ? [`${stem}.ts`, path] : [path, `${stem}.ts`]
    if (!path.endsWith('.wxss') || plugins.size === 0) return [path]
    return [...SHEET_PLUGINS].flatMap(([extension, plugin]) => (!plugin || plugins.has(plugin) ? stem + extension : []))
  }

  private mountAt(folder: string, name: string): Mount | undefined {
    const root = joinPaths(folder, NPM_FOLDER, name)
    if (!this.mounts.has(root)) {
      this.mounts.set(root, undefined)
      const npm = this.isBuilt(folder, name) || name.startsWith('.') ? undefined : this.findInstalled(folder, name)
      this.mounts.set(root, npm && { root, npm })
    }
    return this.mounts.get(root)
  }

  /** A package that is there already, built by the IDE or shipped inside another, wins over an installed one. */
  private isBuilt(folder: string, name: string): boolean {
    const origin = this.originOfFolder(folder)
    return [name, `${name}.js`].some((entry) => kindOf(this.host, joinPaths(origin, NPM_FOLDER, entry)))
  }

  private findInstalled(folder: string, name: string): NpmPackage | undefined {
    const { host } = this
    const outer = this.mountOf(`${folder}/`)
    if (outer) return outer.root === folder ? this.findDependency(outer, name) : undefined
    const origin = joinPaths(this.settings.sourceRoot, folder)
    const related = this.settings.npmRelations.get(origin)
    // A part that must run alone gets its own copy of each package.
    const searchesUp =
      related !== undefined || folder === '' || this.layout.isolatedRootOf(`${folder}/`) === `${folder}/`
    const beside = joinPaths(origin, 'node_modules', name)
    const found = searchesUp ? findPackageFolder(host, related ?? origin, name) : kindOf(host, beside) && beside
    return found ? openPackage(host, found) : undefined
  }

  /** A package's own dependency stands beside it, to be shared, unless another version has that place. */
  private findDependency(user: Mount, name: string): NpmPackage | undefined {
    const found = findPackageFolder(this.host, user.npm.realFolder, name)
    const home = folderOf(user.root.slice(0, user.root.lastIndexOf(`${NPM_FOLDER}/`) + 1))
    if (!found || this.isBuilt(home, name)) return undefined
    const npm = openPackage(this.host, found)
    const root = joinPaths(home, NPM_FOLDER, name)
    const neighbour = this.mountAt(home, name)
    if (neighbour) return neighbour.npm.realFolder === npm.realFolder ? undefined : npm
    this.mounts.set(root, { root, npm })
    return undefined
  }

  private isLink(origin: string): boolean {
    return this.host.entry(origin)?.isLink === true
  }

  /** Whether a link on the way to `origin` leads out of the project, its installed packages and `home`. */
  private escapes(origin: string, home?: string): boolean {
    let hasLink = false
    for (let path = origin; path !== '' && !hasLink; path = folderOf(path)) hasLink = this.isLink(path)
    if (!hasLink) return false
    const real = this.host.realPath(origin)
    const isOutside = leavesRoot(real) || /^[A-Za-z]:/.test(real)
    return isOutside && !real.includes('/node_modules/') && !(home && real.startsWith(`${home}/`))
  }
}
