// All that the CLI and the plugins use. `api/exports.ts` picks the public surface from it.
export { isIdentifier, stringLiteral, type SourceMap } from '@minac/emit'
export {
  catalogue,
  decode,
  describeDiagnostic,
  levelOf,
  LIMITS,
  withBlanks,
  type Content,
  type Diagnostic,
} from '@minac/source'
export { DiskHost, toPosix } from '@minac/project'
export * from './api/build'
export * from './bundlers/es-module'
export * from './api/sources'
export * from './classic/drop-in'
export { TARGETS } from './options/choices'
export { checkOptions, type BuildOptions, type Config } from './options/options'
export { UsageError } from './options/usage-error'
export { emptyManifest, type Manifest } from './output/manifest'
export { isOverLimit, measure, type Size } from './output/size-limits'
export * from './api/parse'
export * from './classic/wcc-script'
export { compileToTrees } from './classic/style-trees'
export { compileWithPlaceholders } from './classic/placeholder-css'
export { ProjectBuilder, summaryOf, type Outcome } from './builder/project-builder'
export * from './size/report'
export * from './size/why'
export type { Inputs } from './builder/inputs'
export { watchInputs, type InputWatcher, type Watched } from './builder/watch-inputs'
export type { Summary } from './disk-cache/last-build'
export * from './size/shaking'
export { compileView } from './phases/front-end'
export { openSource } from '@minac/source'
export { scanBinding, type WxmlElement, type WxmlNode } from '@minac/wxml'
export { CONFIG_RULES as OPTION_RULES } from './options/options'
