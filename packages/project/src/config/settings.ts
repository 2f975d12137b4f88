// project.config.json
import { folderOf, joinPaths, leavesRoot } from '@minac/source'
import { normalizePath } from '../files/paths'
import type { JsonNode, JsonObject } from './json'
import { compileRules, type PathTest } from './pack-options'
import { readScriptSettings, type ScriptSettings } from './script-settings'
import { readStyleSettings, type StyleSettings } from './style-settings'

/** What minac's own options say of how a project is read. */
export interface Choices {
  autoImport?: Record<string, string>
  /** The config file's `outDir`, from the project folder. */
  outDir?: string
  /** `minac build --library`. */
  isPublished?: boolean
}

/** Where sources are looked for, if `miniprogramRoot` is the output. */
export const SOURCE_FOLDERS = ['src', 'miniprogram', '']

export interface Settings extends Choices {
  /** From the project folder. */
  sourceRoot: string
  isGame: boolean
  /** `setting.condition`: `#if` comments and the platform keys of JSON files are applied. */
  isConditional: boolean
  plugins: ReadonlySet<unknown>
  scripts: ScriptSettings
  styles?: StyleSettings
  isIgnored: PathTest
  isIncluded: PathTest
  /** From each folder that holds a `miniprogram_npm` to that of its `package.json`, both from the project folder. */
  npmRelations: ReadonlyMap<string, string>
  written: JsonObject
}

function folderAt(node: JsonNode): string {
  return normalizePath(node.string() ?? '')
}

/** Sources that WeChat never sees need none of its plugins, and get no shared styles. */
export function withEveryLanguage(settings: Settings): Settings {
  return { ...settings, plugins: new Set(['typescript', 'less', 'sass', 'css']), styles: undefined }
}

/** For a project in which the IDE opens what a build writes to `miniprogramRoot`. */
export function withSourcesIn(sourceRoot: string, settings: Settings): Settings {
  const output = settings.sourceRoot
  const relations = [...settings.npmRelations].map(([folder, manifest]): [string, string] =>
    `${folder}/`.startsWith(`${output}/`)
      ? [joinPaths(sourceRoot, folder.slice(output.length)), manifest]
      : [folder, manifest],
  )
  const isIgnored: PathTest = (path) => joinPaths(sourceRoot, path).startsWith(`${output}/`) || settings.isIgnored(path)
  return withEveryLanguage({ ...settings, sourceRoot, npmRelations: new Map(relations), isIgnored })
}

export function readSettings(config: JsonNode, choices: Choices): Settings {
  const setting = config.get('setting')
  const plugins = setting.get('useCompilerPlugins')
  const rootNode = config.get('miniprogramRoot')
  const writtenRoot = folderAt(rootNode)
  if (leavesRoot(writtenRoot)) rootNode.reject('a folder inside the project')
  const sourceRoot = leavesRoot(writtenRoot) ? '' : writtenRoot
  const relations = setting.get('packNpmManually').value ? setting.get('packNpmRelationList').items() : []
  const [ignored, isIncluded] = ['ignore', 'include'].map((key) => compileRules(config.get('packOptions').get(key)))
  return {
    ...choices,
    sourceRoot,
    isGame: /^game/.test(config.get('compileType').string() ?? ''),
    isConditional: Boolean(setting.get('condition').value),
    plugins: new Set(plugins.value ? plugins.items().map((plugin) => plugin.value) : []),
    scripts: readScriptSettings(setting),
    styles: readStyleSettings(setting, sourceRoot),
    isIgnored: (path) => ignored!(path) && !isIncluded!(path),
    isIncluded: isIncluded!,
    npmRelations: new Map(
      relations.map((relation) => [
        folderAt(relation.get('miniprogramNpmDistDir')),
        folderOf(folderAt(relation.get('packageJsonPath'))),
      ]),
    ),
    written: config.object() ?? {},
  }
}
