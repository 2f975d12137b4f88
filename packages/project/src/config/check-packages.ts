// The pages and subpackages of app.json, and the keys that refer to them.
import { MAX_SUBPACKAGES } from '@minac/platform'
import { diagnosticAt, joinPaths } from '@minac/source'
import { kindOf } from '../files/host'
import { checkTabPages } from './check-tabs'
import type { Findings } from './findings'
import type { JsonNode } from './json'
import { MAIN_NAME, subpackagesOf, type Layout } from './layout'

function listPages(config: JsonNode, layout: Layout, findings: Findings): Set<string> {
  const list = config.get('pages')
  if (Array.isArray(list.value) && list.value.length === 0) findings.doubt(list, 'a list of at least one page')
  const seen = new Set<string>()
  for (const owner of layout.packages) {
    for (const { path: page, node } of owner.pages) {
      const { root } = layout.packageOf(page)
      if (root !== owner.root) findings.add(diagnosticAt(node.place, 'page-in-subpackage', { page, root }))
      else if (seen.has(page)) findings.add(diagnosticAt(node.place, 'duplicate-page', { page }))
      else if (node.text?.endsWith('/')) findings.refuse(node, 'written without the `/` at its end')
      seen.add(page)
    }
  }
  return seen
}

export function checkSubpackageCount(config: JsonNode, findings: Findings): void {
  const excess = subpackagesOf(config).elements[MAX_SUBPACKAGES]
  if (excess) findings.refuse(excess, `among the first ${MAX_SUBPACKAGES} subpackages`)
}

function checkRoots(layout: Layout, findings: Findings): void {
  const { tree } = findings.project
  for (const { node, root } of layout.subpackages) {
    const folder = root.slice(0, -1)
    if (node.get('root').text === MAIN_NAME) findings.refuse(node.get('root'), `other than ${MAIN_NAME}`)
    else if (kindOf(tree.host, tree.originOfOwn(folder)) !== 'folder' && findings.isSound(node)) {
      findings.refuse(node.get('root'), 'a folder that exists')
    }
  }
}

function checkPreloads(config: JsonNode, layout: Layout, pages: Set<string>, findings: Findings): void {
  // WeChat reads the rules only of an app with a list of subpackages, and knows a subpackage only by its pages.
  const level = subpackagesOf(config).exists ? 'refuse' : 'doubt'
  const loadable = layout.subpackages.filter((other) => other.pages.length > 0)
  const isPackage = (name: string): boolean =>
    name === MAIN_NAME ||
    loadable.some((other) => other.name === name || (other.root === `${joinPaths(name)}/` && !name.startsWith('/')))
  // ext.json adds to the rules of app.json.
  const rules = [...new Set([findings.project.config, config])].flatMap((file) => file.get('preloadRule').members)
  for (const [page, rule] of rules) {
    if (!pages.has(page) && !page.includes('__plugin__/')) findings[level](rule, 'the rule of a listed page')
    for (const node of rule.get('packages').elements) {
      if (!isPackage(node.text ?? MAIN_NAME)) findings[level](node, 'the root or the name of a package with pages')
    }
  }
}

function checkEntrances(config: JsonNode, pages: Set<string>, findings: Findings): void {
  const entry = config.get('entryPagePath')
  if (entry.text && !pages.has(joinPaths(entry.text))) findings.reject(entry, 'a listed page')
  else if (entry.text && !pages.has(entry.text)) findings.refuse(entry, `written \`${joinPaths(entry.text)}\``)
  const message = config.get('entranceDeclare').get('locationMessage')
  const path = message.get('path')
  if (message.exists && findings.isSound(message) && !pages.has(path.text ?? '')) findings.refuse(path, 'a listed page')
}

function checkCards(cards: JsonNode, layout: Layout, findings: Findings): void {
  const root = cards.get('root')
  if (root.text === undefined || !findings.isSound(cards)) return
  const owner = layout.subpackages.find((other) => other.root === `${joinPaths(root.text!)}/`)
  if (owner?.kind !== 'independent' || root.text.startsWith('/')) {
    return findings.refuse(root, 'the root of an independent subpackage')
  }
  for (const card of cards.get('cardList').elements) {
    const path = card.get('componentPath')
    if (!findings.project.tree.locate(joinPaths(owner.root, `${path.text}.js`)))
      findings.refuse(path, 'a component with a .js file')
  }
}

export function checkPackages(config: JsonNode, layout: Layout, findings: Findings): void {
  const pages = listPages(config, layout, findings)
  checkSubpackageCount(config, findings)
  checkRoots(layout, findings)
  const list = config.get('pages')
  if (!list.exists || !findings.isSound(list) || !findings.isSound(subpackagesOf(config))) return
  checkTabPages(config.get('tabBar'), layout, findings)
  checkPreloads(config, layout, pages, findings)
  checkEntrances(config, pages, findings)
  checkCards(config.get('accountCardPackage'), layout, findings)
}
