// A WXML, WXSS or WXS file as JavaScript, for either framework.
import { summarize, type ViewFile, type ViewSummary } from '@minac/ir'
import type { HelperName } from '@minac/runtime/helper-table'
import type { Reporter } from '@minac/source'
import { Bundle, type Output } from './bundle'
import { writeGlassEaselTemplate } from './glass-easel/template'
import { writeTemplate, type TemplateHints } from './gwx/template'
import { writeScript } from './script'
import { emitStyle } from './style/pieces'
import { hasHostRules, type Framework } from './style/print'
import { fixedUnitOf, type RpxMode } from './style/rpx'
import { Writer, type Chunk } from './writer'

export type { Framework }

export interface ScriptOptions {
  framework: Framework
  minify: boolean
  rpx?: RpxMode
  hints?: TemplateHints
}

export interface ScriptFile extends ViewSummary {
  chunk: Chunk
  hasHostRules: boolean
}

/** The helper that turns each language's chunk into a file that others can link to. */
export const FILE_HELPERS = {
  wxml: 'templateFile',
  wxss: 'styleSheet',
  wxs: 'scriptFile',
} as const satisfies Record<ViewFile['language'], HelperName>

function emitChunk(file: ViewFile, { framework, minify, rpx, hints }: ScriptOptions, reporter: Reporter): Chunk {
  const { path } = file.source
  if (file.language === 'wxss') {
    return emitStyle(file.ir, {
      path,
      minify,
      framework,
      rpx: framework === 'gwx' ? (rpx ?? 'runtime') : fixedUnitOf(rpx),
    })
  }
  const out = new Writer(minify)
  if (file.language === 'wxs') writeScript(out, file.ir, file.ir.references)
  else if (framework === 'gwx') writeTemplate(out, file.ir, hints ?? { label: `./${path}` }, reporter)
  else writeGlassEaselTemplate(out, file.ir, path)
  return out.finish()
}

/** One file as one expression. It depends on no other file, so it can be kept until this one changes. */
export function emitScriptFile(file: ViewFile, options: ScriptOptions, reporter: Reporter): ScriptFile {
  const hasHost = file.language === 'wxss' && hasHostRules(file.ir.nodes)
  return { ...summarize(file), chunk: emitChunk(file, options, reporter), hasHostRules: hasHost }
}

/** Statements that add the files to `F`, the table of files by path. */
export function registerAll(files: readonly ScriptFile[], minify: boolean): Bundle {
  const bundle = new Bundle(minify)
  for (const { language, source, references, chunk } of files) {
    bundle.glue((out) =>
      out.call('register').write('F,').helper(FILE_HELPERS[language]).write(',').string(source.path).write(','),
    )
    bundle.add(chunk, source)
    bundle.glue((out) => {
      if (references.length === 0) return out.write(');\n')
      out.write(',[')
      return out.list(references, (reference) => out.string(reference.path)).write(']);\n')
    })
  }
  return bundle
}

/** Wraps a bundle whose last statement is a `return` into one expression, with its helpers and an empty `F`. */
export function asExpression(bundle: Bundle): Output {
  return bundle.finish(`(function(F){${bundle.declareHelpers()}\n`, '})(Object.create(null))')
}
