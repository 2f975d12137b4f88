// Pages and components.
import type { Dialect } from '@minac/ir'
import { diagnosticAt, joinPaths, resolveRequest, startOfFile, withoutExtension } from '@minac/source'
import type { JsonNode } from '../config/json'
import { NPM_FOLDER } from '../files/paths'
import type { Project } from '../project'
import { findInAnyCase } from './letter-case'
import type { ComponentUse } from './model'
import type { Link, Visit } from './visit'

/** The nearest setting decides: the component's own, its subpackage's, then the app's. Skyline needs glass-easel. */
export function dialectOf(config: JsonNode, path: string, project: Project): Dialect | undefined {
  const levels = [config, project.layout.packageOf(path).node, project.config]
  const setting = (key: string): unknown => levels.find((level) => level.get(key).exists)?.get(key).value
  if (setting('renderer') === 'skyline') return 'glass-easel'
  const framework = setting('componentFramework')
  if (framework === undefined) return undefined
  return framework === 'glass-easel' ? 'glass-easel' : 'classic'
}

/** Advice, where a component of the host's is named in a form that WeChat's packer takes for the path of a file. */
function refusalOfExternal({ resolver, from }: Visit, request: string): string | undefined {
  if (request.startsWith('wx://')) return '`wx://` names a behavior. A built-in component needs no entry here.'
  const bare = resolver.extendedRequest(from, request)
  const isAccepted = bare === undefined || request === bare || request === `/${NPM_FOLDER}/${bare}`
  return isAccepted ? undefined : `Write \`${bare}\`.`
}

/** Whether `../x` was found only at the root. */
function isLoose({ project: { tree }, from }: Visit, request: string, found: string): boolean {
  const direct = resolveRequest(from, request.replaceAll('\\', '/'))
  return (
    request.startsWith('../') &&
    ![direct, joinPaths(direct, 'index')].some((base) => tree.locate(`${base}.wxml`)?.path === `${found}.wxml`)
  )
}

/** A page or component at `app` would have `app.json` as its own JSON. Reports that, and tells whether it is so. */
export function rejectRootAsUnit({ project }: Visit, base: string, node: JsonNode): boolean {
  const rootConfig = project.config.source.path
  if (`${base}.json` !== rootConfig) return false
  node.reject(`a page or component with a JSON file of its own, which \`${rootConfig}\` is not`)
  return true
}

/** Links to the component that `request` names, and gives its path. */
function linkComponent(
  visit: Visit,
  request: string,
  node: JsonNode,
  facts: Pick<Link, 'tag' | 'isDeferred'>,
): string | undefined {
  const { resolver, from } = visit
  const refusal = refusalOfExternal(visit, request)
  if (resolver.isExternal(request, from) && refusal === undefined) return undefined
  const path = resolver.component(from, request)
  if (refusal === undefined && visit.advisor.isOtherPackage(from, request, path)) return undefined
  if (path !== undefined && rejectRootAsUnit(visit, path, node)) return undefined
  if (path === undefined && refusal !== undefined) {
    visit.diagnostics.push(diagnosticAt(node.place, 'refused-component', { request, advice: refusal }))
  } else if (path === undefined) {
    const advice = visit.advisor.advise(from, request, ['.wxml', '.json'])
    const diagnostic = diagnosticAt(node.place, 'missing-component', { request, advice })
    visit.diagnostics.push(...visit.advisor.withoutRepeats(from, request, diagnostic))
  } else {
    if (isLoose(visit, request, path)) {
      const details = { kind: 'component', form: 'a path with the wrong number of `..`', request: `/${path}` }
      const mends = [{ text: details.request, at: request }]
      visit.diagnostics.push(diagnosticAt(node.place, 'loose-require', { ...details, mends }))
    }
    const target = visit.project.tree.locate(`${path}.json`)!
    visit.link('component', target, { kind: 'component', place: () => node.place, ...facts })
  }
  return path
}

export function linkComponents(visit: Visit, config: JsonNode): ComponentUse[] {
  const placeholders = config.get('componentPlaceholder').object() ?? {}
  const uses: ComponentUse[] = []
  for (const [tag, node] of config.get('usingComponents').entries()) {
    const request = node.string()
    if (request === undefined) continue
    const target = linkComponent(visit, request, node, { tag, isDeferred: Object.hasOwn(placeholders, tag) })
    uses.push({ keys: ['usingComponents', tag], target })
  }
  for (const [name, generic] of config.get('componentGenerics').entries()) {
    const node = generic.get('default')
    const request = node.string()
    if (!request) continue
    const target = linkComponent(visit, request, node, { isDeferred: Object.hasOwn(placeholders, name) })
    uses.push({ keys: ['componentGenerics', name, 'default'], target })
  }
  return uses
}

/** An optional file that is missed only for its letter case would otherwise go without a word. */
export function reportWrongCase({ project: { tree }, diagnostics }: Visit, path: string): void {
  const real = findInAnyCase(tree, path)
  if (real === undefined || real === path) return
  const found = tree.locate(real)
  if (!found) return
  const advice = `Rename \`${real}\`: letter case counts.`
  diagnostics.push(diagnosticAt(startOfFile(found.origin), 'missing-optional-file', { request: path, advice }))
}

export function linkParts(visit: Visit, config: JsonNode, dialect: Dialect): void {
  const base = withoutExtension(visit.from)
  for (const extension of ['.wxml', '.wxss', '.js']) {
    const target = visit.project.tree.locate(base + extension)
    if (target) {
      visit.link(extension === '.js' ? 'logic' : 'view', target, { kind: 'part', place: () => config.place, dialect })
    } else if (extension === '.wxss') reportWrongCase(visit, base + extension)
  }
}
