// What stands between `{{` and `}}`.
import type { Span } from '@minac/source'
import type { BinaryOperator, Primitive, UnaryOperator } from './operators'

export interface Literal extends Span {
  kind: 'literal'
  value: Primitive
}

/** The innermost local of that name; else a WXS module; else a field of the data. */
export interface Name extends Span {
  kind: 'name'
  name: string
}

/** `object.key` (the key is then a string literal) or `object[key]`. Reading from nothing gives undefined. */
export interface Member extends Span {
  kind: 'member'
  object: Expression
  key: Expression
}

export interface Call extends Span {
  kind: 'call'
  callee: Expression
  args: Expression[]
}

export interface Unary extends Span {
  kind: 'unary'
  operator: UnaryOperator
  operand: Expression
}

export interface Binary<Node = Expression> extends Span {
  kind: 'binary'
  operator: BinaryOperator
  left: Node
  right: Node
}

export interface Conditional<Node = Expression> extends Span {
  kind: 'conditional'
  test: Node
  whenTrue: Node
  whenFalse: Node
}

export interface Spread extends Span {
  kind: 'spread'
  value: Expression
}

export interface Field extends Span {
  kind: 'field'
  key: string
  value: Expression
}

export interface ArrayLiteral extends Span {
  kind: 'array'
  items: (Expression | Spread)[]
}

export interface ObjectLiteral extends Span {
  kind: 'object'
  entries: (Field | Spread)[]
}

export type Expression = Literal | Name | Member | Call | Unary | Binary | Conditional | ArrayLiteral | ObjectLiteral

/** The expressions directly inside one, in source order. */
export function operandsOf(node: Expression): Expression[] {
  switch (node.kind) {
    case 'literal':
    case 'name':
      return []
    case 'member':
      return [node.object, node.key]
    case 'call':
      return [node.callee, ...node.args]
    case 'unary':
      return [node.operand]
    case 'binary':
      return [node.left, node.right]
    case 'conditional':
      return [node.test, node.whenTrue, node.whenFalse]
    case 'array':
      return node.items.map((item) => (item.kind === 'spread' ? item.value : item))
    case 'object':
      return node.entries.map((entry) => entry.value)
  }
}

/** Where a chain of members and calls starts: `a`, in `a.b(c)[d]`. */
export function rootOf(node: Expression): Expression {
  while (node.kind === 'member' || node.kind === 'call') node = node.kind === 'member' ? node.object : node.callee
  return node
}

/** The key of `a.b` or `a['b']`; undefined where it is computed or a number. */
export function staticKeyOf({ key }: Member): string | undefined {
  return key.kind === 'literal' && typeof key.value === 'string' ? key.value : undefined
}
