import { isJsonObject, type JsonObject, type Project } from '@minac/project'
import { LEDGER_NAME } from '../../output/ledger'

export const PLUGIN_FOLDERS = { host: 'miniprogram/', plugin: 'plugin/' }

function shapeOf({ isGame }: Project['settings'], hasPlugin: boolean): JsonObject {
  if (!hasPlugin) return { compileType: isGame ? 'game' : 'miniprogram' }
  const { host, plugin } = PLUGIN_FOLDERS
  return { compileType: isGame ? 'gamePlugin' : 'plugin', miniprogramRoot: host, pluginRoot: plugin }
}

/** The project.config.json of the output: the user's, less what the build has done already or does not hold. */
export function projectConfigFor({ settings }: Project, hasPlugin: boolean, appid: string | undefined): JsonObject {
  const { setting, packOptions } = settings.written
  const kept = Object.entries(settings.written).filter(([key]) => !key.endsWith('Root'))
  return {
    ...Object.fromEntries(kept),
    ...shapeOf(settings, hasPlugin),
    ...(appid === undefined ? {} : { appid }),
    setting: {
      ...(isJsonObject(setting) ? setting : {}),
      ...(settings.isConditional ? { condition: false } : {}),
      useCompilerPlugins: false,
      packNpmManually: false,
      packNpmRelationList: [],
      // All that is left is needed, some of it by computed paths, which WeChat's own pruning does not follow.
      ignoreDevUnusedFiles: false,
      ignoreUploadUnusedFiles: false,
    },
    packOptions: {
      ...(isJsonObject(packOptions) ? packOptions : {}),
      ignore: ['manifest.json', LEDGER_NAME].map((value) => ({ type: 'file', value })),
    },
  }
}
