// The ties that scripts make: by `relations`, and by paths in their strings.
import type { LogicModule } from '@minac/ir'
import { joinPaths, PathIndex, resolveRequest, withoutExtension } from '@minac/source'
import { isNpmPath, NPM_FOLDER, npmRootOf } from '../../files/paths'
import { nodesOf, type Graph } from '../../graph/model'
import { Scripts } from './scripts'
import { SpanIndex } from './span-index'
import type { Ties } from './ties'

/** The strings that hold a `/`, apart from the paths of modules, which the build rewrites. */
function pathsIn({ requests, computed, strings }: LogicModule): string[] {
  const modulePaths = new SpanIndex([...requests, ...computed])
  return strings().flatMap((found) => (found.text.includes('/') && !modulePaths.covers(found) ? found.text : []))
}

class ScriptTies {
  private readonly scripts: Scripts
  private readonly components: PathIndex
  private readonly assets: PathIndex
  /** The folders whose components are all pinned. */
  private readonly pinnedRoots = new Set<string>()

  constructor(
    private readonly graph: Graph,
    private readonly ties: Ties,
    private readonly candidates: ReadonlySet<string>,
  ) {
    this.scripts = new Scripts(graph)
    this.components = new PathIndex(nodesOf(graph, 'component').map(({ path }) => path))
    this.assets = new PathIndex(nodesOf(graph, 'asset').map(({ path }) => path))
  }

  /** A string such as `/miniprogram_npm/kit/row`, say for a comparison with `this.is`, pins all that it begins. */
  tieByStrings(): void {
    const candidates = new PathIndex(this.candidates)
    const tops = [...new Set([...this.candidates].map((path) => path.replace(/\/.*/, '/')))]
    for (const { path, module } of this.scripts.nodes.values()) {
      const mayMove = this.candidates.has(path)
      if (!mayMove && !tops.some((top) => module.source.text.includes(top))) continue
      for (const text of pathsIn(module)) {
        if (/^\.\.?\//.test(text) && !text.includes(`${NPM_FOLDER}/`)) this.tieToNeighbours(path, text)
        else {
          const start = text.replace(/^[./]+/, '')
          if (start.includes('/')) for (const other of candidates.startingWith(start)) this.ties.pin(other)
        }
      }
    }
  }

  tieByRelations(): void {
    if (![...this.candidates].some((path) => this.graph.nodes.get(path)?.kind === 'component')) return
    const declaring = new Set(this.scripts.withRelations)
    if (declaring.size === 0) return
    // What app.js loads can reach any component, through `getApp()` or a wrapper of `Component`.
    const shared = this.loadedBy(this.graph.root.edges.map(({ to }) => to))
    for (const { path: unit } of nodesOf(this.graph, 'page', 'component')) {
      const loaded = new Set([...shared, ...this.loadedBy([`${withoutExtension(unit)}.js`])])
      for (const path of loaded) {
        if (!declaring.has(path)) continue
        const keys = this.scripts.relationKeysOf(path, loaded)
        if (!keys) this.pinAllInReach(unit, path)
        for (const key of keys ?? []) for (const base of [unit, path]) this.tieRelation(unit, base, key)
      }
    }
  }

  private loadedBy(starts: string[]): Set<string> {
    const loaded = new Set(starts.filter((path) => this.graph.nodes.get(path)?.kind === 'logic'))
    for (const path of loaded) for (const { to } of this.graph.nodes.get(path)!.edges) loaded.add(to)
    return loaded
  }

  private componentsAt(path: string): string[] {
    const files = [`${path}.json`, `${path}/index.json`, `${withoutExtension(path)}.json`]
    return files.filter((file) => this.graph.nodes.get(file)?.kind === 'component')
  }

  /** `../icons/a.png` or `../icons/`, in a script that may move. */
  private tieToNeighbours(from: string, text: string): void {
    const path = resolveRequest(from, text)
    for (const other of this.componentsAt(path)) this.ties.add(from, other)
    if (/^[./]*$/.test(text)) return
    for (const asset of this.assets.startingWith(path)) this.ties.add(from, asset)
  }

  /** The key is tried from `base`: the component, or the behavior that brought the key. */
  private tieRelation(unit: string, base: string, key: string): void {
    if (!key.startsWith('/'))
      for (const other of this.componentsAt(resolveRequest(base, key))) this.ties.add(unit, other)
    if (key.startsWith('.')) return
    for (const path of [joinPaths(key), joinPaths(NPM_FOLDER, key)])
      for (const other of this.componentsAt(path)) this.ties.pin(other)
  }

  /** A key that is not known may name any component; in a library, any of that library. */
  private pinAllInReach(unit: string, module: string): void {
    const isLibrary = isNpmPath(unit) && isNpmPath(module)
    const roots = isLibrary ? [unit, module].map((path) => `${npmRootOf(path)}/`) : ['']
    for (const root of roots) {
      if (this.pinnedRoots.has(root)) continue
      this.pinnedRoots.add(root)
      for (const path of this.components.startingWith(root)) this.ties.pin(path)
    }
  }
}

/** `candidates` are the files that would move if scripts held no paths. */
export function addScriptTies(graph: Graph, ties: Ties, candidates: ReadonlySet<string>): void {
  const finder = new ScriptTies(graph, ties, candidates)
  finder.tieByStrings()
  finder.tieByRelations()
}
