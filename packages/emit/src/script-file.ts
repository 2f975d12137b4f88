// A WXML, WXSS or WXS file as JavaScript, for either framework.
import { summarize, type ViewFile, type ViewSummary } from '@minac/ir'
import type { HelperName } from '@minac/runtime/helper-table'
import type { Reporter } from '@minac/source'
import { Bundle, type Output } from './bundle'
import { writeGlassEaselTemplate } from './glass-easel/template'
import { cutToComponents } from './gwx/cut'
import { writeTemplate, type TemplateHints } from './gwx/template'
import { writeScript } from './script'
import { writeStyle } from './style/pieces'
import { hasHostRules, type Framework } from './style/print'
import { fixedUnitOf, type RpxMode } from './style/rpx'
import { Writer, type Chunk } from './writer'

export type { Framework }

export interface ScriptOptions {
  framework: Framework
  minify: boolean
  sourceMap: boolean
  rpx?: RpxMode
  hints?: TemplateHints
  /** Keeps only what leads to a slot or to one of the components in `hints`. */
  isCut?: boolean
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

function emitChunk(
  file: ViewFile,
  { framework, minify, sourceMap, rpx, hints, isCut }: ScriptOptions,
  reporter: Reporter,
): Chunk {
  const { path } = file.source
  const out = new Writer(minify, sourceMap)
  if (file.language === 'wxss') {
    writeStyle(out, file.ir, { path, framework, rpx: framework === 'gwx' ? (rpx ?? 'runtime') : fixedUnitOf(rpx) })
  } else if (file.language === 'wxs') writeScript(out, file.ir)
  else if (framework === 'gwx') {
    const template = isCut ? cutToComponents(file.ir, hints?.components ?? new Set(), file.source.text) : file.ir
    writeTemplate(out, template, hints ?? { label: `./${path}` }, reporter)
  } else writeGlassEaselTemplate(out, file.ir, path)
  return out.finish()
}

/** One file as one expression. It depends on no other file, so it can be kept until this one changes. */
export function emitScriptFile(file: ViewFile, options: ScriptOptions, reporter: Reporter): ScriptFile {
  const hasHost = file.language === 'wxss' && hasHostRules(file.ir.nodes)
  return Object.assign(summarize(file), { chunk: emitChunk(file, options, reporter), hasHostRules: hasHost })
}

/** What stands before and after a file's chunk. Relinking after an edit needs it again for every other file. */
const wrappers = new WeakMap<ScriptFile, [Chunk, Chunk]>()

function wrapperOf({ language, source, references }: ScriptFile, minify: boolean): [Chunk, Chunk] {
  const before = new Writer(minify).call('register').write('F,').helper(FILE_HELPERS[language])
  const after = new Writer(minify)
  if (references.length > 0) after.write(',').json(references.map(({ path }) => path))
  return [before.write(',').string(source.path).write(',').finish(), after.write(');\n').finish()]
}

/** Statements that add the files to `F`, the table of files by path. */
export function registerAll(files: readonly ScriptFile[], minify: boolean): Bundle {
  const bundle = new Bundle(minify)
  for (const file of files) {
    if (!wrappers.has(file)) wrappers.set(file, wrapperOf(file, minify))
    const [before, after] = wrappers.get(file)!
    bundle.add(before).add(file.chunk, file.source).add(after)
  }
  return bundle
}

/** Wraps a bundle whose last statement is a `return` into one expression, with its helpers and an empty `F`. */
export function asExpression(bundle: Bundle): Output {
  return bundle.finish(`(function(F){${bundle.declareHelpers()}\n`, '})(Object.create(null))')
}
