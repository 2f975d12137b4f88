// What WeChat adds to every Less and Sass file.
import { joinPaths } from '@minac/source'
import { normalizePath } from '../files/paths'
import type { JsonNode } from './json'

export interface StyleSettings {
  /** The shared file of each language, from the project folder. It need not exist. */
  shared: Record<'less' | 'scss' | 'sass', string>
  /** The files that get no shared file, whichever that is. */
  exempt: string[]
}

export function readStyleSettings(setting: JsonNode, sourceRoot: string): StyleSettings {
  const fileAt = (group: string, key: string, usual: string): string =>
    joinPaths(sourceRoot, normalizePath(setting.get(group).get(key).string() || usual))
  return {
    shared: {
      less: fileAt('lessSetting', 'commonUseFilePath', 'app.less'),
      scss: fileAt('sassSetting', 'scssCommonUseFilePath', 'global.scss'),
      sass: fileAt('sassSetting', 'sassCommonUseFilePath', 'global.sass'),
    },
    exempt: ['app.less', 'global.scss', 'global.sass'].map((name) => joinPaths(sourceRoot, name)),
  }
}
