/** How tightly each binary operator binds, in bindings and in WXS alike. All associate to the left. */
export const BINARY_PRECEDENCE = {
  '??': 3,
  '||': 4,
  '&&': 5,
  '|': 6,
  '^': 7,
  '&': 8,
  '==': 9,
  '!=': 9,
  '===': 9,
  '!==': 9,
  '<': 10,
  '>': 10,
  '<=': 10,
  '>=': 10,
  instanceof: 10,
  '<<': 11,
  '>>': 11,
  '>>>': 11,
  '+': 12,
  '-': 12,
  '*': 13,
  '/': 13,
  '%': 13,
} as const

export type BinaryOperator = keyof typeof BINARY_PRECEDENCE

export type UnaryOperator = '!' | '~' | '-' | '+' | 'typeof' | 'void'

/** The other levels, on the same scale. */
export const PRECEDENCE = { sequence: 0, assignment: 1, conditional: 2, unary: 14, postfix: 15, member: 16 } as const

export type Primitive = string | number | boolean | null | undefined
