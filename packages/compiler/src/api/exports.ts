// The package's entry point. Whatever is exported here is promised for good.
export { build, createBuilder, defineConfig } from '@minac/compiler'
export type { Builder, BuildOptions, BuildResult, Config, Manifest } from '@minac/compiler'
export { compileStyles, compileTemplates, parseWxml, parseWxs, parseWxss } from '@minac/compiler/files'
export { wxmlToJs, wxssToJs, type CompileResult } from '@minac/compiler/files'
export type { Diagnostic } from '@minac/source'
