import { configEntries } from './config'
import type { Entry, Level } from './entry'
import { fileEntries } from './files'
import { lintEntries } from './lints'
import { moduleEntries } from './modules'
import { optionEntries } from './options'
import { projectEntries } from './project'
import { toolEntries } from './tools'
import { typeEntries } from './types'
import { wxmlEntries } from './wxml'
import { wxsEntries } from './wxs'
import { wxssEntries } from './wxss'

export { withBlanks, type Entry, type Level } from './entry'

export const catalogueGroups = {
  Files: fileEntries,
  'minac’s options': optionEntries,
  'WeChat’s config files': configEntries,
  Projects: projectEntries,
  Modules: moduleEntries,
  'JavaScript, Less and Sass': toolEntries,
  WXML: wxmlEntries,
  WXS: wxsEntries,
  WXSS: wxssEntries,
  'Lints of `minac check`': lintEntries,
  '`minac check --types`': typeEntries,
}

/** Every diagnostic, by its stable name. Names are public: add to them, never rename one. */
export const catalogue = {
  ...fileEntries,
  ...optionEntries,
  ...configEntries,
  ...projectEntries,
  ...moduleEntries,
  ...toolEntries,
  ...wxmlEntries,
  ...wxsEntries,
  ...wxssEntries,
  ...lintEntries,
  ...typeEntries,
}

export type DiagnosticCode = keyof typeof catalogue

/** `code` is that of a diagnostic, and so is in the catalogue. */
export function levelOf(code: string): Level {
  return catalogue[code as DiagnosticCode].level
}

/** Whether a user may silence it or set its severity. After most errors there is nothing right to emit. */
export function isAdjustable(code: string): boolean {
  if (!Object.hasOwn(catalogue, code)) return false
  const entry: Entry = catalogue[code as DiagnosticCode]
  return entry.level !== 'error' || entry.isAdjustable === true
}
