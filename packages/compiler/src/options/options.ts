import type { RpxMode } from '@minac/emit'
import type { Dialect } from '@minac/ir'
import type { Target } from './choices'

/** In bytes. `null` lifts a limit. The defaults are WeChat's, which differ for programs and games. */
export interface SizeLimits {
  main?: number | null
  subpackage?: number | null
  independent?: number | null
  total?: number | null
}

/** What a `minac.config` file may hold. Options of a call or of the command line win over it. */
export interface Config {
  /** What a build gives. Default: `gwx`. */
  target?: Target
  /** Picks the `.env` files, and is `import.meta.env.MODE`. Default: `development` for `minac dev`, else `production`. */
  mode?: string
  /** Global names in scripts, each with the JSON text or the other name that replaces it, as in esbuild. */
  define?: Record<string, string>
  /** For the target `weapp`: the `appid` in the upload's project.config.json. Default: that of the project's own. */
  appid?: string
  /** Tags that need no entry in `usingComponents`, each with its component's path. A `*` stands for the same text in both. */
  autoImport?: Record<string, string>
  /** From the project folder in a config file, and from the working folder in a call. Default: `ROOT/.minac/TARGET`. */
  outDir?: string
  /** Makes the output small. Default: true. */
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
  /** The most bytes for each kind of package, and for all. Default: WeChat's. */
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

/** What a config script may export: the options, or a function that gives those of a mode. */
export type ConfigExport = Config | ((context: { mode: string }) => Config | Promise<Config>)

/** Gives its argument back. It is there for the types. */
export function defineConfig(config: ConfigExport): ConfigExport {
  return config
}
