import { isJsonObject, OUTPUT_MARKER, type JsonObject, type Project } from '@minac/project'

/** The project.config.json of the output: the user's, less what the build has done already or does not hold. */
export function projectConfigFor({ settings, kind }: Project): JsonObject {
  const { setting, packOptions } = settings.written
  const kept = Object.entries(settings.written).filter(([key]) => !key.endsWith('Root'))
  return {
    ...Object.fromEntries(kept),
    compileType: kind === 'game' ? 'game' : 'miniprogram',
    setting: {
      ...(isJsonObject(setting) ? setting : {}),
      useCompilerPlugins: false,
      packNpmManually: false,
      packNpmRelationList: [],
      // All that is left is needed, some of it by computed paths, which WeChat's own pruning does not follow.
      ignoreDevUnusedFiles: false,
      ignoreUploadUnusedFiles: false,
    },
    packOptions: {
      ...(isJsonObject(packOptions) ? packOptions : {}),
      ignore: ['manifest.json', OUTPUT_MARKER].map((value) => ({ type: 'file', value })),
    },
  }
}
