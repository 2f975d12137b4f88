// The scripts that wcc's flags ask for: one for all files, or a common part and one for each page.
import { comparePaths } from '@minac/source'
import type { Bundle } from '../bundle'
import { registerAll, type ScriptFile } from '../script-file'
import { Writer } from '../writer'
import { writeLookUp } from './link'

export interface ClassicLinkOptions {
  minify: boolean
  /** The script is for the logic thread, which has no page. */
  isCut?: boolean
  /** The caller's code, which runs at each look-up and may set the hooks in `__WXML_GLOBAL__`. */
  callback?: string
}

/** Takes the place of `window` in the logic thread. At this version virtual nodes stay, and no changes are merged. */
const LOGIC_WINDOW = '{__webview_engine_version__:0.01}'

const DECLARE_HOOKS = 'if(typeof __WXML_GLOBAL__=="undefined")__WXML_GLOBAL__={};'

/** An expression that gives the look-up. `extend` writes statements that see it as `$lookUp`. */
function asLookUp(bundle: Bundle, { isCut, callback }: ClassicLinkOptions, extend?: (out: Writer) => void): string {
  bundle.glue((out) => {
    writeLookUp(out.write('var $lookUp='), 'wxml')
    out.write(';')
    if (callback !== undefined) out.write('$lookUp=').call('withHooks').write('$lookUp,$callback);')
    extend?.(out)
    out.write('return $lookUp')
  })
  // As an argument, the caller's code cannot see or overwrite our helpers.
  const scope = new Map([['F', 'Object.create(null)']])
  if (isCut) scope.set('window', LOGIC_WINDOW)
  if (callback !== undefined) scope.set('$callback', `function(path,global){${DECLARE_HOOKS}\n${callback}\n}`)
  const start = `(function(${[...scope.keys()].join()}){${bundle.declareHelpers()}\n`
  return bundle.finish(start, `})(${[...scope.values()].join()})`).code
}

/** One expression: a function from a path to its render function. */
export function linkClassic(files: readonly ScriptFile[], options: ClassicLinkOptions): string {
  return asLookUp(registerAll(files, options.minify), options)
}

/** `__WXML_DEP__` tells the host which templates each one imports or includes, so that it can load those first. */
function printDependencies(files: readonly ScriptFile[]): string {
  const out = new Writer(true).write('var __WXML_DEP__=__WXML_DEP__||{};')
  for (const { source, references } of files) {
    const links = references.filter(({ kind }) => kind === 'import' || kind === 'include')
    const paths = [...new Set(links.map(({ path }) => `./${path}`))].sort(comparePaths)
    if (paths.length > 0) out.write('__WXML_DEP__').property(`./${source.path}`).write('=').json(paths).write(';')
  }
  return out.finish().code
}

/**
 * The common script sets the global `name`. It holds every file that is not in `pages`, and the helpers of all.
 * The script of page N adds that page, and sets `name_XC_N`.
 */
export function linkLazily(
  files: readonly ScriptFile[],
  pages: readonly ScriptFile[],
  name: string,
  options: ClassicLinkOptions,
): { common: string; pages: string[] } {
  const { minify } = options
  const bundles = pages.map((page) => registerAll([page], minify))
  const helpers = [...new Set(bundles.flatMap((bundle) => bundle.helpers))].sort()
  const names = new Writer(minify).write('F')
  for (const helper of helpers) names.write(',').helper(helper)
  const shared = names.finish()
  const lazy = new Set(pages)
  const others = files.filter((file) => !lazy.has(file))
  const lookUp = asLookUp(registerAll(others, minify), options, (out) =>
    out.write('$lookUp.shared=[').append(shared).write('];'),
  )
  const start = `(function(${shared.code}){\n`
  return {
    common: `${name}=${lookUp};\n${printDependencies(files)}\n`,
    pages: bundles.map(
      (bundle, index) => bundle.finish(start, `}).apply(null,${name}.shared);${name}_XC_${index}=${name};\n`).code,
    ),
  }
}
