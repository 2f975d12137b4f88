// Where the graph starts.
import { CONFIG_RULES, type EntryConfig, type EntryKind, type EntryPoint } from '@minac/platform'
import { diagnosticAt, joinPaths, resolveRequest, startOfFile, type Advice, type Diagnostic } from '@minac/source'
import type { JsonNode } from '../config/json'
import { isNpmPath } from '../files/paths'
import type { Project } from '../project'
import { rejectRootAsUnit, reportWrongCase } from './component-edges'
import { entriesOf, type Entry } from './entries'
import { keepFolder, keepIncluded } from './kept-files'
import { keepMentioned } from './mentions'
import type { AnyGraph } from './model'
import type { Link, TargetKind, Visit } from './visit'

const CONFIG_KINDS = { program: 'app', game: 'game', plugin: 'plugin' } as const satisfies Record<string, EntryConfig>

function linkFor({ point, node }: Entry): Link {
  return { kind: 'entry', place: () => node.place, isDeferred: point.isDeferred }
}

/** Reports a missing entry that is no error, at its own level. Tells whether it was one such. */
function reportUnlessFatal(visit: Visit, { point, node }: Entry, request: string, advise: () => Advice): boolean {
  if (point.ifMissing === undefined) return false
  if (point.ifMissing === 'nothing') return true
  const code = point.ifMissing === 'refused' ? 'refused-missing-file' : 'missing-optional-file'
  visit.diagnostics.push(diagnosticAt(node.place, code, { request, advice: advise() }))
  return true
}

function linkFile(visit: Visit, entry: Entry, kind: TargetKind, path: string): void {
  const target = visit.project.tree.locate(path)
  if (target) return visit.link(kind, target, linkFor(entry))
  if (entry.point.ifMissing === 'nothing') return reportWrongCase(visit, path)
  const advise = (): Advice => visit.advisor.advise('', `/${path}`, [''], entry.request)
  if (reportUnlessFatal(visit, entry, path, advise)) return
  visit.diagnostics.push(diagnosticAt(entry.node.place, 'missing-file', { request: path, advice: advise() }))
}

function linkPage(visit: Visit, entry: Entry): void {
  const { tree } = visit.project
  const { path: page, node } = entry
  const path = `${page}.json`
  const missing = ['.wxml', '.js'].filter((extension) => !tree.locate(page + extension))
  if (missing.length > 0) {
    const advise = (): Advice =>
      /\.(wxml|js)$/.test(page)
        ? 'Leave out the extension.'
        : visit.advisor.advise('', `/${page}`, missing, entry.request)
    if (reportUnlessFatal(visit, entry, page, advise)) return
    const details = { page, missing: missing.join(' or '), advice: advise() }
    visit.diagnostics.push(diagnosticAt(node.place, 'missing-page', details))
  } else if (rejectRootAsUnit(visit, page, node)) return
  else if (!tree.locate(path)) reportWrongCase(visit, path)
  visit.link('page', tree.locate(path) ?? { path, origin: tree.originOfOwn(path) }, linkFor(entry))
}

function linkComponentEntry(visit: Visit, entry: Entry, from = visit.from): void {
  const { resolver, project } = visit
  const { path, request, node } = entry
  if (resolver.isExternal(request)) return
  const found = resolver.component(from, `/${path}`) ?? resolver.component(from, request)
  if (found !== undefined) return visit.link('component', project.tree.locate(`${found}.json`)!, linkFor(entry))
  const advise = (): Advice => visit.advisor.advise(from, `/${path}`, ['.wxml', '.json'], request)
  if (reportUnlessFatal(visit, entry, request, advise)) return
  visit.diagnostics.push(diagnosticAt(node.place, 'missing-component', { request, advice: advise() }))
}

function linkWorkers(visit: Visit, entry: Entry): void {
  const { tree } = visit.project
  const inFolder = tree.ownIndex().startingWith(`${entry.path}/`)
  const files = inFolder.filter((file) => !isNpmPath(file))
  if (files.length === 0) entry.node.reject('a folder that holds scripts', 'refused-config')
  for (const file of files) {
    const path = tree.logicalPathOf(file)
    const script = path.endsWith('.js') && tree.locate(path)
    if (script) visit.link('logic', script, linkFor(entry))
    else if (!/(\.d\.ts|\/\.[^/]*)$/.test(file)) {
      visit.diagnostics.push(diagnosticAt(startOfFile(tree.originOfOwn(file)), 'non-js-in-worker-folder'))
    }
  }
}

/** JSON that a worker imports becomes a script, and so may lie in its folder. That is known once the graph is whole. */
export function isAboutImportedJson({ code, file }: Diagnostic, { tree }: Project, { nodes }: AnyGraph): boolean {
  return code === 'non-js-in-worker-folder' && file.endsWith('.json') && nodes.has(`${tree.pathOf(file)}.js`)
}

function linkFolder(visit: Visit, entry: Entry): void {
  const { path, node, point } = entry
  if (keepFolder(visit, path, node, point.names === 'signed-folder')) return
  reportUnlessFatal(visit, entry, path, () => `There is no folder \`${path}\` that holds files.`)
}

const LINKERS: Record<EntryKind, (visit: Visit, entry: Entry) => void> = {
  page: linkPage,
  component: linkComponentEntry,
  script: (visit, entry) => linkFile(visit, entry, 'logic', entry.path.replace(/(\.[jt]s)?$/, '.js')),
  styles: (visit, entry) => linkFile(visit, entry, 'view', entry.path),
  file: (visit, entry) => linkFile(visit, entry, 'asset', entry.path),
  workers: linkWorkers,
  folder: linkFolder,
  'signed-folder': linkFolder,
}

/**
 * ext.json is laid over app.json and the pages' files, but only for an app of a third-party platform. All that either
 * names is kept, and as ext.json is uploaded as it is, none of that may move.
 */
function linkExtension(visit: Visit, ext: JsonNode): void {
  const ifMissing = ext.get('extEnable').value ? 'refused' : 'nothing'
  for (const entry of entriesOf(ext, 'app')) {
    const { point } = entry
    const isStrict = point.ifMissing === undefined || point.ifMissing === 'refused'
    const lenient: EntryPoint = { ...point, ifMissing: isStrict ? ifMissing : 'nothing' }
    if (point.key !== '') LINKERS[point.names](visit, { ...entry, point: lenient })
  }
  keepMentioned(visit, ext, CONFIG_RULES.ext)
  const point: EntryPoint = { in: ['app'], key: 'usingComponents.*', names: 'component', ifMissing }
  for (const [page, config] of [['app', ext] as const, ...ext.get('extPages').members]) {
    const from = `${joinPaths(page)}.json`
    for (const [, node] of config.get('usingComponents').members) {
      const request = node.text
      if (request === undefined) continue
      linkComponentEntry(visit, { point, node, request, path: resolveRequest(from, request) }, from)
    }
  }
}

export function linkProject(visit: Visit, kind: keyof typeof CONFIG_KINDS): void {
  const { config, ext } = visit.project
  for (const entry of entriesOf(config, CONFIG_KINDS[kind])) LINKERS[entry.point.names](visit, entry)
  keepMentioned(visit, config, CONFIG_RULES[CONFIG_KINDS[kind]])
  if (ext.exists) linkExtension(visit, ext)
  keepIncluded(visit)
}
