import { TAB_ICON_EXTENSIONS, TAB_LIMITS } from '@minac/platform'
import { diagnosticAt, extensionOf, isReadable, joinPaths } from '@minac/source'
import { anyOf } from './check-shape'
import type { Findings } from './findings'
import type { JsonNode } from './json'
import type { Layout } from './layout'
import type { Theme } from './theme'

function checkIcon(node: JsonNode, findings: Findings): void {
  if (!node.text) return
  const { tree } = findings.project
  const file = tree.locate(joinPaths(node.text))
  if (!file) return findings.refuse(node, 'the path of an image that exists')
  if (!TAB_ICON_EXTENSIONS.includes(extensionOf(file.path)))
    return findings.refuse(node, `a ${anyOf(TAB_ICON_EXTENSIONS)} file`)
  const limit = TAB_LIMITS.iconKilobytes * 1024
  const content = tree.host.read(file.origin, limit)
  const isTooLarge = isReadable(content) ? content.length > limit : 'tooLarge' in content
  if (isTooLarge) findings.refuse(node, `an image of at most ${TAB_LIMITS.iconKilobytes} KB`)
}

export function checkTabs(tabBar: JsonNode, theme: Theme, findings: Findings): void {
  const list = tabBar.get('list')
  const { fewest } = TAB_LIMITS
  const most = tabBar.get('custom').value ? TAB_LIMITS.mostIfCustom : TAB_LIMITS.most
  const tabs = list.elements
  if (list.exists && (tabs.length < fewest || tabs.length > most))
    findings.refuse(list, `a list of ${fewest} to ${most} tabs`)
  const seen = new Set<string>()
  for (const tab of tabs) {
    const page = tab.get('pagePath')
    if (page.text && seen.has(page.text)) findings.refuse(page, 'a page that no other tab has')
    if (page.text) seen.add(page.text)
    for (const icon of ['iconPath', 'selectedIconPath'].flatMap((key) => theme.valuesOf(tab.get(key))))
      checkIcon(icon, findings)
  }
}

export function checkTabPages(tabBar: JsonNode, layout: Layout, findings: Findings): void {
  for (const tab of tabBar.get('list').elements) {
    const node = tab.get('pagePath')
    if (node.text === undefined) continue
    const page = joinPaths(node.text)
    const { root } = layout.packageOf(page)
    if (root !== '') findings.add(diagnosticAt(node.place, 'tab-page-in-subpackage', { page, root }))
    else if (!layout.main.pages.some(({ path }) => path === page)) findings.reject(node, 'one of `pages`')
    else if (/[.?]/.test(node.text)) findings.refuse(node, 'a path with no `.` or `?` in it')
    else if (page !== node.text) findings.refuse(node, `written \`${page}\``)
  }
}
