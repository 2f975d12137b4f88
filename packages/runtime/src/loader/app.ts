import fs from 'node:fs'
import path from 'node:path'
import type { Require } from './module-system'
import { Realm } from './realm'
import { startWorker, type AppWorker } from './worker'

export interface AppOptions {
  /** What the code expects of its host: `App`, `Page`, `Component`, `wx`, and for styles `window` and `document`. */
  globals?: object
  /** The modules that the build left to the host, by name. */
  externals?: Record<string, unknown>
}

export interface LoadedPage {
  render(data: object): unknown
  /** Absent where the page has no style sheet. */
  installStyles?(classPrefix?: string, options?: { deviceWidth?: number }): void
}

/** The output of a `gwx` build, ready to run. Nothing has run until a package is loaded. */
export interface App {
  /** The content of `app-config.json`. */
  readonly config: Record<string, unknown>
  /** The global object that the code sees. It gains `$gwx`, `__wxAppCode__` and `__wxRoute`. */
  readonly global: Record<string, unknown>
  /** Takes a path from the source root. */
  readonly require: Require
  /** Runs a package once, by name or root; by default the main one, which an ordinary subpackage loads first. */
  loadPackage(name?: string): Promise<void>
  /** Loads the package of a page, such as `pages/index/index`. */
  loadPage(route: string): Promise<LoadedPage>
  /** Starts a script of the worker folder, such as `workers/index.js`. */
  createWorker(script: string): AppWorker
  /** Runs a game's open data context, with a global object of its own, and gives that object. */
  startOpenDataContext(globals?: object): Record<string, unknown>
}

interface StoredPackage {
  name: string
  root: string
  kind: string
  files: string[]
}

function readJson<Value>(file: string): Value {
  return JSON.parse(fs.readFileSync(file, 'utf8')) as Value
}

function readPackages(folder: string): StoredPackage[] {
  const { format, target, packages } = readJson<{ format: number; target: string; packages: StoredPackage[] }>(
    path.join(folder, 'manifest.json'),
  )
  if (format !== 1) throw new Error(`${folder} has output of format ${format}, which needs a newer minac.`)
  if (target !== 'gwx') throw new Error(`${folder} was built for the target ${target}; the loader runs gwx.`)
  return packages
}

function scriptsOf({ root, files }: StoredPackage): string[] {
  return [`${root}page-frame.js`, `${root}app-service.js`, `${root}game.js`, root].filter((file) =>
    files.includes(file),
  )
}

/** Opens the output folder of a `gwx` build. This is a loader: WeChat's APIs are the caller's to supply. */
export function openApp(outDir: string, options: AppOptions = {}): App {
  const folder = path.resolve(outDir)
  const packages = readPackages(folder)
  const main = packages[0]!
  const config = main.files.includes('app-config.json')
    ? readJson<App['config']>(path.join(folder, 'app-config.json'))
    : {}
  const resolveAlias = config.resolveAlias as Record<string, string> | undefined
  const loaded = new Set<StoredPackage>()

  const packageOf = (file: string): StoredPackage => packages.find(({ root }) => root && file.startsWith(root)) ?? main
  const load = (wanted: StoredPackage): void => {
    if (wanted.kind === 'sub') load(main)
    if (loaded.has(wanted)) return
    loaded.add(wanted)
    for (const script of scriptsOf(wanted)) realm.run(path.join(folder, script))
  }
  // A script that asks for a package runs to its end first, as it would while the package downloads.
  const loadLater = (wanted: StoredPackage): Promise<void> => Promise.resolve(wanted).then(load)
  const shared = { externals: options.externals, resolveAlias }
  const realm = new Realm(options.globals, { ...shared, loadPackageOf: (file) => loadLater(packageOf(file)) })
  const scriptNamed = (file: string, what: string): string => {
    if (packages.some(({ files }) => files.includes(file))) return path.join(folder, file)
    throw new Error(`This project has no ${what}.`)
  }

  return {
    config,
    global: realm.global,
    require: realm.require,
    async loadPackage(name = main.name) {
      const root = name.replace(/^\//, '')
      const wanted = packages.find((other) => other.name === name || other.root === root || other.root === `${root}/`)
      if (!wanted)
        throw new Error(`There is no package "${name}". There are: ${packages.map((other) => other.name).join(', ')}.`)
      await loadLater(wanted)
    },
    async loadPage(route) {
      const page = route.replace(/^\//, '')
      await loadLater(packageOf(page))
      const code = (realm.global.__wxAppCode__ ?? {}) as Record<string, never>
      if (!code[`${page}.wxml`]) throw new Error(`There is no page "${route}".`)
      return { render: code[`${page}.wxml`]!, installStyles: code[`${page}.wxss`] }
    },
    createWorker: (entry) => startWorker({ script: scriptNamed('workers.js', 'workers'), entry, resolveAlias }),
    startOpenDataContext(globals) {
      const context = new Realm(globals, shared)
      context.run(scriptNamed('subContext.js', 'open data context'))
      return context.global
    },
  }
}
