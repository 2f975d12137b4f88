// Which project a file belongs to.
import fs from 'node:fs'
import path from 'node:path'
import { CONFIG_FILES, LEDGER_NAME } from '@minac/compiler'
import { SOURCE_FOLDERS, toPosix } from '@minac/project'
import { parse } from 'jsonc-parser'

export interface Home {
  /** The folder that `minac check` would be given. */
  root: string
  /** False for a file with no config above it. It is then checked alone, since its folder may be as big as a disk. */
  isProject: boolean
}

const PROJECT_FILES = ['project.config.json', ...CONFIG_FILES]

/** A POSIX path from `folder`; undefined for a file outside it. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = toPosix(path.relative(folder, file))
  return /^\.\.(\/|$)/.test(relative) || path.isAbsolute(relative) ? undefined : relative
}

function foldersAbove(file: string): string[] {
  const parent = path.dirname(file)
  return parent === file ? [] : [parent, ...foldersAbove(parent)]
}

function has(folder: string, name: string): boolean {
  return fs.existsSync(path.join(folder, name))
}

function textOf(folder: string, name: string): string {
  try {
    return fs.readFileSync(path.join(folder, name), 'utf8')
  } catch {
    return ''
  }
}

/** Other tools have an app.json too, and `pages/game/game.json` is a page's file. */
function holdsApp(folder: string): boolean {
  if (textOf(folder, 'app.json').includes('"pages"')) return true
  return has(folder, 'game.json') && !has(folder, 'game.wxml') && (has(folder, 'game.js') || has(folder, 'game.ts'))
}

export function hasConfig(folder: string): boolean {
  return CONFIG_FILES.some((name) => has(folder, name))
}

function isSourceRootOf(project: string, app: string): boolean {
  const { miniprogramRoot = '' } = Object(parse(textOf(project, 'project.config.json'))) as Record<string, unknown>
  const named = path.join(project, String(miniprogramRoot).replaceAll('\\', '/'))
  const isApp = (folder: string): boolean => path.relative(path.resolve(project, folder), app) === ''
  const mayBeOutput = (): boolean =>
    miniprogramRoot !== '' && hasConfig(project) && (!holdsApp(named) || has(named, LEDGER_NAME))
  return isApp(named) || (SOURCE_FOLDERS.some(isApp) && mayBeOutput())
}

export function findHome(file: string, workspaceFolders: string[]): Home {
  const folders = foldersAbove(file)
  const project = folders.find((folder) => PROJECT_FILES.some((name) => has(folder, name)))
  const inside = project ? folders.slice(0, folders.indexOf(project) + 1) : folders
  const apps = inside.filter(holdsApp)
  const isOwn = project !== undefined && apps.some((app) => isSourceRootOf(project, app))
  const root = isOwn ? project : (apps[0] ?? project)
  if (root !== undefined) return { root, isProject: true }
  const workspace = workspaceFolders.find((folder) => pathWithin(folder, file) !== undefined)
  return { root: workspace ?? folders.at(-1) ?? file, isProject: false }
}
