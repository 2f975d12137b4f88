// Holds a project's config files to WeChat's rules.
import { CONFIG_RULES } from '@minac/platform'
import { joinPaths, type Diagnostic } from '@minac/source'
import { nodesOf, type AnyGraph } from '../graph/model'
import type { JsonReader, Project } from '../project'
import { checkApp } from './check-app'
import { checkGame } from './check-game'
import { checkPlugin } from './check-plugin'
import { checkShape } from './check-shape'
import { Findings } from './findings'
import type { JsonNode } from './json'
import { isPluginProject } from './roots'

/** The kinds that are told apart by their exact spelling. Any other value is read as a mini program. */
const COMPILE_TYPES = ['plugin', 'game', 'gamePlugin']

function checkProjectConfig(config: JsonNode, findings: Findings): void {
  findings.checkSyntax(config)
  checkShape(config, CONFIG_RULES.project, { findings })
  const compileType = config.get('compileType')
  const meant = COMPILE_TYPES.find((type) => type.toLowerCase() === compileType.text?.trim().toLowerCase())
  if (meant && meant !== compileType.text) findings.doubt(compileType, `"${meant}"`)
  const pluginRoot = config.get('pluginRoot')
  const isShared = joinPaths(pluginRoot.text ?? '') === findings.project.settings.sourceRoot
  if (isShared && isPluginProject(config)) {
    findings.refuse(pluginRoot, 'the plugin’s own folder, apart from `miniprogramRoot`')
  }
}

/** A value that the project or the graph has reported is not reported again. */
export function checkConfig(project: Project, graph: AnyGraph, readJson: JsonReader): Diagnostic[] {
  if (project.kind === 'library') return []
  const findings = new Findings(project, readJson, [...project.diagnostics, ...graph.diagnostics])
  const units = nodesOf(graph, 'page', 'component')
  for (const { config } of [graph.root, ...units]) findings.checkSyntax(config)
  if (project.kind !== 'plugin') checkProjectConfig(project.projectConfig, findings)
  if (project.kind === 'program') checkApp(graph, units, findings)
  else if (project.kind === 'game') checkGame(findings)
  else checkPlugin(units, findings)
  return findings.diagnostics
}
