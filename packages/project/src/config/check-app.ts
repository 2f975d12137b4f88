// The config files of a mini program: app.json, ext.json, the theme, the sitemap, and those of pages and components.
import { CONFIG_RULES, EXACT_LOCATION_APIS, EXTENDED_LIBRARIES } from '@minac/platform'
import { joinPaths, withoutExtension, type Diagnostic } from '@minac/source'
import type { ConfigNode, AnyGraph } from '../graph/model'
import { checkPackages } from './check-packages'
import { checkPluginUses } from './check-plugin-uses'
import { anyOf, checkShape, openChecked } from './check-shape'
import { checkSkylineApp, checkSkylineComponents, checkSkylinePage } from './check-skyline'
import { checkTabs } from './check-tabs'
import type { Findings } from './findings'
import type { JsonNode } from './json'
import { readLayout, type Layout } from './layout'
import { Theme } from './theme'

function openTheme(config: JsonNode, findings: Findings): Theme {
  const location = config.get('themeLocation')
  const file = location.text ? openChecked(joinPaths(location.text), CONFIG_RULES.theme, findings) : undefined
  return new Theme(findings, location, file)
}

function checkSitemap(location: JsonNode, findings: Findings): void {
  if (!location.text) return
  if (!location.text.endsWith('.json')) return findings.refuse(location, 'a .json file')
  openChecked(joinPaths(location.text), CONFIG_RULES.sitemap, findings)
}

function checkAliases(aliases: JsonNode, findings: Findings): void {
  for (const [key, node] of aliases.members) {
    const target = node.text
    if (target === undefined) continue
    if (!key.endsWith('/*') || !target.endsWith('/*'))
      findings.refuse(node, 'a path that ends in `/*`, under a key that does too')
    else if (key.includes('//') || target.includes('//')) findings.refuse(node, 'free of `//`, and so must its key')
    else if (target.startsWith('./')) findings.refuse(node, `written \`${target.slice(1)}\``)
  }
}

function checkLocationApis(list: JsonNode, findings: Findings): void {
  const fuzzy = list.elements.find(({ value }) => value === 'getFuzzyLocation')
  const exact = list.elements.find(({ text }) => EXACT_LOCATION_APIS.includes(text ?? ''))
  if (fuzzy && exact) findings.refuse(fuzzy, `left out, as "${exact.text}" is listed too`)
}

/** WeChat looks at `useExtendedLib` only when it looks for a component. */
function checkExtendedLibraries(units: ConfigNode[], findings: Findings): void {
  const { layout } = findings.project
  const usesComponent = ({ config, uses }: ConfigNode): boolean =>
    uses.some(
      ({ keys }) => !/^plugin(-private)?:\/\//.test(keys.reduce((node, key) => node.get(key), config).text ?? ''),
    )
  for (const owner of layout.packages) {
    for (const [name, node] of owner.node.get('useExtendedLib').members) {
      if (EXTENDED_LIBRARIES.has(name)) continue
      const isRead = units.some(
        (unit) => (owner === layout.main || layout.packageOf(unit.path) === owner) && usesComponent(unit),
      )
      findings[isRead ? 'refuse' : 'doubt'](node, `named ${anyOf([...EXTENDED_LIBRARIES.keys()])}`)
    }
  }
}

function checkRelations(config: JsonNode, layout: Layout, theme: Theme, findings: Findings): void {
  checkPackages(config, layout, findings)
  checkTabs(config.get('tabBar'), theme, findings)
  checkPluginUses(layout, findings)
  checkSkylineApp(config, findings)
  checkAliases(config.get('resolveAlias'), findings)
  checkLocationApis(config.get('requiredPrivateInfos'), findings)
}

/** Gives the app's configuration with ext.json laid over it. */
function checkExtension(config: JsonNode, ext: JsonNode, theme: Theme, findings: Findings): JsonNode {
  checkShape(ext, CONFIG_RULES.ext, { findings, theme })
  if (ext.get('extAppid').text === '') findings.refuse(ext.get('extAppid'), 'the id of an app')
  for (const [, page] of ext.get('extPages').members) {
    for (const key of ['navigationBarBackgroundColor', 'backgroundColor']) {
      if (page.get(key).value) checkShape(page.get(key), CONFIG_RULES.page.keys[key]!, { findings })
    }
  }
  // A build does not follow ext.json's packages, so their faults need not stop it.
  const faults: Diagnostic[] = []
  const extended = config.under(ext.reportingTo(faults))
  const layout = readLayout(extended, false, faults)
  findings.addSoftly(faults)
  checkRelations(extended, layout, theme, findings)
  return extended
}

/** `units` are the pages and components. */
export function checkApp(graph: AnyGraph, units: ConfigNode[], findings: Findings): void {
  const { config, ext, layout } = findings.project
  const theme = openTheme(config, findings)
  if (config.exists && !config.get('pages').exists) findings.reject(config.get('pages'), 'a list of at least one page')
  checkShape(config, CONFIG_RULES.app, { findings, theme })
  findings.advise((advice) => checkSitemap(config.get('sitemapLocation'), advice))
  checkRelations(config, layout, theme, findings)
  checkExtendedLibraries([graph.root, ...units], findings)

  findings.checkSyntax(ext)
  const isExtended = Boolean(ext.get('extEnable').value)
  const app = isExtended ? checkExtension(config, ext, theme, findings) : config
  const skylinePages: ConfigNode[] = []
  for (const unit of units) {
    checkShape(unit.config, CONFIG_RULES.page, { findings, theme })
    if (unit.kind !== 'page') continue
    const page = isExtended ? unit.config.under(ext.get('extPages').get(withoutExtension(unit.path))) : unit.config
    checkSkylinePage(page, app, findings)
    if (page.get('renderer').value === 'skyline') skylinePages.push(unit)
  }
  checkSkylineComponents(skylinePages, graph, findings)
}
