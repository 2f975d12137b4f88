// One JavaScript or TypeScript file, compiled by esbuild and, for ES5, lowered further by SWC.
import type { LogicModule } from '@minac/ir'
import { extensionOf, type Reporter, type Span } from '@minac/source'
import type * as Swc from '@swc/core'
import type { Message, TransformOptions } from 'esbuild'
import { isJsonObject, type JsonObject } from '../config/json'
import { GeneratedSource } from '../files/generated-source'
import { isNpmPath } from '../files/source-tree'

export interface LogicOptions {
  minify: boolean
  /** Such as `es2017`. For `es5`, `swc` must be given. */
  esTarget: string
  swc?: typeof Swc
  /** The `compilerOptions` of the project's `tsconfig.json`. */
  compilerOptions?: unknown
}

/** The TypeScript options that change what is emitted. Game code relies on these defaults. */
function typeScriptOptions(written: unknown): JsonObject {
  const { experimentalDecorators = true, useDefineForClassFields = false } = isJsonObject(written) ? written : {}
  return {
    experimentalDecorators: experimentalDecorators !== false,
    useDefineForClassFields: useDefineForClassFields === true,
  }
}

function transformOptions({ source }: Reporter, options: LogicOptions): TransformOptions {
  const extension = extensionOf(source.origin)
  return {
    loader: extension === '.ts' ? 'ts' : extension === '.json' ? 'json' : 'js',
    format: 'cjs',
    // SWC takes it from here, and does so best from the code as it was written.
    target: options.swc ? 'es2020' : options.esTarget,
    supported: { 'dynamic-import': false, 'import-meta': false },
    minify: options.minify && !options.swc,
    charset: 'utf8',
    legalComments: options.minify ? 'eof' : 'inline',
    sourcemap: 'external',
    sourcesContent: false,
    sourcefile: 'source',
    define: isNpmPath(source.path) ? { 'process.env.NODE_ENV': '"production"' } : undefined,
    tsconfigRaw: { compilerOptions: typeScriptOptions(options.compilerOptions) },
    logLevel: 'silent',
  }
}

/** esbuild counts columns in bytes. */
function spanOf({ location }: Message, { source }: Reporter): Span {
  if (!location) return { start: 0, end: 0 }
  const units = (bytes: number): number => Buffer.from(location.lineText).subarray(0, bytes).toString().length
  const lineStart = source.offsetAt({ line: location.line, column: 1 })
  return { start: lineStart + units(location.column), end: lineStart + units(location.column + location.length) }
}

async function transform(reporter: Reporter, options: LogicOptions): Promise<{ code: string; map?: string }> {
  const esbuild = await import('esbuild')
  const modern = await esbuild.transform(reporter.source.text.replace(/^#!/, '//'), transformOptions(reporter, options))
  if (!options.swc) return modern
  return options.swc.transform(modern.code, {
    swcrc: false,
    isModule: false,
    inputSourceMap: modern.map,
    sourceMaps: true,
    minify: options.minify,
    jsc: { target: 'es5', minify: options.minify ? { mangle: true, compress: false } : undefined },
  })
}

/** A file with errors gives an empty module. */
export async function compileLogic(reporter: Reporter, options: LogicOptions, isWorker: boolean): Promise<LogicModule> {
  try {
    const { code, map } = await transform(reporter, options)
    const source = new GeneratedSource(reporter.source, code, map!)
    const { scanLogic } = await import('./scan')
    return { source, mappedOffsets: () => source.mappedOffsets(), ...scanLogic(code, isWorker) }
  } catch (error) {
    const { errors, message } = error as Error & { errors?: Message[] }
    for (const fault of errors ?? [])
      reporter.report('logic-syntax', spanOf(fault, reporter), { problem: `${fault.text}.` })
    if (!errors) reporter.report('logic-syntax', { start: 0, end: 0 }, { problem: `${message.trim().split('\n')[0]}.` })
    const source = new GeneratedSource(reporter.source, '', { version: 3, sources: [], names: [], mappings: '' })
    return { source, mappedOffsets: () => [], requests: [], computed: [] }
  }
}
