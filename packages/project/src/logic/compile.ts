// One JavaScript or TypeScript file, compiled by esbuild and, for ES5, lowered further by SWC.
import type { LogicModule } from '@minac/ir'
import { diagnosticAt, lazy, type Reporter, type SourceFile, type Span } from '@minac/source'
import type * as Swc from '@swc/core'
import type { Message, TransformOptions } from 'esbuild'
import { isJsonObject, type JsonObject } from '../config/json'
import type { ScriptSettings } from '../config/script-settings'
import { GeneratedSource } from '../files/generated-source'
import { isNpmPath } from '../files/paths'
import { mayUseImportMeta, replacementsFor, type Environment } from './environment'
import { loaderOf, runEsbuild, sourceMapOf, THIS_STAND_IN, type Code } from './esbuild'
import { findHelpers } from './helpers'
import { findTopLevelRequests, isSurelyModule } from './quick-scan'
import { logicModuleOf, ScriptSource, type ModuleFacts, type ScriptCode } from './script-source'
import { isCompiled, isMadeStrict, mayHaveWorklet, strictnessLineFor } from './strict-mode'

export interface LogicOptions {
  minify: boolean
  environment: Environment
  /** Such as `es2017`. For `es5`, `swc` must be given. */
  esTarget: string
  swc?: typeof Swc
  /** The `compilerOptions` of the project's `tsconfig.json`. */
  compilerOptions?: unknown
  /** What WeChat's compiler does to the project's scripts. */
  scripts?: ScriptSettings
  /** The output goes through that compiler. */
  isForUpload?: boolean
  /** Every place will be asked for. Without this, a map is made when the first one is. */
  sourceMap?: boolean
}

/** The newest syntax that all of WeChat's tools parse. */
const NEWEST_UPLOAD_YEAR = 2022

/** A path that is not relative often gets a diagnostic. A map costs less now than if the file is compiled again for it. */
const LOOSE_REQUEST = /\b(?:require\s*\(|from|import)\s*["'`][^.]/

/** V8 would take much memory to compile more. Such a file is a bundle, which some tool has parsed already. */
const MOST_CHECKED_LENGTH = 2_048_000

function targetOf({ esTarget, swc, isForUpload }: LogicOptions): string {
  // SWC takes it from here, and does so best from the code as it was written.
  if (swc) return 'es2020'
  const isTooNew = esTarget === 'esnext' || Number(esTarget.slice('es'.length)) > NEWEST_UPLOAD_YEAR
  return isForUpload && isTooNew ? `es${NEWEST_UPLOAD_YEAR}` : esTarget
}

/** Left to itself, esbuild writes `exports` for a top-level `this`. That is right only for a package written for Node. */
function replacementOfThis(source: SourceFile, { scripts, isForUpload }: LogicOptions): Record<string, string> {
  if (!scripts || !isForUpload || source.origin.includes('node_modules/') || source.text.includes(THIS_STAND_IN))
    return {}
  return { this: isMadeStrict(source, scripts) ? 'undefined' : THIS_STAND_IN }
}

/** The TypeScript options that change what is emitted. Game code relies on these defaults. */
function typeScriptOptions(written: unknown): JsonObject {
  const { experimentalDecorators = true, useDefineForClassFields = false } = isJsonObject(written) ? written : {}
  return {
    experimentalDecorators: experimentalDecorators !== false,
    useDefineForClassFields: useDefineForClassFields === true,
  }
}

function transformOptions(source: SourceFile, options: LogicOptions): TransformOptions {
  const replacements = replacementsFor(source.text, options.environment)
  // Only then does esbuild remove all dead code, and with it the requests that it makes.
  const mayHaveDeadRequests = Object.keys(replacements).length > 0 && /\brequire\b|\bimport\s*\(/.test(source.text)
  return {
    loader: loaderOf(source.origin),
    format: 'cjs',
    target: targetOf(options),
    supported: { 'dynamic-import': false, 'import-meta': false },
    minify: options.minify && !options.swc,
    minifySyntax: mayHaveDeadRequests,
    charset: 'utf8',
    legalComments: options.minify ? 'eof' : 'inline',
    sourcemap: options.sourceMap || options.swc || LOOSE_REQUEST.test(source.text) ? 'external' : false,
    sourcesContent: false,
    sourcefile: 'source',
    define: { ...replacements, ...replacementOfThis(source, options) },
    tsconfigRaw: { compilerOptions: typeScriptOptions(options.compilerOptions) },
    logLevel: 'silent',
  }
}

/** esbuild counts columns in bytes. */
function spanOf({ location }: Message, source: SourceFile): Span {
  if (!location) return { start: 0, end: 0 }
  const units = (bytes: number): number => Buffer.from(location.lineText).subarray(0, bytes).toString().length
  const lineStart = source.offsetAt({ line: location.line, column: 1 })
  return { start: lineStart + units(location.column), end: lineStart + units(location.column + location.length) }
}

/** The script with its names, and with as little of its syntax lowered as an upload allows. */
async function readableCodeOf({ text }: SourceFile, usual: TransformOptions): Promise<string> {
  return (await runEsbuild(text, { ...usual, target: `es${NEWEST_UPLOAD_YEAR}`, minify: false, minifySyntax: false }))
    .code
}

/** WeChat's Babel reads decorators in JavaScript as the legacy kind. esbuild has that kind for TypeScript alone. */
async function withLegacyDecorators(source: SourceFile, usual: TransformOptions): Promise<TransformOptions> {
  if (usual.loader !== 'js' || !/^[ \t]*(export\s+(default\s+)?)?@[\w$]|[{};]\s*@[\w$]/m.test(source.text)) return usual
  if (!(await readableCodeOf(source, usual)).includes('__decoratorStart')) return usual
  const compilerOptions = { experimentalDecorators: true, useDefineForClassFields: false, verbatimModuleSyntax: true }
  return { ...usual, loader: 'ts', tsconfigRaw: { compilerOptions } }
}

/** Undefined if the file has no worklet. */
async function transformWorklets(
  source: SourceFile,
  usual: TransformOptions,
  options: LogicOptions,
): Promise<Code | undefined> {
  const features = (await import('./worklets')).findWorkletFeatures(await readableCodeOf(source, usual))
  if (!features) return undefined
  return runEsbuild(source.text, {
    ...usual,
    // SWC would put helpers everywhere.
    target: options.swc ? 'es2015' : usual.target,
    supported: { ...usual.supported, ...features },
    // WeChat wraps a worklet in code that declares `f`, and treats it by where it stands. So names and shapes stay.
    minify: false,
    minifySyntax: false,
    minifyWhitespace: options.minify,
  })
}

/** `process.env`, but for a read of its `NODE_ENV`. */
const OTHER_PROCESS_ENV = /\bprocess\s*(\??\.\s*env\b(?!\.NODE_ENV\b(?!\s*=[^=]))|\[["']env)/g
const GUARD_AT_END = /typeof process\s*!==?\s*["']undefined["']\s*&&\s*$/

/** Many libraries have just the usual guarded test, and that is not worth a second pass. */
function mayHaveUnreplaced({ text }: SourceFile): boolean {
  if (mayUseImportMeta(text)) return true
  const uses = text.length > MOST_CHECKED_LENGTH ? [] : [...text.matchAll(OTHER_PROCESS_ENV)]
  return uses.some(({ index }) => !GUARD_AT_END.test(text.slice(Math.max(index - 60, 0), index)))
}

async function transform(reporter: Reporter, options: LogicOptions): Promise<Code> {
  const { source } = reporter
  const given = transformOptions(source, options)
  const usual = options.scripts?.compiler === 'babel' ? await withLegacyDecorators(source, given) : given
  if (usual.loader !== 'json' && mayHaveUnreplaced(source)) {
    const { reportUnreplaced } = await import('./unreplaced')
    // Code may nest too deeply to be looked through, and still be sound. A real fault is reported below.
    const unset = await reportUnreplaced(reporter, usual).catch(() => ({}))
    usual.define = { ...usual.define, ...unset }
  }
  if (options.isForUpload && mayHaveWorklet(source.text)) {
    const withWorklets = await transformWorklets(source, usual, options)
    if (withWorklets) return withWorklets
  }
  const modern = await runEsbuild(source.text, usual)
  if (!options.swc) return modern
  const { code, map } = await options.swc.transform(modern.code, {
    swcrc: false,
    isModule: false,
    inputSourceMap: sourceMapOf(source.text, modern.map),
    sourceMaps: true,
    minify: options.minify,
    jsc: { target: 'es5', minify: options.minify ? { mangle: true, compress: false } : undefined },
  })
  return { code, map: map! }
}

function withFirstLine(line: string, { code, map, addedLines = 0 }: ScriptCode): ScriptCode {
  return { code: `${line}\n${code}`, map, addedLines: addedLines + 1 }
}

/** Reports what WeChat's compiler would refuse, and makes an upload come out of it as the source would. */
async function fitToWeChat(
  compiled: Code,
  reporter: Reporter,
  { scripts, isForUpload }: LogicOptions,
  isModule: () => boolean,
): Promise<ScriptCode> {
  if (!scripts) return compiled
  const { source } = reporter
  let fitted: ScriptCode = compiled
  if (isCompiled(source.path, fitted.code, scripts) && !isModule()) {
    const { findModuleFault } = await import('./module-syntax')
    let fault = findModuleFault(fitted.code)
    // "Build npm" puts each file of a package in a function, so it may `return`.
    if (fault?.problem.startsWith("'return' outside") && source.origin.includes('node_modules/')) {
      fitted = withFirstLine('(function () {', { ...fitted, code: `${fitted.code}}).call(exports);\n` })
      fault = findModuleFault(fitted.code)
    }
    if (fault) {
      const place = { source: new ScriptSource(source, fitted), start: fault.offset, end: fault.offset }
      const setting = scripts.compiler === 'swc' ? 'swcSetting' : 'babelSetting'
      reporter.diagnostics.push(diagnosticAt(place, 'refused-script', { problem: fault.problem, setting }))
    }
  }
  if (!isForUpload) return compiled
  const line = strictnessLineFor(source, fitted.code, scripts)
  return line === undefined ? fitted : withFirstLine(line, fitted)
}

async function scan(code: string, isWorker: boolean, isModule: () => boolean): Promise<ModuleFacts> {
  const looksForWx = isWorker && code.includes('wx')
  if (!looksForWx && !/\b(require|import|from)\b/.test(code)) return { requests: [], computed: [] }
  const isLarge = code.length > MOST_CHECKED_LENGTH
  const requests = looksForWx || (isLarge && code.includes('require')) ? undefined : findTopLevelRequests(code)
  if (requests && (isLarge || isModule())) return { requests, computed: [] }
  return (await import('./scan')).scanLogic(code, looksForWx)
}

/**
 * Whether a script is ES5 and reaches the phone as we write it. Minifying would bring in newer syntax: `'a\nb'` becomes
 * a template, and `{ id: id }` becomes `{ id }`.
 */
export async function mustStayEs5(source: SourceFile, { scripts, isForUpload, swc }: LogicOptions): Promise<boolean> {
  const loader = loaderOf(source.origin)
  if (!isForUpload || !scripts || swc || loader === 'ts') return false
  if (isCompiled(source.path, source.text, scripts)) return false
  // Shaking may take a package's ES build in place of the ES5 that WeChat would get.
  return loader === 'json' || (await import('./module-syntax')).isEs5(source.text, isNpmPath(source.path))
}

/** A file with errors gives an empty module. */
export async function compileLogic(reporter: Reporter, given: LogicOptions, isWorker: boolean): Promise<LogicModule> {
  try {
    const staysEs5 = await mustStayEs5(reporter.source, given)
    const options = staysEs5 ? { ...given, esTarget: 'es5' } : given
    const compiled = await transform(reporter, options)
    const isModule = lazy(() => isSurelyModule(compiled.code))
    const fitted = await fitToWeChat(compiled, reporter, options, isModule)
    const facts = await scan(fitted.code, isWorker, isModule)
    const sharesHelpers = options.minify && options.esTarget !== 'es5' && !mayHaveWorklet(fitted.code)
    const helpers = sharesHelpers ? await findHelpers(fitted.code, targetOf(options)) : undefined
    return logicModuleOf(new ScriptSource(reporter.source, fitted), { ...facts, helpers })
  } catch (error) {
    const { errors, message } = error as Error & { errors?: Message[] }
    for (const fault of errors ?? []) {
      const span = spanOf(fault, reporter.source)
      if (loaderOf(reporter.source.origin) === 'json') reporter.report('json-syntax', span, { problem: fault.text })
      else reporter.report('logic-syntax', span, { problem: `${fault.text}.` })
    }
    if (!errors) reporter.report('logic-syntax', { start: 0, end: 0 }, { problem: `${message.trim().split('\n')[0]}.` })
    const source = new GeneratedSource(reporter.source, '', { version: 3, sources: [], names: [], mappings: '' })
    return { source, mappedOffsets: () => [], strings: () => [], requests: [], computed: [] }
  }
}
