import type * as helpers from './helpers'

export type HelperName = keyof typeof helpers

/** One helper, compiled to a single ES5 declaration. */
export interface CompiledHelper {
  /** Its name in minified output. */
  alias: string
  minified: string
  readable: string
  needs: HelperName[]
}

declare const COMPILED_HELPERS: Record<HelperName, CompiledHelper>

/** The text of every helper. The build compiles it from `./helpers` (see `packages/tooling`). */
export const helperTable: Record<HelperName, CompiledHelper> = COMPILED_HELPERS
