import type { RpxMode } from '@minac/emit'
import type { Dialect } from '@minac/ir'
import { isJsonObject } from '@minac/project'
import { isAdjustable, isReadable, suggest, textOfAdvice } from '@minac/source'
import { DIALECTS, RPX_MODES, TARGETS, type Target } from './choices'
import { UsageError } from './usage-error'

/** In bytes. `null` lifts a limit. The defaults are WeChat's, which differ for programs and games. */
export interface SizeLimits {
  main?: number | null
  subpackage?: number | null
  independent?: number | null
  total?: number | null
}

/** What `minac.config.json`, `.js` or `.mjs` may hold. Options of a call or of the command line win over it. */
export interface Config {
  /** Default: `gwx`. */
  target?: Target
  /** From the project folder in a config file, and from the working folder in a call. Default: `ROOT/.minac/TARGET`. */
  outDir?: string
  /** Default: true. */
  minify?: boolean
  /** Writes a `.map` file beside each script. Default: false. */
  sourceMap?: boolean
  /** The JavaScript that logic is lowered to: `es5` (which needs `@swc/core`), `es2015` and so on. Default: `es2017`. */
  esTarget?: string
  /** Also writes each package as a `.wxapkg` container. Default: false. */
  wxapkg?: boolean
  /** When rpx is worked out: on the device, or now, with 750rpx = 100vw = 20rem = 375px. Default: `runtime`. */
  rpx?: RpxMode
  /** Reads every template in this dialect, whatever `componentFramework` says. */
  dialect?: Dialect
  /** Modules that the host provides, such as a game's `engine`. A name covers the paths below it. */
  externals?: string[]
  limits?: SizeLimits
  /**
   * For the target `weapp`: what moves out of the main package when only one subpackage uses it.
   * `npm` is the default; `all` adds the project's own code.
   */
  placement?: 'none' | 'npm' | 'all'
  /** Leaves out what the app does not use of npm packages that are ES modules. Default: true. */
  treeShaking?: boolean
  /**
   * Runs the plugins of the project's PostCSS config on each of its style sheets. `config` is that file's path, if it
   * has no usual name. With `rpxPerRem`, each `rem` in a value then becomes that many `rpx`. Default: false.
   */
  postcss?: boolean | { config?: string; rpxPerRem?: number }
  /** The severity of diagnostics, by name. Those that minac cannot compile past are always errors. */
  rules?: Record<string, 'off' | 'warning' | 'error'>
  /**
   * Files and folders whose warnings are hidden, as globs from the project folder. They are built as before, and what
   * WeChat would refuse in them is still reported.
   */
  ignoreWarningsIn?: string[]
}

export interface BuildOptions extends Config {
  /** The project folder. Default: the working folder. */
  root?: string
  /** With false, nothing is written; the output is only returned. Default: true. */
  write?: boolean
  /**
   * Sources in memory, by path from the project folder. They lie over the files of `root`; without `root` they are the
   * whole project, and `write` is false unless `outDir` is given. A builder reads this object again after `invalidate`.
   */
  files?: Record<string, string | Uint8Array>
  /** Keeps results in `ROOT/.minac/cache` for later builds, as the command line does. Default: false. */
  cache?: boolean
  /** Called as files are compiled. `total` grows as references are found. */
  onProgress?: (done: number, total: number) => void
}

interface Rule {
  expected: string
  test(value: unknown): boolean
}

const BOOLEAN: Rule = { expected: 'true or false', test: (value) => typeof value === 'boolean' }
const PATH: Rule = { expected: 'a path', test: (value) => typeof value === 'string' && value !== '' }

function oneOf(choices: readonly unknown[]): Rule {
  return { expected: `one of ${choices.join(', ')}`, test: (value) => choices.includes(value) }
}

function recordOf(expected: string, test: (key: string, value: unknown) => boolean): Rule {
  return { expected, test: (value) => isJsonObject(value) && Object.entries(value).every((entry) => test(...entry)) }
}

const POSTCSS_OPTIONS = recordOf('', (key, value) =>
  key === 'config' ? PATH.test(value) : key === 'rpxPerRem' && typeof value === 'number' && value > 0,
)

export const CONFIG_RULES: Record<keyof Config, Rule> = {
  target: oneOf(TARGETS),
  outDir: PATH,
  minify: BOOLEAN,
  sourceMap: BOOLEAN,
  esTarget: {
    expected: 'es5, es2015 to es2024, or esnext',
    test: (value) => typeof value === 'string' && /^es(5|6|201[5-9]|202[0-4]|next)$/.test(value),
  },
  wxapkg: BOOLEAN,
  rpx: oneOf(RPX_MODES),
  dialect: oneOf(DIALECTS),
  placement: oneOf(['none', 'npm', 'all']),
  treeShaking: BOOLEAN,
  postcss: {
    expected: 'true, false, or an object with a path as `config` or a positive number as `rpxPerRem`',
    test: (value) => BOOLEAN.test(value) || POSTCSS_OPTIONS.test(value),
  },
  externals: { expected: 'a list of module names', test: (value) => Array.isArray(value) && value.every(PATH.test) },
  rules: recordOf(
    'an object from the name of a warning, refusal or adjustable error (see docs/diagnostics.md) to `off`, `warning` or `error`',
    (code, severity) => isAdjustable(code) && ['off', 'warning', 'error'].includes(severity as string),
  ),
  ignoreWarningsIn: {
    expected: 'a list of globs, such as `["vendor", "**/*.min.js"]`',
    test: (value) => Array.isArray(value) && value.every(PATH.test),
  },
  limits: recordOf(
    'an object that gives `main`, `subpackage`, `independent` or `total` a number of bytes, or null',
    (key, bytes) =>
      /^(main|subpackage|independent|total)$/.test(key) &&
      (bytes === null || (typeof bytes === 'number' && bytes >= 0)),
  ),
}

const CALL_RULES: Record<keyof BuildOptions, Rule> = {
  ...CONFIG_RULES,
  root: PATH,
  write: BOOLEAN,
  cache: BOOLEAN,
  files: recordOf('an object from path to text or bytes', (_, content) => isReadable(content)),
  onProgress: { expected: 'a function', test: (value) => typeof value === 'function' },
}

/** Throws on a wrong option, and gives the rest without those that are undefined. */
export function checkOptions(options: BuildOptions): BuildOptions {
  if (!isJsonObject(options as unknown)) throw new UsageError('Give the options as an object.')
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  for (const [key, value] of given) {
    const rule = Object.hasOwn(CALL_RULES, key) ? CALL_RULES[key as keyof BuildOptions] : undefined
    if (!rule)
      throw new UsageError(
        `There is no option \`${key}\`. ${textOfAdvice(suggest(key, Object.keys(CALL_RULES), ''))}`.trim(),
      )
    if (!rule.test(value)) throw new UsageError(`\`${key}\` must be ${rule.expected}.`)
  }
  return Object.fromEntries(given)
}
