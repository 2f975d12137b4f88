import { extensionOf, relativeRequest, type SourceFile } from '@minac/source'
import type { StyleSettings } from '../config/style-settings'
import { kindOf, type Host } from './host'
import { SplicedSource } from './spliced-source'

/** A Less or Sass file with the line that WeChat puts before it, to load the project's shared file. */
export function withSharedStyles(source: SourceFile, { shared, exempt }: StyleSettings, host: Host): SourceFile {
  const { origin, text } = source
  const language = extensionOf(origin).slice(1) as keyof typeof shared
  const candidates = language === 'less' ? [shared.less] : [shared[language], shared.scss, shared.sass]
  const file = exempt.includes(origin) ? undefined : candidates.find((other) => kindOf(host, other) === 'file')
  if (file === undefined || file === origin) return source
  const request = JSON.stringify(relativeRequest(origin, file))
  const line = { less: `@import (reference) ${request};`, scss: `@use ${request};`, sass: `@use ${request}` }[language]
  // The line is written nowhere, so each of its characters stands for the start of the file.
  const added = [...`${line}\n`].map((character) => ({ text: character, from: 0 }))
  return new SplicedSource(source, [...added, { text, from: 0 }])
}
