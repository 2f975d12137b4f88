// Opening a project folder: its configuration, its packages and its files.
import { diagnosticAt, folderOf, joinPaths, SourceFile, startOfFile, type Diagnostic } from '@minac/source'
import { conditionJson } from './conditions/json'
import { withoutForeignFiles } from './conditions/static-files'
import { JsonNode, type JsonFile } from './config/json'
import { libraryLayout, readLayout, type Layout } from './config/layout'
import { withoutOtherRoots } from './config/roots'
import {
  readSettings,
  SOURCE_FOLDERS,
  withEveryLanguage,
  withSourcesIn,
  type Choices,
  type Settings,
} from './config/settings'
import { kindOf, type Host } from './files/host'
import type { Location } from './files/open'
import { SourceTree, type OutputTest } from './files/source-tree'

export interface Project {
  kind: 'program' | 'game' | 'plugin' | 'library'
  settings: Settings
  /** `project.config.json`; empty where there is none. */
  projectConfig: JsonNode
  /** `app.json`, `game.json` or `plugin.json`; empty for a library. */
  config: JsonNode
  /** `ext.json`, which a third-party platform lays over the app's configuration; empty where there is none. */
  ext: JsonNode
  layout: Layout
  tree: SourceTree
  diagnostics: Diagnostic[]
}

export type JsonReader = (location: Location) => JsonFile

export const PROJECT_CONFIG = 'project.config.json'

/** A library that is not built to be published gives just its WXML, WXSS and WXS. */
export function hasOnlyViews({ kind, settings }: Project): boolean {
  return kind === 'library' && !settings.isPublished
}

export function absentJson(path: string, origin = path): JsonFile {
  return { source: new SourceFile(path, '', origin), value: undefined, diagnostics: [] }
}

export function absentConfig(path: string): JsonNode {
  return JsonNode.of(absentJson(path), [])
}

/** The commonest way to get a library by mistake is to name the repository, when the app is in a folder of it. */
function findAppBelow(tree: SourceTree): Diagnostic[] {
  const configs = tree.ownFiles.filter((file) => /\/(app|game)\.json$/.test(file))
  const [nearest] = configs.sort((a, b) => a.split('/').length - b.split('/').length)
  return nearest ? [diagnosticAt(startOfFile(nearest), 'read-as-library', { folder: folderOf(nearest) })] : []
}

export function holdsApp(host: Host, folder: string): boolean {
  return ['app.json', 'game.json'].some((name) => kindOf(host, joinPaths(folder, name)))
}

/** The first of the usual folders that holds an app, apart from `output`. */
export function findSources(host: Host, output: string): string | undefined {
  return SOURCE_FOLDERS.find((folder) => folder !== output && holdsApp(host, folder))
}

function settingsOf(host: Host, projectConfig: JsonNode, choices: Choices): Settings {
  const written = readSettings(projectConfig, choices)
  if (choices.isPublished) return withEveryLanguage(written)
  const isOutput = written.sourceRoot !== '' && written.sourceRoot === choices.outDir
  const sources = isOutput ? findSources(host, written.sourceRoot) : undefined
  return sources === undefined ? written : withSourcesIn(sources, written)
}

function adviceOnMissingApp(host: Host, { sourceRoot }: Settings, name: string): string {
  const advice = `There is no file \`${joinPaths(sourceRoot, name)}\`. Set \`miniprogramRoot\` to the folder that holds it.`
  if (sourceRoot === '' || findSources(host, sourceRoot) === undefined) return advice
  return `${advice} Or, if a build writes \`${sourceRoot}\`, name that as \`outDir\` in minac's config.`
}

export function openProject(host: Host, outputs: OutputTest, readJson: JsonReader, choices: Choices): Project {
  const diagnostics: Diagnostic[] = []
  const exists = (origin: string): boolean => kindOf(host, origin) === 'file'
  const open = (path: string, origin: string, isConditional = false): JsonNode => {
    const file = exists(origin) ? readJson({ path, origin }) : absentJson(path, origin)
    return JsonNode.of(isConditional ? conditionJson(file) : file, diagnostics)
  }

  const projectConfig = open(PROJECT_CONFIG, PROJECT_CONFIG)
  const settings = settingsOf(host, projectConfig, choices)
  const inRoot = (path: string): string => joinPaths(settings.sourceRoot, path)
  const isGame = exists(inRoot('game.json')) ? settings.isGame || !exists(inRoot('app.json')) : settings.isGame
  const name = isGame ? 'game.json' : 'app.json'
  const kind = exists(inRoot(name)) ? (isGame ? 'game' : 'program') : 'library'
  const mayBeMistake = kind === 'library' && !choices.isPublished
  if (mayBeMistake && exists(PROJECT_CONFIG) && diagnostics.length === 0) {
    const advice = adviceOnMissingApp(host, settings, name)
    diagnostics.push(
      diagnosticAt(projectConfig.get('miniprogramRoot').place, 'missing-file', { request: name, advice }),
    )
  }

  const faultsBefore = diagnostics.length
  const config = open(name, inRoot(name), settings.isConditional)
  if (kind === 'program' && !config.exists && diagnostics.length === faultsBefore) {
    diagnostics.push(diagnosticAt(startOfFile(inRoot(name)), 'invalid-config', { key: 'pages', expected: 'given' }))
  }
  const layout = kind === 'library' ? libraryLayout(config) : readLayout(config, isGame, diagnostics)
  const ext =
    kind === 'program' ? open('ext.json', inRoot('ext.json'), settings.isConditional) : absentConfig('ext.json')
  const packed = withoutForeignFiles(
    withoutOtherRoots({ ...settings, isGame }, projectConfig),
    config.get('static').value,
  )
  const tree = new SourceTree(host, packed, layout, outputs)
  if (mayBeMistake && diagnostics.length === 0) diagnostics.push(...findAppBelow(tree))
  return { kind, settings: { ...settings, isGame }, projectConfig, config, ext, layout, tree, diagnostics }
}
