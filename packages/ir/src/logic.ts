// A JavaScript or TypeScript module, compiled.
import type { SourceFile, Span } from '@minac/source'

/** A `require` or `import` with a literal path. The span covers that literal in the module's `code`. */
export interface LogicRequest extends Span {
  request: string
  /** `require.async(path)`, or `require(path, callback)`. */
  isAsync: boolean
  /** Inside a `try`, so the module is prepared for it to fail. */
  isGuarded: boolean
  /** Inside a function that is not called on the spot, so it may never run. */
  isInFunction: boolean
}

/** A `require` whose path is worked out at run time. Only how it starts and ends is known. */
export interface ComputedRequest extends Span {
  prefix: string
  suffix: string
  isAsync: boolean
}

/** One of esbuild's helpers. The span covers the name that the module declares it with. */
export interface InlineHelper extends Span {
  /** The same in every module, as is `code`, which calls other helpers by these names. */
  name: string
  code: string
}

/** The statements at a module's start that a shared file can stand in for. */
export interface InlineHelpers extends Span {
  list: InlineHelper[]
}

export interface LogicModule {
  /** Its text is the compiled code; its places lead back to what was written. */
  source: SourceFile
  /** The offsets in the code that have a place in what was written, in order. */
  mappedOffsets(): number[]
  requests: LogicRequest[]
  computed: ComputedRequest[]
  helpers?: InlineHelpers
  /** The first use of the global `wx`. It is looked for only in workers. */
  wxUse?: Span
  /** The strings in the code, and the texts of its templates. It is parsed for them. */
  strings(): (Span & { text: string })[]
}
