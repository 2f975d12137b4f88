import { checkOptions, UsageError, type Config } from '@minac/compiler'

/** `target`, `dialect` and `rpx` apply to imported files too. The other build options matter only with `root`. */
export interface PluginOptions extends Omit<Config, 'outDir'> {
  /** A project folder to build whole. Its output becomes assets of the bundle. */
  root?: string
  /** Where an imported file's `/…` paths start. Default: the nearest folder above it with an `app.json`, or else the bundler's root. */
  sourceRoot?: string
  /** What importing a `.wxss` file gives: a function that installs it, or plain CSS for the bundler's own rules. Default: `installer`. */
  styles?: 'installer' | 'css'
}

export function checkPluginOptions(options: PluginOptions): PluginOptions {
  const { sourceRoot, styles, ...build } = options
  if ('outDir' in build || 'write' in build) throw new UsageError('The bundler decides where the output goes.')
  if (sourceRoot !== undefined && typeof sourceRoot !== 'string') throw new UsageError('`sourceRoot` must be a path.')
  if (styles !== undefined && styles !== 'installer' && styles !== 'css')
    throw new UsageError('`styles` must be one of installer, css.')
  return { ...checkOptions(build), sourceRoot, styles }
}
