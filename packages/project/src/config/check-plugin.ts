// The config files of the plugin that a project develops.
import { CONFIG_RULES } from '@minac/platform'
import { joinPaths } from '@minac/source'
import { kindOf } from '../files/host'
import type { ConfigNode } from '../graph/model'
import { checkShape, openChecked } from './check-shape'
import type { Findings } from './findings'
import { JsonNode } from './json'
import { Theme } from './theme'

/** Each page and public component needs all of these, though the pages of an app need no JSON file. */
const PARTS = ['.wxml', '.js', '.json']

/** WeChat looks for a plugin's theme in the plugin's folder, but under the name that the host app gives its own. */
function openThemeFile(location: JsonNode, findings: Findings): JsonNode | undefined {
  const { projectConfig, tree } = findings.project
  const hostRoot = projectConfig.get('miniprogramRoot').text ?? ''
  const origin = joinPaths(hostRoot, 'app.json')
  const path = JsonNode.of(findings.readJson({ path: `../${origin}`, origin }), []).get('themeLocation').text
  const isFaultOfHost = path !== undefined && kindOf(tree.host, joinPaths(hostRoot, path)) !== 'file'
  if (isFaultOfHost) return undefined
  if (path && tree.locate(joinPaths(path))) return openChecked(joinPaths(path), CONFIG_RULES.theme, findings)
  findings.refuse(location, 'a file of the plugin, with the same path as `themeLocation` in the host’s app.json')
  return undefined
}

function checkExports(config: JsonNode, findings: Findings): void {
  const [pages, components] = [config.get('pages'), config.get('publicComponents')]
  for (const [, node] of [...pages.members, ...components.members]) {
    const lacking = PARTS.filter((extension) => !findings.project.tree.locate(joinPaths(`${node.text}${extension}`)))
    if (lacking.length > 0) findings.refuse(node, `a path that has a ${lacking.join(' and a ')} file`)
  }
  for (const [name, node] of pages.members) {
    if (components.get(name).exists) findings.refuse(node, 'given a name that no public component has')
  }
}

/** `units` are the pages and components. */
export function checkPlugin(units: ConfigNode[], findings: Findings): void {
  const { config, settings } = findings.project
  checkShape(config, CONFIG_RULES.plugin, { findings })
  if (settings.isGame || units.length === 0) return
  checkExports(config, findings)
  const location = config.get('themeLocation')
  const theme = new Theme(findings, location, location.text ? openThemeFile(location, findings) : undefined, true)
  for (const unit of units) checkShape(unit.config, CONFIG_RULES.page, { findings, theme, skipsFormats: true })
}
