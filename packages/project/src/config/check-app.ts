// The rules of app.json that need no other file.
import { diagnosticAt, joinPaths, type Diagnostic } from '@minac/source'
import type { JsonNode } from './json'
import { MAIN_NAME, type Layout } from './layout'

const MAX_SUBPACKAGES = 100

function checkPages(config: JsonNode, layout: Layout, diagnostics: Diagnostic[]): Set<string> {
  const list = config.get('pages')
  if (config.exists && (!list.exists || (Array.isArray(list.value) && list.value.length === 0)))
    list.reject('a list of at least one page')
  const seen = new Set<string>()
  for (const owner of layout.packages) {
    for (const { path: page, node } of owner.pages) {
      const { root } = layout.packageOf(page)
      if (root !== owner.root) diagnostics.push(diagnosticAt(node.place, 'page-in-subpackage', { page, root }))
      else if (seen.has(page)) diagnostics.push(diagnosticAt(node.place, 'duplicate-page', { page }))
      seen.add(page)
    }
  }
  return seen
}

function checkTabs(tabBar: JsonNode, layout: Layout, pages: Set<string>, diagnostics: Diagnostic[]): void {
  const tabs = tabBar.get('list').items()
  const most = tabBar.get('custom').value ? 10 : 5
  if (tabs.length < 2 || tabs.length > most) tabBar.get('list').reject(`a list of 2 to ${most} tabs`, 'refused-config')
  for (const tab of tabs) {
    const node = tab.get('pagePath')
    const written = node.requiredString()
    if (written === undefined) continue
    const page = joinPaths(written)
    const { root } = layout.packageOf(page)
    if (root !== '') diagnostics.push(diagnosticAt(node.place, 'tab-page-in-subpackage', { page, root }))
    else if (!pages.has(page)) node.reject('one of `pages`')
  }
}

function checkPreloads(rules: JsonNode, layout: Layout, pages: Set<string>): void {
  const isPackage = (name: string): boolean =>
    name === MAIN_NAME || layout.packages.some((other) => other.name === name || other.root === `${joinPaths(name)}/`)
  for (const [page, rule] of rules.entries()) {
    if (!pages.has(joinPaths(page))) rule.reject('the rule of a listed page', 'refused-config')
    for (const node of rule.get('packages').items()) {
      if (!isPackage(node.string() ?? MAIN_NAME)) node.reject('the root or the name of a package', 'refused-config')
    }
  }
}

export function checkApp(config: JsonNode, layout: Layout, diagnostics: Diagnostic[]): void {
  const pages = checkPages(config, layout, diagnostics)
  if (config.get('tabBar').object()) checkTabs(config.get('tabBar'), layout, pages, diagnostics)
  checkPreloads(config.get('preloadRule'), layout, pages)
  const entry = config.get('entryPagePath')
  if (entry.string() && !pages.has(joinPaths(entry.string()!))) entry.reject('a listed page')
  const excess = layout.packages[MAX_SUBPACKAGES + 1]
  if (excess) excess.node.reject(`among the first ${MAX_SUBPACKAGES} subpackages`, 'refused-config')
}
