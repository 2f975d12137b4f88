import { BINARY_PRECEDENCE, type BinaryOperator } from '@minac/ir'
import type { Span } from '@minac/source'

/** Builds the tree of `first operator operand operator operand …`, which the grammars read as a flat list. */
export function foldByPrecedence<Node extends Span>(
  first: Node,
  rest: readonly [BinaryOperator, Node][],
  combine: (operator: BinaryOperator, left: Node, right: Node) => Node,
): Node {
  let index = 0
  const climb = (left: Node, floor: number): Node => {
    while (index < rest.length) {
      const [operator, operand] = rest[index]!
      const precedence = BINARY_PRECEDENCE[operator]
      if (precedence <= floor) break
      index++
      left = combine(operator, left, climb(operand, precedence))
    }
    return left
  }
  return climb(first, 0)
}
