import { summarize, type ViewFile, type ViewSummary } from '@minac/ir'
import type { HelperName } from '@minac/runtime/helper-table'
import { writeScript } from '../script'
import { hasHostRules } from '../style/print'
import { Writer, type Chunk } from '../writer'
import { emitStyle, type RpxMode } from './style'
import { writeTemplate, type TemplateHints } from './template'

export interface GwxOptions {
  minify: boolean
  rpx: RpxMode
}

/** The helper that turns each language's chunk into a file that others can link to. */
export const FILE_HELPERS = {
  wxml: 'templateFile',
  wxss: 'styleSheet',
  wxs: 'scriptFile',
} as const satisfies Record<ViewFile['language'], HelperName>

export interface GwxFile extends ViewSummary {
  chunk: Chunk
  hasHostRules: boolean
}

function emitChunk(file: ViewFile, options: GwxOptions, hints: TemplateHints): Chunk {
  if (file.language === 'wxss') return emitStyle(file.ir, { ...options, path: file.source.path })
  const out = new Writer(options.minify)
  if (file.language === 'wxml') writeTemplate(out, file.ir, hints)
  else writeScript(out, file.ir, file.ir.references)
  return out.finish()
}

/** One file as one expression. It depends on no other file, so it can be kept until this one changes. */
export function emitGwxFile(
  file: ViewFile,
  options: GwxOptions,
  hints: TemplateHints = { label: `./${file.source.path}` },
): GwxFile {
  const hasHost = file.language === 'wxss' && hasHostRules(file.ir.nodes)
  return { ...summarize(file), chunk: emitChunk(file, options, hints), hasHostRules: hasHost }
}
