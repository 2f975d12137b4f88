// What the CLI and the plugins use, beyond the public surface.
export { decode, type Diagnostic } from '@minac/source'
export { toResult } from './build'
export { TARGETS } from './options/choices'
export type { BuildOptions } from './options/options'
export { UsageError } from './options/usage-error'
export { isOverLimit, measure, type Size } from './output/size-limits'
export { ProjectBuilder, type Outcome } from './project-builder'
export * from './public'
