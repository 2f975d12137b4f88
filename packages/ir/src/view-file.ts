import type { SourceFile } from '@minac/source'
import type { Script } from './script'
import type { StyleSheet } from './style'
import type { Template } from './template'

/** A compiled file in one of the three languages. */
export type ViewFile = { source: SourceFile } & (
  { language: 'wxml'; ir: Template } | { language: 'wxss'; ir: StyleSheet } | { language: 'wxs'; ir: Script }
)

export type Language = ViewFile['language']

export function languageOf(path: string): Language | undefined {
  return /\.(wxml|wxss|wxs)$/.exec(path)?.[1] as Language | undefined
}
