// The folders that project.config.json gives to things other than the app.
import { SERVER_FOLDER_KEYS } from '@minac/platform'
import { normalizePath } from '../files/paths'
import type { JsonNode } from './json'
import type { Settings } from './settings'

/** The folder that a key of project.config.json names, from the project folder. */
export function folderUnder(projectConfig: JsonNode, key: string): string | undefined {
  const { text } = projectConfig.get(key)
  return text ? normalizePath(text) : undefined
}

export function isPluginProject(projectConfig: JsonNode): boolean {
  const { value } = projectConfig.get('compileType')
  return value === 'plugin' || value === 'gamePlugin'
}

/** Leaves out of the source root the folders of servers and tests, which often hold keys, and that of a plugin. */
export function withoutOtherRoots(settings: Settings, projectConfig: JsonNode): Settings {
  const keys = isPluginProject(projectConfig) ? [...SERVER_FOLDER_KEYS, 'pluginRoot'] : SERVER_FOLDER_KEYS
  const base = settings.sourceRoot && `${settings.sourceRoot}/`
  const folders = keys.flatMap((key) => folderUnder(projectConfig, key) ?? [])
  const inside = folders.filter((folder) => folder.startsWith(base) && folder.length > base.length)
  if (inside.length === 0) return settings
  const prefixes = inside.map((folder) => `${folder.slice(base.length)}/`.toLowerCase())
  const isOutside = (path: string): boolean => prefixes.some((prefix) => path.toLowerCase().startsWith(prefix))
  return { ...settings, isIgnored: (path) => isOutside(path) || settings.isIgnored(path) }
}
