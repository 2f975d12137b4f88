// What a WXML, WXSS or WXS file refers to.
import type { Dialect, Redirects } from '@minac/ir'
import { diagnosticAt, joinPaths, relativeRequest, resolveRequest, withoutExtension, type Advice } from '@minac/source'
import { decodeAddress, isNpmPath } from '../files/paths'
import type { Project } from '../project'
import { addressOf } from './data-modules'
import type { LoadedView, ViewInterface } from './interfaces'
import type { Resolver } from './resolver'
import { namesRightKind, reportMissing } from './view-links'
import { placeIn, type Visit } from './visit'

/** The address to write for an image or the like, if it is not the one that is written. */
function addressFor({ tree }: Project, resolver: Resolver, from: string, request: string): string | undefined {
  const { isPublished } = tree.settings
  // In an app that installs a library, `/` is the root of that app.
  const isRooted = isPublished && request.startsWith('/') && !isNpmPath(request)
  const meant =
    resolver.aliasedAsset(from, request) ??
    (isRooted ? tree.locate(joinPaths(decodeAddress(request)))?.path : undefined)
  if (meant === undefined) return undefined
  // A relative address starts at the component that shows the template.
  const isOwnTemplate = isPublished && tree.locate(`${withoutExtension(from)}.json`)
  return (isOwnTemplate ? undefined : addressOf(meant, tree)) ?? relativeRequest(from, meant)
}

/** Undefined where each path of the file means what WeChat would take it for. */
export function redirectsOf(
  project: Project,
  resolver: Resolver,
  from: string,
  view: ViewInterface,
): Redirects | undefined {
  const files = view.references.flatMap((reference) => {
    const meant = resolver.view(from, reference)
    return meant === reference.path ? [] : [[reference.path, meant]]
  })
  const addresses = view.assets.flatMap((request) => {
    const address = addressFor(project, resolver, from, request)
    return address === undefined ? [] : [[request, address]]
  })
  if (files.length + addresses.length === 0) return undefined
  return { files: Object.fromEntries(files), addresses: Object.fromEntries(addresses) } as Redirects
}

/** `isPart` tells that the file is the template of a page or component, and not one that others import or include. */
export function linkView(visit: Visit, view: LoadedView, dialect: Dialect, isPart: boolean): void {
  const { from, project, advisor, diagnostics } = visit
  const { tree } = project
  const advise = (path: string, request: string): Advice => advisor.advise('', `/${path}`, [''], request)

  // In a shared template a relative address starts at whichever page shows it; in a library `/` is the app's root.
  const isAddressKnown = (request: string): boolean =>
    project.kind === 'library'
      ? !request.startsWith('/') && !!tree.locate(`${withoutExtension(from)}.json`)
      : isPart || request.startsWith('/')

  for (const [index, reference] of view.references.entries()) {
    if (advisor.isOtherPackage(from, reference.request, reference.path)) continue
    const target = namesRightKind(reference) && tree.locate(reference.path)
    const place = placeIn(view, ({ references }) => references[index]!)
    if (target) visit.link('view', target, { kind: reference.kind, place, dialect })
    else {
      const { source, ...span } = place()
      const missing = reportMissing(source, { ...reference, ...span }, () => advise(reference.path, reference.request))
      diagnostics.push(...advisor.withoutRepeats(from, `/${reference.path}`, missing))
    }
  }
  for (const [index, request] of view.assets.entries()) {
    const path = resolveRequest(from, request)
    if (advisor.isOtherPackage(from, request, path)) continue
    const target = tree.locate(path) ?? tree.locate(decodeAddress(path))
    const place = placeIn(view, ({ survey }) => survey!.assets[index]!)
    if (target && /\.(wxml|wxss|wxs|js|json)$/.test(path)) continue
    if (target) visit.link('asset', target, { kind: 'asset', place })
    else if (isAddressKnown(request)) {
      diagnostics.push(diagnosticAt(place(), 'missing-asset', { request, advice: advise(path, request) }))
    }
  }
}
