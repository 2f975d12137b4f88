// Registering a package with glass-easel-miniprogram-adapter.
import type { TemplateFile } from './frames'
import { componentTemplate } from './glass-easel-files'

/** What a package's `register` is given. One object serves for all packages of an app. */
export interface AdapterHost {
  codeSpace: {
    addComponentStaticConfig(path: string, config: object): void
    addCompiledTemplate(path: string, template: object): void
    addStyleSheet(path: string, url: string | undefined, scopeName?: string): void
    globalComponentEnv(global: object, path: string, run: () => void): void
  }
  backend: { registerStyleSheetContent(url: string, css: string): void }
  require(path: string): unknown
  /** The views of the packages so far. */
  files: Record<string, unknown>
}

export function addStyles(
  host: AdapterHost,
  path: string,
  scopeName: string | undefined,
  css: string | undefined,
): void {
  const url = css === undefined ? undefined : path + '.css'
  if (url) host.backend.registerStyleSheetContent(url, css!)
  host.codeSpace.addStyleSheet(path, url, scopeName)
}

/** A page or a component. Its script runs later, through `startUnit`. */
export function addUnit(host: AdapterHost, path: string, config: object, scopeName: string, css?: string): void {
  host.codeSpace.addComponentStaticConfig(path, config)
  host.codeSpace.addCompiledTemplate(path, componentTemplate(host.files[path + '.wxml'] as TemplateFile))
  addStyles(host, path, scopeName, css)
}

/** Runs a script with the adapter's `Page`, `Component` and `Behavior` as globals. */
export function startUnit(host: AdapterHost, route: string, script: string): void {
  host.codeSpace.globalComponentEnv(globalThis, route, () => host.require(script))
}
