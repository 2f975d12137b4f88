// What a JavaScript or TypeScript module loads.
import { diagnosticAt, folderOf, relativeRequest } from '@minac/source'
import { isNpmPath } from '../files/paths'
import { isToolScript } from './assets'
import type { LoadedLogic, LogicInterface } from './interfaces'
import { canReach } from './rules'
import { placeIn, type Visit } from './visit'

function linkRequest(visit: Visit, module: LoadedLogic, index: number): string | undefined {
  const use = module.requests[index]!
  const { resolver, advisor, from, diagnostics } = visit
  const { request } = use
  if (resolver.isExternal(request, from)) return undefined
  const place = placeIn(module, ({ requests }) => requests[index]!)
  const target = resolver.module(from, request)
  if (advisor.isOtherPackage(from, request, target?.path)) return undefined
  if (!target) {
    const advice = advisor.advise(from, request, ['.js'])
    const diagnostic = diagnosticAt(place(), 'missing-module', { request, advice })
    // Packages often ask for Node's modules on a path that never runs here.
    const mayNeverFail = use.isGuarded || use.isInFunction || isNpmPath(from)
    const severity = mayNeverFail ? 'warning' : diagnostic.severity
    diagnostics.push(...advisor.withoutRepeats(from, request, { ...diagnostic, severity }))
    return undefined
  }
  if (target.looseForm) {
    const details = { kind: 'module', form: target.looseForm, request: relativeRequest(from, target.path) }
    const mends = [{ text: details.request, at: request }]
    diagnostics.push(diagnosticAt(place(), 'loose-require', { ...details, mends }))
  }
  visit.link('logic', target, { kind: 'module', place, isDeferred: use.isAsync })
  if (target.asset) visit.link('asset', target.asset, { kind: 'asset', place })
  return target.path
}

/** The modules whose paths fit what is known of the request. With nothing known, that is all of the project's own. */
function possibleTargets(visit: Visit, { prefix, suffix }: LogicInterface['computed'][number]): string[] {
  const { project, resolver, from } = visit
  const { tree } = project
  // All of a library's own scripts are built anyway, and none of another package's.
  if (project.settings.isPublished) return []
  const mount = tree.mountOf(from)
  const isOpen = /^[./]*$/.test(prefix) && !prefix.endsWith('/')
  if (isOpen && isNpmPath(from)) return []
  const start = isOpen ? '' : resolver.directPath(from, `${prefix}*`).slice(0, -1)
  // Where nothing lies beside the file, the loader tries `/x` from the root.
  const starts = prefix.startsWith('/') ? [start, prefix.slice(1)] : [start]
  const ending = suffix.includes('..') ? '.js' : `${suffix.replace(/\.[jt]s$/, '')}.js`
  const fits = (path: string, base: string): boolean => path.startsWith(base) && path.endsWith(ending)

  const named = prefix.includes('/') && !mount ? resolver.npmFolderOf(from, prefix) : undefined
  const inPackage = (base: string): string[] =>
    tree
      .foreignPathsBelow(folderOf(base))
      .filter((path) => fits(path, base) && (tree.isShared(path) || !tree.locate(path)?.origin.endsWith('.ts')))
  const bases = named === undefined ? starts : [...starts, named]
  const own = mount ? [] : bases.flatMap((base) => project.tree.ownPaths().startingWith(base))
  const isCandidate = (path: string): boolean =>
    starts.some((base) => fits(path, base) && (!isNpmPath(path) || isNpmPath(base))) ||
    (named !== undefined && fits(path, named))
  return [...own.filter(isCandidate), ...(named === undefined ? starts : [named]).flatMap(inPackage)]
}

/** Gives, for each of the module's requests, the module that it means. */
export function linkLogic(visit: Visit, module: LoadedLogic): (string | undefined)[] {
  const { project, from } = visit
  const placeOfWx = placeIn(module, ({ wxUse }) => wxUse!)
  if (module.usesWx) visit.diagnostics.push(diagnosticAt(placeOfWx(), 'wx-in-worker'))
  const targets = module.requests.map((_, index) => linkRequest(visit, module, index))
  const distinct = new Map(module.computed.map((use) => [`${use.prefix} ${use.suffix} ${use.isAsync}`, use]))
  for (const use of distinct.values()) {
    const paths = new Set(possibleTargets(visit, use))
    const place = placeIn(module, ({ computed }) => computed[module.computed.indexOf(use)]!)
    if (paths.size === 0 && visit.resolver.isAliased(from, use.prefix))
      visit.diagnostics.push(diagnosticAt(place(), 'computed-alias'))
    for (const path of paths) {
      if (path === from || isToolScript(path) || !canReach(project, from, path, use.isAsync)) continue
      const target = project.tree.locate(path)
      if (target) visit.link('logic', target, { kind: 'computed', place, isDeferred: use.isAsync, isUncertain: true })
    }
  }
  return targets
}
