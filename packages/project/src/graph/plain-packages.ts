// Node's rules, and the `browser` field, for npm packages that were not made for mini programs.
import { folderOf, joinPaths, resolveRequest } from '@minac/source'
import { browserReplacements, entryCandidates, importCandidates, readManifest } from '../files/npm'
import { isRelative, splitRequest } from '../files/paths'
import type { Location } from '../files/open'
import type { Mount, SourceTree } from '../files/source-tree'

/** `a.cjs`, `a.mjs` and `a.json` appear in the tree with `.js` added. */
const FILE_ENDINGS = ['.js', '.cjs.js', '.mjs.js', '.json.js']
const ENDINGS = ['', ...FILE_ENDINGS, ...FILE_ENDINGS.map((ending) => `/index${ending}`)]

export function firstOf<Item, Result>(
  items: Iterable<Item>,
  find: (item: Item) => Result | undefined,
): Result | undefined {
  for (const item of items) {
    const found = find(item)
    if (found !== undefined) return found
  }
  return undefined
}

/** What `"browser": { "fs": false }` gives. The manifest is its origin, since that is what asks for it. */
function emptyModuleOf({ root, npm }: Mount): Location & { text: string } {
  return { path: `${root}/minac-empty.js`, origin: joinPaths(npm.folder, 'package.json'), text: '{}' }
}

export class PlainPackages {
  constructor(
    private readonly tree: SourceTree,
    private readonly locate: SourceTree['locate'],
    /** Finds a package by name, as seen from a file. */
    private readonly findPackage: (from: string, request: string) => Location | undefined,
  ) {}

  /** What others get for `NAME/rest`. */
  entry(mount: Mount, rest: string): Location | undefined {
    return firstOf(entryCandidates(mount.npm, rest), (path) => this.fileIn(mount, joinPaths(mount.root, path)))
  }

  /** What the package's own file `from` gets. */
  request(mount: Mount, from: string, request: string): Location | undefined {
    if (isRelative(request)) return this.fileIn(mount, resolveRequest(from, request))
    const replacement = browserReplacements(mount.npm).get(request)
    if (replacement !== undefined) return this.replacement(mount, replacement)
    if (request.startsWith('#')) {
      return firstOf(importCandidates(mount.npm, request), (target) =>
        isRelative(target) ? this.fileIn(mount, joinPaths(mount.root, target)) : this.findPackage(from, target),
      )
    }
    const [name, rest] = splitRequest(request)
    const { manifest } = mount.npm
    return name === manifest.name && manifest.exports ? this.entry(mount, rest) : this.findPackage(from, request)
  }

  /** The file at `path`, or what `browser` puts in its place. */
  private fileIn(mount: Mount, path: string): Location | undefined {
    const found = this.fileOrFolder(path)
    for (const [key, replacement] of browserReplacements(mount.npm)) {
      // A key such as `events` names a module, even where the package has an `events.js`.
      if (!/[./]/.test(key)) continue
      const replaced = joinPaths(mount.root, key)
      if (replaced === path || (found && this.file(replaced)?.path === found.path))
        return this.replacement(mount, replacement)
    }
    return found
  }

  private replacement(mount: Mount, target: string | false): Location | undefined {
    if (target === false) return emptyModuleOf(mount)
    const inPackage = (): Location | undefined => this.fileOrFolder(joinPaths(mount.root, target))
    return isRelative(target) ? inPackage() : (this.findPackage(`${mount.root}/package.json`, target) ?? inPackage())
  }

  private file(path: string): Location | undefined {
    // TypeScript's `a.ts` appears as `a.js`, and is often written so. The same goes for `a.mts`.
    const others = [path.replace(/\.ts$/, '.js'), path.replace(/\.([cm])js$/, '.$1ts.js')]
    const candidates = [...ENDINGS.map((ending) => path + ending), ...others]
    return firstOf(candidates, (candidate) => (candidate.endsWith('.js') ? this.locate(candidate) : undefined))
  }

  private fileOrFolder(path: string): Location | undefined {
    const found = this.file(path)
    const location = found ? undefined : this.locate(`${path}/package.json`)
    if (!location) return found
    const { browser, main, module } = readManifest(this.tree.host, folderOf(location.origin))
    return firstOf([browser, main, module], (entry) =>
      typeof entry === 'string' ? this.file(joinPaths(path, entry)) : undefined,
    )
  }
}
