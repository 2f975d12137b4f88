/** Bounds that keep time, memory and the call stack in hand. All are far above real use; `docs/diagnostics.md` lists them. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  markupNesting: 500,
  /** Brackets, blocks and operands inside one another, in a binding or in WXS. */
  codeNesting: 200,
  /** Links of one chain, such as `a + b + …`, `a.b.…` or `wx:elif`. */
  chainLength: 1000,
  styleNesting: 200,
  diagnosticsPerFile: 500,
} as const
