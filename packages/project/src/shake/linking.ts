// What each module exports, by the rules of JavaScript: through `export *`, cycles, and names that arrive twice.
import { perObject } from '@minac/source'
import { targetOf, type Graph, type LogicNode } from '../graph/model'
import { syntaxOf, type ShakeTools } from './scripts'
import { EVERY_NAME, type ModuleSyntax, type NamespaceCall } from './syntax'

interface Offer {
  /** The request of the `export *` that brings the name first. Absent where the module exports it itself. */
  via?: string
  /** The modules that export it themselves, and not by `export *`. */
  origins: Set<string>
}

interface Binding {
  /** The same for one variable, under whatever name it is exported. */
  id: string
  ignoresThis: boolean
}

export class Linking {
  /** By module and name. A module has none if it, or one behind its `export *`, is known only when it runs. */
  private readonly offers = new Map<string, Map<string, Offer>>()
  private readonly unambiguous = perObject((offers: Map<string, Offer>) => {
    const clear = [...offers].filter(([name, { origins }]) => !this.isAmbiguous(name, origins))
    return new Map(clear.map(([name, { via }]) => [name, via]))
  })

  private constructor(
    private readonly graph: Graph<unknown>,
    readonly syntaxes: Map<string, ModuleSyntax>,
  ) {
    for (const [path, { exports }] of syntaxes)
      this.offers.set(path, new Map([...exports.keys()].map((name) => [name, { origins: new Set([path]) }])))
    const stars = [...syntaxes].flatMap(([path, { stars }]) => stars.map(({ request }) => ({ path, request })))
    // Modules come before those that they load, so from the end most names are passed on in one round.
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false
      for (const { path, request } of stars.toReversed()) hasChanged = this.passOn(path, request) || hasChanged
    }
  }

  /** Of those among `scripts` that are ES modules. */
  static async of(tools: ShakeTools, graph: Graph<unknown>, scripts: LogicNode[]): Promise<Linking> {
    const syntaxes = new Map<string, ModuleSyntax>()
    for (const node of scripts) {
      const syntax = await syntaxOf(tools, node)
      if (syntax?.isModule) syntaxes.set(node.path, syntax)
    }
    return new Linking(graph, syntaxes)
  }

  /** Each name, with the request of the `export *` that brings it, if one does. Undefined where they are not known. */
  exportsOf(path: string): ReadonlyMap<string, string | undefined> | undefined {
    const offers = this.offers.get(path)
    return offers && this.unambiguous(offers)
  }

  /** Whether the function may use the namespace that it is called on, and so any of its members. */
  mayUseNamespace(caller: LogicNode, { request, name }: NamespaceCall): boolean {
    return !this.bindingOf(targetOf(caller, request), name)?.ignoresThis
  }

  /** The paths of those among `scripts` that can be merged. */
  mergeableOf(scripts: LogicNode[]): Set<string> {
    const edges = [...this.graph.nodes.values()].flatMap((node) => node.edges)
    const wantedByPath = new Set(edges.filter(({ kind }) => kind !== 'module').map(({ to }) => to))
    const mergeable = new Set<string>()
    for (const node of scripts) {
      const syntax = this.syntaxes.get(node.path)
      if (!syntax?.canMerge || wantedByPath.has(node.path) || node.targets.includes(undefined)) continue
      const isResolved = [...syntax.imports.keys()].every((request) => targetOf(node, request) !== undefined)
      if (isResolved && this.offers.has(node.path)) mergeable.add(node.path)
    }
    return mergeable
  }

  private targetOf(path: string, request: string): string | undefined {
    return targetOf(this.graph.nodes.get(path) as LogicNode, request)
  }

  /** Tells whether the module has learnt something. */
  private passOn(path: string, request: string): boolean {
    const [own, passed] = [this.offers.get(path), this.offers.get(this.targetOf(path, request) ?? '')]
    if (!own || !passed) return this.offers.delete(path)
    let hasChanged = false
    for (const [name, { origins }] of passed) {
      const offer = own.get(name) ?? { via: request, origins: new Set() }
      if (name === 'default' || offer.via === undefined) continue
      const { size } = offer.origins
      for (const origin of origins) offer.origins.add(origin)
      own.set(name, offer)
      hasChanged ||= offer.origins.size > size
    }
    return hasChanged
  }

  /** One variable may arrive by several ways. Two variables with one name are both left out. */
  private isAmbiguous(name: string, origins: Set<string>): boolean {
    if (origins.size === 1) return false
    return new Set([...origins].flatMap((origin) => this.bindingOf(origin, name)?.id ?? [])).size > 1
  }

  private bindingOf(path: string | undefined, name: string, seen = new Set<string>()): Binding | undefined {
    const id = `${path} ${name}`
    if (path === undefined || seen.has(id)) return undefined
    seen.add(id)
    const own = name === EVERY_NAME ? undefined : this.syntaxes.get(path)?.exports.get(name)
    if (own && 'local' in own) return { id: `${path} ${own.local}`, ignoresThis: own.ignoresThis }
    if (own) return this.bindingOf(this.targetOf(path, own.request), own.name, seen)
    if (name === EVERY_NAME || !this.offers.has(path)) return { id, ignoresThis: false }
    const origins = [...(this.offers.get(path)!.get(name)?.origins ?? [])]
    return origins.map((origin) => this.bindingOf(origin, name, seen)).find((binding) => binding !== undefined)
  }
}
