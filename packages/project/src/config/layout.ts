// How app.json or game.json divides a project into packages.
import { diagnosticAt, joinPaths, leavesRoot, type Diagnostic } from '@minac/source'
import { normalizePath } from '../files/paths'
import type { JsonNode } from './json'
import { PackageRoots } from './package-roots'

export const MAIN_NAME = '__APP__'

export interface Page {
  /** From the source root, with no extension. */
  path: string
  node: JsonNode
}

export interface Package {
  name: string
  /** '' for the main package, else a folder with its `/`; in a game it can be one `.js` file. */
  root: string
  kind: 'main' | 'sub' | 'independent' | 'workers'
  pages: Page[]
  /** The module that runs first. */
  entry?: { path: string; node: JsonNode }
  /** Its part of the configuration. */
  node: JsonNode
}

/** Code in these folders runs apart from the rest. */
export interface Enclave {
  kind: 'workers' | 'open-data'
  /** With its `/`. */
  root: string
  node: JsonNode
}

export class Layout {
  private readonly roots: PackageRoots<Package>

  constructor(
    /** The main package comes first. */
    readonly packages: [Package, ...Package[]],
    readonly enclaves: Enclave[],
  ) {
    this.roots = new PackageRoots(packages)
  }

  get main(): Package {
    return this.packages[0]
  }

  /** Those that the configuration lists. */
  get subpackages(): Package[] {
    return this.packages.filter(({ kind }) => kind === 'sub' || kind === 'independent')
  }

  packageOf(path: string): Package {
    return this.roots.holderOf(path) ?? this.main
  }

  enclaveOf(path: string): Enclave | undefined {
    return this.enclaves.find(({ root }) => path.startsWith(root))
  }

  /** The root of the part that `path` is in, if that part can load nothing outside itself. */
  isolatedRootOf(path: string): string | undefined {
    const owner = this.packageOf(path)
    return this.enclaveOf(path)?.root ?? (owner.kind === 'independent' ? owner.root : undefined)
  }
}

function holds(root: string, path: string): boolean {
  return root.endsWith('/') ? path.startsWith(root) : path === root
}

/** A path from the source root. It need not be as plain as WeChat wants it: the config rules see to that. */
function readPath(node: JsonNode): string | undefined {
  const written = node.requiredString()
  if (written === undefined) return undefined
  const path = normalizePath(written)
  return path === '' || leavesRoot(path) ? node.reject('a path inside the source root') : path
}

export function subpackagesOf(config: JsonNode): JsonNode {
  return config.get(config.get('subpackages').exists ? 'subpackages' : 'subPackages')
}

function readPages(list: JsonNode, root: string): Page[] {
  return list.items().flatMap((node) => {
    const path = readPath(node)
    return path === undefined ? [] : { path: root + path, node }
  })
}

function readSubpackage(node: JsonNode, isGame: boolean): Package | undefined {
  const path = node.object() && readPath(node.get('root'))
  if (path === undefined) return undefined
  const root = isGame && path.endsWith('.js') ? path : `${path}/`
  const kind = node.get('independent').boolean() ? 'independent' : 'sub'
  const name = node.get('name').string() || root
  if (isGame) {
    const entry = { path: root === path ? path : `${root}game.js`, node: node.get('root') }
    return { name, root, kind, pages: [], entry, node }
  }
  if (!node.get('pages').exists) node.get('pages').reject('given')
  const entryPath = node.get('entry').string()
  const entry = entryPath
    ? { path: joinPaths(root, entryPath.replace(/(\.[jt]s)?$/, '.js')), node: node.get('entry') }
    : undefined
  return { name, root, kind, pages: readPages(node.get('pages'), root), entry, node }
}

function readEnclave(kind: Enclave['kind'], node: JsonNode): Enclave[] {
  const path = node.exists ? readPath(node) : undefined
  return path === undefined ? [] : [{ kind, root: `${path}/`, node }]
}

/** Drops each root that clashes with an earlier one, so that one mistake gives one message. */
function withoutNestedRoots(subpackages: Package[], isGame: boolean, diagnostics: Diagnostic[]): Package[] {
  const roots = new PackageRoots(subpackages)
  const kept = new Map<string, Package>()
  const names = new Set([MAIN_NAME])
  for (const candidate of subpackages) {
    const { root, name, node } = candidate
    const outer = roots.outerOf(root) ?? kept.get(root)
    // WeChat lets the roots of a game nest, and gives a file to the first that holds it.
    const mayNest = isGame && !kept.has(root)
    if (outer && !mayNest) {
      diagnostics.push(diagnosticAt(node.get('root').place, 'nested-roots', { inner: root, outer: outer.root }))
      continue
    }
    if (outer) node.get('root').reject(`outside the root \`${outer.root}\``, 'doubtful-config')
    if (names.has(name)) node.get('name').reject(`unique, and not ${MAIN_NAME}`)
    names.add(name)
    kept.set(root, candidate)
  }
  return [...kept.values()]
}

function checkEnclave({ kind, root, node }: Enclave, subpackages: Package[]): void {
  const overlaps = (other: Package): boolean =>
    holds(root, other.root) || (kind === 'open-data' && holds(other.root, root))
  const clash = subpackages.find(overlaps)
  if (clash) node.reject(`a folder apart from the subpackage \`${clash.root}\``, 'doubtful-config')
}

export function readLayout(config: JsonNode, isGame: boolean, diagnostics: Diagnostic[]): Layout {
  const workers = config.get('workers')
  const workerEnclaves = readEnclave('workers', typeof workers.value === 'object' ? workers.get('path') : workers)
  const enclaves = [...workerEnclaves, ...readEnclave('open-data', config.get('openDataContext'))]
  const listed = subpackagesOf(config)
    .items()
    .flatMap((node) => readSubpackage(node, isGame) ?? [])
  const subpackages = withoutNestedRoots(listed, isGame, diagnostics)
  for (const enclave of enclaves) checkEnclave(enclave, subpackages)
  const workerPackages = (workers.get('isSubpackage').boolean() ? workerEnclaves : []).map(({ root }): Package => ({
    name: 'workers',
    root,
    kind: 'workers',
    pages: [],
    node: workers,
  }))
  const main: Package = {
    name: MAIN_NAME,
    root: '',
    kind: 'main',
    pages: isGame ? [] : readPages(config.get('pages'), ''),
    entry: { path: isGame ? 'game.js' : 'app.js', node: config },
    node: config,
  }
  return new Layout([main, ...workerPackages, ...subpackages], enclaves)
}

/** A component library is one package, with no pages. */
export function libraryLayout(node: JsonNode): Layout {
  return new Layout([{ name: MAIN_NAME, root: '', kind: 'main', pages: [], node }], [])
}
