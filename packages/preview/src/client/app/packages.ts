// Fetching packages. A package only hands over its modules and units; nothing of the app's runs here.
import type { ModuleFactory } from '@minac/runtime/module-system'
import type { glassEasel } from 'glass-easel-miniprogram-adapter'
import type { Services } from '../services'
import type { Package } from './project'
import { runScript, type Scope } from './scope'

export interface UnitConfig {
  component?: boolean
  styleIsolation?: string
  addGlobalClass?: boolean
  usingComponents?: Record<string, string>
  componentGenerics?: Record<string, true | { default?: string }>
  componentPlaceholder?: Record<string, string>
}

/** A page or a component, as it was built. */
export interface Unit {
  config: UnitConfig
  template: glassEasel.template.ComponentTemplate
  scopeName: string
}

/** A WXML or WXS file. */
export interface ViewFile {
  links(): (ViewFile | undefined)[]
}

/** What the packages of one build have handed over. */
export class Contents {
  readonly units = new Map<string, Unit>()
  /** By the path of the unit, or `app`. */
  readonly styles = new Map<string, string>()
  readonly views = Object.create(null) as Record<string, ViewFile | undefined>
}

export interface Start {
  script: string
  /** `app` for the script that the package starts with. */
  unit: string
}

export type Define = (path: string, factory: ModuleFactory) => void

/** A host for the package's `register`, which notes what a real one would carry out. */
function recordingHost(contents: Contents, define: Define | undefined, starts: Start[]): object {
  const note = (path: string, part: Partial<Unit>): void => {
    if (path !== 'app') contents.units.set(path, { ...contents.units.get(path)!, ...part })
  }
  return {
    files: contents.views,
    define,
    require: (script: string) => script,
    backend: {
      registerStyleSheetContent: (url: string, css: string) => contents.styles.set(url.replace(/\.css$/, ''), css),
    },
    codeSpace: {
      addComponentStaticConfig: (path: string, config: UnitConfig) => note(path, { config }),
      addCompiledTemplate: (path: string, template: Unit['template']) => note(path, { template }),
      addStyleSheet: (path: string, _url: unknown, scopeName: string) => note(path, { scopeName }),
      globalComponentEnv: (_global: unknown, unit: string, run: () => string) => starts.push({ unit, script: run() }),
    },
  }
}

/** A package ends with a function that defines its modules. Hot reload has no use for them, and parsing takes time. */
function withoutModules(text: string): string {
  const start = text.indexOf('\n}})(function(define){\n')
  return start < 0 ? text : `${text.slice(0, start)}}})(function(){})`
}

/** Adds a package to `contents`, and gives the scripts to run, in order. Without `define`, it has no modules. */
export async function fetchPackage(
  { urlOf }: Services,
  { root }: Package,
  { scope, contents, define }: { scope: Scope; contents: Contents; define?: Define },
): Promise<Start[]> {
  const url = urlOf(`${root}package.js`)
  const register = (await runScript(url, scope, define ? undefined : withoutModules)) as (host: object) => void
  const starts: Start[] = []
  register(recordingHost(contents, define, starts))
  return starts
}

/** The paths that a unit's JSON names. */
export function requestsOf({ usingComponents = {}, componentGenerics = {} }: UnitConfig): string[] {
  const defaults = Object.values(componentGenerics).flatMap((generic) => (generic !== true && generic.default) || [])
  return [...Object.values(usingComponents), ...defaults]
}
