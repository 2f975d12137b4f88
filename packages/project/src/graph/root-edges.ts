// Where the graph starts.
import { languageOf, type Dialect } from '@minac/ir'
import { diagnosticAt, joinPaths, startOfFile } from '@minac/source'
import type { JsonNode } from '../config/json'
import type { Enclave, Package, Page } from '../config/layout'
import { isNpmPath } from '../files/source-tree'
import { linkComponent, reportWrongCase } from './component-edges'
import type { TargetKind, Visit } from './visit'

function linkFile(visit: Visit, kind: TargetKind, path: string, node: JsonNode, isRequired: boolean): void {
  const target = visit.project.tree.locate(path)
  if (target) visit.link(kind, target, { kind: 'entry', place: () => node.place })
  else if (isRequired) {
    const advice = visit.resolver.advise('', `/${path}`, [''])
    visit.diagnostics.push(diagnosticAt(node.place, 'missing-file', { request: path, advice }))
  } else reportWrongCase(visit, path)
}

function linkPage(visit: Visit, { path: page, node }: Page): void {
  const { tree } = visit.project
  const missing = ['.wxml', '.js'].filter((extension) => !tree.locate(page + extension))
  if (missing.length > 0) {
    const advice = /\.(wxml|js)$/.test(page)
      ? 'Leave out the extension.'
      : visit.resolver.advise('', `/${page}`, missing)
    visit.diagnostics.push(diagnosticAt(node.place, 'missing-page', { page, missing: missing.join(' or '), advice }))
  }
  const path = `${page}.json`
  if (missing.length === 0 && !tree.locate(path)) reportWrongCase(visit, path)
  visit.link('page', tree.locate(path) ?? { path, origin: tree.originOfOwn(path) }, {
    kind: 'entry',
    place: () => node.place,
  })
}

function linkPackage(visit: Visit, { entry, pages }: Package): void {
  if (entry) linkFile(visit, 'logic', entry.path, entry.node, true)
  for (const page of pages) linkPage(visit, page)
}

function linkPlugins(visit: Visit, { node, root }: Package): void {
  for (const [, plugin] of node.get('plugins').entries()) {
    const exported = plugin.get('export')
    if (exported.string())
      linkFile(visit, 'logic', joinPaths(root, exported.string()!).replace(/(\.js)?$/, '.js'), exported, true)
    for (const [, page] of plugin.get('genericsImplementation').entries()) {
      for (const [, component] of page.entries()) {
        const request = component.string()
        if (request) linkComponent(visit, request, component, { isDeferred: true })
      }
    }
  }
}

/** Any script in the worker folder can be started, by a path that only the running code knows. */
function linkEnclave(visit: Visit, { kind, root, node }: Enclave): void {
  if (kind === 'open-data') return linkFile(visit, 'logic', `${root}index.js`, node, true)
  const { tree } = visit.project
  const files = tree.ownFiles.filter((file) => file.startsWith(root) && !isNpmPath(file))
  if (files.length === 0) node.reject('a folder that holds scripts')
  for (const file of files) {
    const path = tree.logicalPathOf(file)
    if (path.endsWith('.js')) linkFile(visit, 'logic', path, node, false)
    else if (!/(\.d\.ts|\/\.[^/]*)$/.test(file)) {
      visit.diagnostics.push(diagnosticAt(startOfFile(tree.originOfOwn(file)), 'non-js-in-worker-folder'))
    }
  }
}

function linkAppFiles(visit: Visit, config: JsonNode): void {
  linkFile(visit, 'view', 'app.wxss', config, false)
  const tabBar = config.get('tabBar')
  if (tabBar.get('custom').value) linkComponent(visit, '/custom-tab-bar/index', tabBar.get('custom'))
  if (config.get('appBar').exists) linkComponent(visit, '/app-bar/index', config.get('appBar'))
  const icons = tabBar.get('list').items().flatMap((tab) => [tab.get('iconPath'), tab.get('selectedIconPath')]) // prettier-ignore
  for (const node of [...icons, config.get('sitemapLocation'), config.get('themeLocation')]) {
    const path = node.string()
    // `@name` is a value of the theme.
    if (path && !path.startsWith('@')) linkFile(visit, 'asset', joinPaths(path), node, true)
  }
}

/** `packOptions.include` keeps code that nothing refers to. */
function linkIncluded(visit: Visit): void {
  const { tree, settings, config } = visit.project
  for (const file of tree.ownFiles) {
    const path = tree.logicalPathOf(file)
    const isComponent = path.endsWith('.json') && tree.locate(path.replace(/json$/, 'wxml'))
    const kind = isComponent ? 'component' : languageOf(path) ? 'view' : path.endsWith('.js') ? 'logic' : undefined
    const target = kind && (settings.isIncluded(file) || settings.isIncluded(path)) && tree.locate(path)
    if (target) visit.link(kind, target, { kind: 'entry', place: () => config.place, isUncertain: true })
  }
}

export function linkProject(visit: Visit): void {
  const { layout, config, kind } = visit.project
  for (const owner of layout.packages) {
    linkPackage(visit, owner)
    if (kind === 'program') linkPlugins(visit, owner)
  }
  for (const enclave of layout.enclaves) linkEnclave(visit, enclave)
  if (kind === 'program') linkAppFiles(visit, config)
  linkIncluded(visit)
}

/** Every file of a library is compiled. `dialectOf` gives the dialect of a template. */
export function linkLibrary(visit: Visit, dialectOf: (path: string) => Dialect): void {
  const { tree, config } = visit.project
  const place = (): JsonNode['place'] => config.place
  for (const path of tree.ownFiles) {
    const language = languageOf(path)
    if (!language) continue
    const dialect = language === 'wxss' ? undefined : dialectOf(path)
    visit.link('view', { path, origin: path }, { kind: 'entry', place, dialect })
  }
}
