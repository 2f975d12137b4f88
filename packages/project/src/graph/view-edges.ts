// What a WXML, WXSS or WXS file refers to.
import type { Dialect } from '@minac/ir'
import { diagnosticAt, resolveRequest, withoutExtension, type Advice } from '@minac/source'
import type { LoadedView } from './interfaces'
import { namesRightKind, reportMissing } from './view-links'
import { placeIn, type Visit } from './visit'

function decodeAddress(request: string): string {
  try {
    return decodeURI(request)
  } catch {
    return request
  }
}

/** `isPart` tells that the file is the template of a page or component, and not one that others import or include. */
export function linkView(visit: Visit, view: LoadedView, dialect: Dialect, isPart: boolean): void {
  const { from, project, resolver, diagnostics } = visit
  const { tree } = project
  const advise = (path: string, request: string): Advice => resolver.advise('', `/${path}`, [''], request)

  // In a shared template a relative address starts at whichever page shows it; in a library `/` is the app's root.
  const isAddressKnown = (request: string): boolean =>
    project.kind === 'library'
      ? !request.startsWith('/') && !!tree.locate(`${withoutExtension(from)}.json`)
      : isPart || request.startsWith('/')

  for (const [index, reference] of view.references.entries()) {
    const target = namesRightKind(reference) && tree.locate(reference.path)
    const place = placeIn(view, ({ references }) => references[index]!)
    if (target) visit.link('view', target, { kind: reference.kind, place, dialect })
    else {
      const { source, ...span } = place()
      const missing = reportMissing(source, { ...reference, ...span }, () => advise(reference.path, reference.request))
      diagnostics.push(...resolver.withoutRepeats(from, `/${reference.path}`, missing))
    }
  }
  for (const [index, request] of view.assets.entries()) {
    const path = resolveRequest(from, request)
    const target = tree.locate(path) ?? tree.locate(decodeAddress(path))
    const place = placeIn(view, ({ survey }) => survey!.assets[index]!)
    if (target && /\.(wxml|wxss|wxs|js|json)$/.test(path)) continue
    if (target) visit.link('asset', target, { kind: 'asset', place })
    else if (isAddressKnown(request)) {
      diagnostics.push(diagnosticAt(place(), 'missing-asset', { request, advice: advise(path, request) }))
    }
  }
}
