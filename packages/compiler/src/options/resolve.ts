import path from 'node:path'
import { foldersUpToPackage, toPosix, type Choices, type Environment, type Host } from '@minac/project'
import type { Diagnostic } from '@minac/source'
import { ownFolderOf } from '../output/own-folder'
import { loadConfig } from './config-file'
import { loadVariables, type Variables } from './env-files'
import type { BuildOptions, Config } from './options'

/** For minac's own commands. */
export interface InternalOptions {
  /** With `sourceMap`, positions are kept but no map is made. The caller makes those that it needs from `outputs`. */
  defersMaps?: boolean
  /** A config script runs again only when a file that it read has changed. An editor checks after every key. */
  keepsConfig?: boolean
  /** Takes the folder for a library of just these files, with no config file. */
  alone?: string[]
  /** The mode, where neither the call nor the config file names one. */
  defaultMode?: string
  /** Builds a library to be published. */
  isPublished?: boolean
  /** Tells of the files that a library has, and that only such a build takes. */
  warnsOfLeftOut?: boolean
}

export type ResolvedOptions = BuildOptions &
  InternalOptions &
  Required<
    Pick<BuildOptions, 'root' | 'outDir' | 'target' | 'minify' | 'sourceMap' | 'esTarget' | 'externals' | 'limits'>
  > & {
    environment: Environment
    /** The config file's `outDir`, from the project folder, whatever the call says. */
    configuredOutDir?: string
  }

/** What the project's own files say. */
export interface Configured {
  config: Config
  mode: string
  variables: Variables
  diagnostics: Diagnostic[]
}

/** Reads the config file, and the .env files of the mode. */
export async function configure(
  host: Host,
  root: string,
  call: Config,
  internal: InternalOptions,
): Promise<Configured> {
  const diagnostics: Diagnostic[] = []
  const asked = call.mode ?? internal.defaultMode ?? 'production'
  // A library is built from its `src`, and its config often lies beside its package.json.
  const folders = [...new Set(['', ...(internal.isPublished ? foldersUpToPackage(host) : [])])]
  const config = internal.alone ? {} : await loadConfig(host, root, folders, asked, diagnostics)
  const mode = call.mode ?? config.mode ?? asked
  return { config, mode, variables: await loadVariables(host, folders, mode, diagnostics), diagnostics }
}

const DEFAULTS = { target: 'gwx', minify: true, sourceMap: false, esTarget: 'es2017' } as const

/** What a config file says of how its project is read. */
export function choicesIn(root: string, { autoImport, outDir }: Config): Choices {
  return { autoImport, outDir: outDir && toPosix(path.relative(root, outDir)) }
}

/** The call wins over the config file, and that over the defaults. Paths become absolute. */
export function resolveOptions(
  root: string,
  { config, mode, variables }: Configured,
  call: BuildOptions,
): ResolvedOptions {
  const { define, ...merged } = { ...DEFAULTS, externals: [], ...config, ...call }
  return {
    ...merged,
    root,
    mode,
    environment: { mode, variables, define: { ...config.define, ...define } },
    autoImport: (config.autoImport ?? call.autoImport) && { ...config.autoImport, ...call.autoImport },
    configuredOutDir: choicesIn(root, config).outDir,
    write: call.write ?? !(call.files && !call.root && !call.outDir),
    outDir: merged.outDir ?? path.join(ownFolderOf(root), merged.target),
    limits: { ...config.limits, ...call.limits },
    rules: { ...config.rules, ...call.rules },
  }
}
