import { fileEntries } from './files'
import { projectEntries } from './project'
import { wxmlEntries } from './wxml'
import { wxsEntries } from './wxs'
import { wxssEntries } from './wxss'

export type { Entry, Level } from './entry'

/** Every diagnostic, by its stable name. Names are public: add to them, never rename one. */
export const catalogue = { ...fileEntries, ...projectEntries, ...wxmlEntries, ...wxsEntries, ...wxssEntries }

export type DiagnosticCode = keyof typeof catalogue
