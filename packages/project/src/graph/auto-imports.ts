// The option `autoImport`: a page or component gets an entry in `usingComponents` for each tag that fits a pattern.
import { diagnosticAt, type Place } from '@minac/source'
import { isNpmPath } from '../files/paths'
import type { Project } from '../project'
import type { LoadedView } from './interfaces'
import { viewsOfUnit, type ConfigNode, type Graph } from './model'
import type { Resolver } from './resolver'
import { fitsAutoImport, requestsForTag } from './tag-patterns'
import { placeIn, type Visit } from './visit'

/** The first request that finds a component. `target` is absent where the host provides that. */
export function autoImportOf(
  project: Project,
  resolver: Resolver,
  from: string,
  tag: string,
): { request: string; target?: string } | undefined {
  for (const request of requestsForTag(project, tag)) {
    if (resolver.isExternal(request, from)) return { request }
    const target = resolver.component(from, request) ?? resolver.component(from, `/${request}`)
    if (target !== undefined) return { request: isNpmPath(target) ? request : `/${target}`, target }
  }
  return undefined
}

function placeOfTag(view: LoadedView, tag: string): () => Place {
  return placeIn(view, ({ source: { text } }) => {
    const name = tag.replace(/\W/g, '\\$&')
    const start = Math.max(text.search(new RegExp(`(?<=<|generic:[\\w-]+=["'])${name}(?![\\w-])`)), 0)
    return { start, end: start + tag.length }
  })
}

/** The tags that fit a pattern, each with a place where it is used. */
function tagsToImport(project: Project, unit: ConfigNode, graph: Graph<LoadedView, unknown>): Map<string, () => Place> {
  const places = new Map<string, () => Place>()
  for (const [, node] of unit.config.get('componentPlaceholder').members) {
    if (node.text && fitsAutoImport(project, node.text)) places.set(node.text, () => node.place)
  }
  for (const view of viewsOfUnit(graph, unit)) for (const tag of view.tags) places.set(tag, placeOfTag(view, tag))
  return places
}

/** To be called once the unit's templates are in the graph. */
export function linkAutoImports(visit: Visit, unit: ConfigNode, graph: Graph<LoadedView, unknown>): void {
  const { project, resolver, advisor, from, diagnostics } = visit
  const { config } = unit
  const isIndependent = project.layout.packageOf(from).kind === 'independent'
  const declarers = [config.get('usingComponents'), config.get('componentGenerics')]
  if (!isIndependent) declarers.push(project.config.get('usingComponents'))
  const added: Record<string, string> = {}
  for (const [tag, place] of tagsToImport(project, unit, graph)) {
    if (declarers.some((entries) => entries.get(tag).exists)) continue
    const found = autoImportOf(project, resolver, from, tag)
    const request = found?.request ?? requestsForTag(project, tag)[0]!
    const isLeft = advisor.isOtherPackage(from, request, found?.target)
    if (!found && !isLeft) {
      const details = { tag, request, advice: advisor.advise(from, request, ['.wxml', '.json']) }
      // A pattern may fit more tags than it has components for. But a package that is not there has none.
      const severity = advisor.absentPackage(from, request) === undefined ? 'warning' : 'error'
      const diagnostic = { ...diagnosticAt(place(), 'missing-auto-import', details), severity } as const
      diagnostics.push(...advisor.withoutRepeats(from, request, diagnostic))
      continue
    }
    const target = isLeft ? undefined : found?.target
    added[tag] = request
    unit.uses.push({ keys: ['usingComponents', tag], target })
    if (target === undefined) continue
    const isDeferred = config.get('componentPlaceholder').get(tag).exists
    visit.link('component', project.tree.locate(`${target}.json`)!, { kind: 'component', place, tag, isDeferred })
  }
  if (Object.keys(added).length > 0)
    unit.config = config.with('usingComponents', { ...config.get('usingComponents').object(), ...added })
}
