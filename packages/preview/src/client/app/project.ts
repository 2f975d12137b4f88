// What the build says of the project: its configuration and its packages.
import type { Manifest } from '@minac/compiler'
import type { Services } from '../services'

/** `window` in app.json, with the page's own JSON over it. */
export interface WindowConfig {
  navigationBarTitleText?: string
  navigationBarBackgroundColor?: string
  navigationBarTextStyle?: string
  navigationStyle?: string
  backgroundColor?: string
  backgroundTextStyle?: string
  enablePullDownRefresh?: boolean
  onReachBottomDistance?: number
  disableScroll?: boolean
}

export interface TabConfig {
  pagePath: string
  text?: string
  iconPath?: string
  selectedIconPath?: string
}

export interface TabBarConfig {
  list: TabConfig[]
  custom?: boolean
  position?: string
  color?: string
  selectedColor?: string
  backgroundColor?: string
  borderStyle?: string
}

/** app-config.json. A game has no `pages`. */
export interface AppConfig {
  pages?: string[]
  entryPagePath?: string
  window?: WindowConfig
  page?: Record<string, { window: WindowConfig }>
  tabBar?: TabBarConfig
  resolveAlias?: Record<string, string>
  lazyCodeLoading?: string
  style?: string
  darkmode?: boolean
  themeLocation?: string
  networkTimeout?: { request?: number }
}

export type Package = Manifest['packages'][number]

export interface Project {
  config: AppConfig
  /** The main package is the first. */
  packages: Package[]
}

type Theme = Record<string, Record<string, unknown> | undefined>

export async function fetchOutput(url: string): Promise<string> {
  const response = await fetch(url)
  if (!response.ok) throw new Error(`The build has no file for ${url}.`)
  return response.text()
}

/** The path of a file or a page, as the output names it. */
export function fromRoot(path: string): string {
  return path.replace(/^\.?\//, '')
}

/** Replaces each value such as `@background`. The window is loaded again when the mode changes. */
function withTheme(config: AppConfig, theme: Theme): AppConfig {
  const darkMode = matchMedia('(prefers-color-scheme: dark)')
  if (config.darkmode) darkMode.addEventListener('change', () => location.reload())
  const values = theme[config.darkmode && darkMode.matches ? 'dark' : 'light'] ?? {}
  const resolve = (_key: string, value: unknown): unknown =>
    typeof value === 'string' && value.startsWith('@') ? (values[value.slice(1)] ?? value) : value
  return JSON.parse(JSON.stringify(config), resolve) as AppConfig
}

export async function fetchProject({ urlOf }: Services): Promise<Project> {
  const read = async <Value>(path: string): Promise<Value> => JSON.parse(await fetchOutput(urlOf(path))) as Value
  const [config, { packages }] = await Promise.all([
    read<AppConfig>('app-config.json'),
    read<Manifest>('manifest.json'),
  ])
  if (!config.themeLocation) return { config, packages }
  return { config: withTheme(config, await read<Theme>(fromRoot(config.themeLocation))), packages }
}

function isSubpackage({ kind }: Package): boolean {
  return kind === 'sub' || kind === 'independent'
}

export function packageOf({ packages }: Project, path: string): Package {
  return packages.find((other) => isSubpackage(other) && path.startsWith(other.root)) ?? packages[0]!
}

/** By its name or its root. */
export function packageNamed({ packages }: Project, name: string): Package {
  const root = fromRoot(String(name))
  const found = packages.find((other) => other.name === name || other.root === root || other.root === `${root}/`)
  if (!found) throw new Error(`there is no subpackage "${name}"`)
  return found
}

export interface RunningApp {
  /** Shows the templates, styles and WXS of the latest build, and keeps the data. */
  updateViews(): Promise<void>
}
