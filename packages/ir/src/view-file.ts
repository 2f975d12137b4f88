import type { SourceFile } from '@minac/source'
import type { Reference } from './reference'
import type { Script } from './script'
import type { StyleSheet } from './style'
import type { Template } from './template'

/** A compiled file in one of the three languages. */
export type ViewFile = { source: SourceFile } & (
  { language: 'wxml'; ir: Template } | { language: 'wxss'; ir: StyleSheet } | { language: 'wxs'; ir: Script }
)

export type Language = ViewFile['language']

/** What linking needs to know of a file. The IR itself is let go once it is emitted, which spares the collector. */
export interface ViewSummary {
  language: Language
  source: SourceFile
  references: Reference[]
}

export function summarize({ language, source, ir }: ViewFile): ViewSummary {
  return { language, source, references: ir.references }
}

export function languageOf(path: string): Language | undefined {
  return /\.(wxml|wxss|wxs)$/.exec(path)?.[1] as Language | undefined
}
