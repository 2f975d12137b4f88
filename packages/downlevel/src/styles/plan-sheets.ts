// From the facts of all sheets, what each must know of the others.
import { addToList, type Span } from '@minac/source'
import type { SheetPlan, Specificity } from '../plan'
import type { Contender } from './cascade/contenders'
import { findConditionalPlaces, isAnonymous, orderLayers, type LayerName } from './cascade/layers'
import { rankContenders } from './cascade/ranking'
import { compareSpecificity } from './cascade/specificity'
import type { SheetFacts } from './lowering'
import { COMMON_TAGS } from './selectors/any-element'
import { Variables } from './values/variables'

export interface PlannedSheet {
  /** The paths that it imports, in the order of its references. */
  imports: string[]
  /** Absent until they are asked for, in a sheet that needs no lowering of its own. */
  facts?: SheetFacts
}

export interface PlannedProject {
  /** By path. */
  sheets: ReadonlyMap<string, PlannedSheet>
  factsOf(path: string): SheetFacts
  /** Whether a sheet may set a custom property. It costs less to ask this than for its facts. */
  mayDeclare(path: string, name: string): boolean
  /** Every tag of every template. */
  tags: ReadonlySet<string>
  /** Whether a template or a script may give a custom property a value. */
  maySetInCode(name: string): boolean
}

type PlacedLayer = LayerName & { path: string }

const APP_SHEET = 'app.wxss'
/** These make no element. */
const VIRTUAL_TAGS = ['slot', 'block']
const SPELLABLE_TAG = /^[A-Za-z][\w-]*$/

class Planner {
  readonly plans = new Map<string, SheetPlan>()
  /** Those of the sheets that were lowered by themselves. */
  private readonly lowered: [path: string, facts: SheetFacts][]
  /** The app's sheet, and those that it imports. */
  private readonly appSheets: string[]

  constructor(private readonly project: PlannedProject) {
    this.lowered = [...project.sheets].flatMap(([path, { facts }]) => (facts ? [[path, facts]] : []))
    this.appSheets = this.walk(APP_SHEET).paths
  }

  /** Tells whether an edit to any file could change a plan, even if there is none now. */
  run(): boolean {
    const layers = this.planLayers()
    const isReordered = this.lowered.some(([, { contenders }]) =>
      contenders.some(({ written, lowered }) => compareSpecificity(written, lowered) !== 0),
    )
    if (layers.length > 0 || isReordered) this.planSpecificities(layers)
    if (layers.length > 0) this.planDefinitions(layers)
    this.planTags()
    this.planVariables()
    const asks = this.lowered.some(([, { asksFor }]) => asksFor.tags || asksFor.portal || asksFor.variables.length > 0)
    return layers.length > 0 || isReordered || asks
  }

  private planFor(path: string): SheetPlan {
    if (!this.plans.has(path)) this.plans.set(path, {})
    return this.plans.get(path)!
  }

  private doubt({ path, start, end }: Span & { path: string }, reason: string, advice: string): void {
    const doubts = (this.planFor(path).doubts ??= [])
    if (!doubts.some((other) => other.start === start)) doubts.push({ start, end, reason, advice })
  }

  /** A sheet and all that it imports, and the layers that they mention, with an imported sheet's at its `@import`. */
  private walk(entry: string): { paths: string[]; layers: PlacedLayer[] } {
    const layers: PlacedLayer[] = []
    const seen = new Set<string>()
    const pending: (PlacedLayer | string)[] = [entry]
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next !== 'string') layers.push(next)
      else if (this.project.sheets.has(next) && !seen.has(next)) {
        seen.add(next)
        const { imports, facts } = this.project.sheets.get(next)!
        for (const mention of (facts?.layers ?? imports.map((_, reference) => ({ reference }))).toReversed())
          pending.push('reference' in mention ? imports[mention.reference]! : { ...mention, path: next })
      }
    }
    return { paths: [...seen], layers }
  }

  /** One order for the whole app. Each page has its own in truth: that of the app's sheet, and then its own. */
  private planLayers(): string[] {
    if (!this.lowered.some(([, facts]) => facts.layers.some((mention) => 'layer' in mention))) return []
    const ofApp = this.walk(APP_SHEET).layers
    const imported = new Set([...this.project.sheets.values()].flatMap(({ imports }) => imports))
    // The sheet that names the most layers is the likeliest to have them all in order.
    const ofSheets = [...this.project.sheets.keys()]
      .filter((path) => !imported.has(path))
      .map((path) => (path === APP_SHEET ? ofApp : this.walk(path).layers))
      .filter(({ length }) => length > 0)
      .sort((a, b) => orderLayers(b).length - orderLayers(a).length)
    const ofImported = [...imported].flatMap((path) => this.project.sheets.get(path)?.facts?.layers ?? [])
    // A sheet in a cycle of imports is reached from no other.
    const order = orderLayers([...ofApp, ...ofSheets.flat(), ...ofImported.filter((mention) => 'layer' in mention)])
    const advice = 'List the layers at the top of app.wxss, as in `@layer base, components;`.'
    const inApp = new Set(ofApp.map(({ layer }) => layer))
    for (const own of ofSheets) {
      const mentions = [...ofApp, ...own]
      const again = own === ofApp ? [] : own.filter(({ layer }) => isAnonymous(layer) && inApp.has(layer))
      for (const mention of again)
        this.doubt(mention, 'a layer with no name is a new one each time it is imported', 'Give it a name.')
      for (const mention of findConditionalPlaces(mentions))
        this.doubt(mention, 'the order of the layers depends on a condition', advice)
      const isInOrder = (count: number): boolean =>
        orderLayers(mentions.slice(0, count)).every(
          (name, index, all) => index === 0 || order.indexOf(all[index - 1]!) < order.indexOf(name),
        )
      const first = isInOrder(mentions.length) ? undefined : mentions.find((_, index) => !isInOrder(index + 1))
      if (first) this.doubt(first, 'another sheet has these layers in another order', advice)
    }
    return order
  }

  /** Ranks the lowered sheets, and then also each that may compete with a rule which has moved, until none is left. */
  private planSpecificities(layers: string[]): void {
    const { sheets, factsOf, mayDeclare } = this.project
    const paths = new Set(this.lowered.map(([path]) => path))
    let ranked = new Map<Contender, Specificity>()
    for (let count = 0; count < paths.size;) {
      count = paths.size
      const contenders = [...paths].flatMap((path) => factsOf(path).contenders)
      const filled = new Set(contenders.map(({ layer }) => layer))
      const inUse = layers.filter((layer) => filled.has(layer))
      ranked = rankContenders(contenders, inUse)
      const moved = contenders.filter(
        (one) => one.layer !== '' || compareSpecificity(ranked.get(one)!, one.written) !== 0,
      )
      const groups = [...new Set(moved.flatMap((one) => one.groups))]
      const isOnlyCustom = groups.every((group) => group.startsWith('--'))
      for (const path of sheets.keys())
        if (!isOnlyCustom || groups.some((name) => mayDeclare(path, name))) paths.add(path)
    }
    for (const path of paths) {
      for (const [index, contender] of factsOf(path).contenders.entries()) {
        const specificity = ranked.get(contender)!
        if (compareSpecificity(specificity, contender.lowered) !== 0)
          (this.planFor(path).specificities ??= {})[index] = specificity
      }
    }
  }

  private planDefinitions(layers: string[]): void {
    const { sheets, factsOf } = this.project
    const rankOf = ({ layer }: { layer: string }): number => [...layers, ''].indexOf(layer)
    const byName = new Map<string, (SheetFacts['definitions'][number] & { path: string })[]>()
    for (const path of sheets.keys())
      for (const definition of factsOf(path).definitions) addToList(byName, definition.name, { ...definition, path })
    for (const [name, definitions] of byName) {
      for (const weaker of definitions.filter(({ layer }) => layer !== '')) {
        for (const { path } of definitions.filter((other) => rankOf(other) > rankOf(weaker))) {
          const comesLater = this.appSheets.includes(weaker.path) && !this.appSheets.includes(path)
          const reason = `\`${name}\` is in a stronger layer in ${path}, but in the upload the later one wins`
          if (path === weaker.path) this.planFor(path).layers = layers
          else if (!comesLater) this.doubt(weaker, reason, 'Remove one, or put both in one sheet.')
        }
      }
    }
  }

  private planTags(): void {
    const isExtra = (tag: string): boolean =>
      SPELLABLE_TAG.test(tag) && ![...COMMON_TAGS, ...VIRTUAL_TAGS, 'page'].includes(tag)
    const tags = [...this.project.tags].filter(isExtra).sort()
    for (const [path, { asksFor }] of this.lowered) {
      if (asksFor.tags && tags.length > 0) this.planFor(path).tags = tags
      if (asksFor.portal && this.project.tags.has('root-portal')) this.planFor(path).hasPortal = true
    }
  }

  private planVariables(): void {
    const { sheets, factsOf, maySetInCode } = this.project
    const askers = this.lowered.filter(([, { asksFor }]) => asksFor.variables.length > 0)
    if (askers.length === 0) return
    const values = new Map<string, string[]>()
    for (const path of sheets.keys())
      for (const [name, value] of factsOf(path).variables) addToList(values, name, value)
    for (const [path, { asksFor }] of askers) {
      const declared = [...this.appSheets, ...this.walk(path).paths].flatMap((other) => factsOf(other).variables)
      const global = new Set(declared.flatMap(([name, , isGlobal]) => (isGlobal ? name : [])))
      const variables = new Variables(values, global, maySetInCode)
      this.planFor(path).variables = Object.fromEntries(
        asksFor.variables.map((name) => [name, variables.describe(name)]),
      )
    }
  }
}

/** By path, for the sheets that need one. Undefined where no sheet depends on any other file. */
export function planSheets(project: PlannedProject): Map<string, SheetPlan> | undefined {
  const planner = new Planner(project)
  return planner.run() ? planner.plans : undefined
}
