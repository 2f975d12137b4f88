// The one way in to esbuild, which works in a process of its own.
import type * as Esbuild from 'esbuild'

/** esbuild cannot be told to leave `this` alone. This name is as long, so putting `this` back moves nothing. */
export const THIS_STAND_IN = 'ţħɨş'

export interface Code {
  code: string
  /** The source map, or the options with which esbuild can make it later. */
  map: string | Esbuild.TransformOptions
}

/** Not `import()`, which would wait for the event loop, and so for the views that are being compiled. */
export function loadEsbuild(): typeof Esbuild {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('esbuild') as typeof Esbuild
}

export function loaderOf(origin: string): 'ts' | 'json' | 'js' {
  if (origin.endsWith('.json')) return 'json'
  return /\.[cm]?ts$/.test(origin) ? 'ts' : 'js'
}

export function withoutHashbang(text: string): string {
  return text.replace(/^#!/, '//')
}

export async function runEsbuild(text: string, options: Esbuild.TransformOptions): Promise<Code> {
  const { code, map } = await loadEsbuild().transform(withoutHashbang(text), options)
  return {
    code: options.define?.this === THIS_STAND_IN ? code.replaceAll(THIS_STAND_IN, 'this') : code,
    map: options.sourcemap ? map : options,
  }
}

/** The map of what `runEsbuild` made of `text`. If none was asked for then, the file is compiled again. */
export function sourceMapOf(text: string, map: Code['map']): string {
  if (typeof map === 'string') return map
  return loadEsbuild().transformSync(withoutHashbang(text), { ...map, sourcemap: 'external' }).map
}
