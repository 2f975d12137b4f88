// A WXS module, with every name resolved.
import type { Span } from '@minac/source'
import type { BinaryOperator, Primitive, UnaryOperator } from './operators'
import type { Reference } from './reference'

export interface ScriptLiteral extends Span {
  kind: 'literal'
  value: Primitive
  /** A string's source text, with its quotes, where it holds escapes. */
  escaped?: string
}

export interface ScriptName extends Span {
  kind: 'name'
  name: string
  /**
   * Numbers the variable, differently from all others that are in scope with it, so that a back end can rename it.
   * Slot 0 is `module`. Absent where nothing declares the name.
   */
  slot?: number
}

export interface ScriptParameter {
  name: ScriptName
  fallback?: ScriptExpression
}

export interface ScriptFunction extends Span {
  kind: 'function'
  name?: ScriptName
  parameters: ScriptParameter[]
  body: ScriptStatement[]
  usesArguments: boolean
}

export interface ScriptField extends Span {
  key: string
  /** As in a string literal. */
  escaped?: string
  value: ScriptExpression
}

export type ScriptMember = Span & { kind: 'member'; object: ScriptExpression; name: string }
export type ScriptIndex = Span & { kind: 'index'; object: ScriptExpression; key: ScriptExpression }
export type ScriptCall = Span & { kind: 'call'; callee: ScriptExpression; args: ScriptExpression[] }

export type ScriptExpression = Span & {
  /** Set where the source has brackets round it; wcc's reading of some operators depends on them. */
  parenthesized?: true
} & (
    | ScriptLiteral
    | ScriptName
    | ScriptFunction
    | ScriptMember
    | ScriptIndex
    | ScriptCall
    | { kind: 'this' }
    | { kind: 'arguments' }
    | { kind: 'require'; reference: Reference }
    | { kind: 'array'; items: (ScriptExpression | null)[] }
    | { kind: 'object'; fields: ScriptField[] }
    | { kind: 'unary'; operator: UnaryOperator | 'delete'; operand: ScriptExpression }
    | { kind: 'update'; operator: string; prefix: boolean; target: ScriptExpression }
    | { kind: 'binary'; operator: BinaryOperator; left: ScriptExpression; right: ScriptExpression }
    | { kind: 'assign'; operator: string; target: ScriptExpression; value: ScriptExpression }
    | { kind: 'conditional'; test: ScriptExpression; whenTrue: ScriptExpression; whenFalse: ScriptExpression }
    | { kind: 'sequence'; items: ScriptExpression[] }
  )

export interface ScriptVariables extends Span {
  kind: 'var'
  declarations: { name: ScriptName; value?: ScriptExpression }[]
}

export interface ScriptCase extends Span {
  /** Absent for `default`. */
  test?: ScriptExpression
  body: ScriptStatement[]
}

export type ScriptStatement = Span &
  (
    | ScriptVariables
    | { kind: 'declaration'; name: ScriptName; value: ScriptFunction }
    | { kind: 'expression'; value: ScriptExpression }
    | { kind: 'block'; body: ScriptStatement[] }
    | { kind: 'if'; test: ScriptExpression; whenTrue: ScriptStatement; whenFalse?: ScriptStatement }
    | {
        kind: 'for'
        setup?: ScriptVariables | ScriptExpression
        test?: ScriptExpression
        step?: ScriptExpression
        body: ScriptStatement
      }
    | { kind: 'while' | 'do'; test: ScriptExpression; body: ScriptStatement }
    | { kind: 'switch'; value: ScriptExpression; cases: ScriptCase[] }
    | { kind: 'return'; value?: ScriptExpression }
    | { kind: 'break' | 'continue' | 'empty' }
  )

export interface Script {
  body: ScriptStatement[]
  /** Names that nothing declares: the library's, and globals. `assigned` tells whether this script writes to one. */
  freeNames: { name: string; assigned: boolean }[]
  references: Reference[]
}
