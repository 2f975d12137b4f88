// What the CLI and the plugins use, beyond the public surface.
export * from './public'
export { decode, type Diagnostic } from '@minac/source'
export type { BuildOptions, BuildResult } from './build'
export { TARGETS } from './choices'
export { UsageError } from './usage-error'
