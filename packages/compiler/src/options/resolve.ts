import path from 'node:path'
import { ownFolderOf } from '../output/own-folder'
import type { BuildOptions, Config } from './options'

/** For minac's own commands. */
export interface InternalOptions {
  /** With `sourceMap`, positions are kept but no map is made. The caller makes those that it needs from `outputs`. */
  defersMaps?: boolean
  /** A config script runs again only when a file that it read has changed. An editor checks after every key. */
  keepsConfig?: boolean
  /** Takes the folder for a library of just these files, with no config file. */
  alone?: string[]
}

export type ResolvedOptions = BuildOptions &
  InternalOptions &
  Required<
    Pick<BuildOptions, 'root' | 'outDir' | 'target' | 'minify' | 'sourceMap' | 'esTarget' | 'externals' | 'limits'>
  >

const DEFAULTS = { target: 'gwx', minify: true, sourceMap: false, esTarget: 'es2017' } as const

/** The call wins over the config file, and that over the defaults. Paths become absolute. */
export function resolveOptions(root: string, config: Config, call: BuildOptions): ResolvedOptions {
  const merged = { ...DEFAULTS, externals: [], ...config, ...call }
  return {
    ...merged,
    root,
    write: call.write ?? !(call.files && !call.root && !call.outDir),
    outDir: merged.outDir ?? path.join(ownFolderOf(root), merged.target),
    limits: { ...config.limits, ...call.limits },
    rules: { ...config.rules, ...call.rules },
  }
}
