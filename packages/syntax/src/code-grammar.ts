import {
  BINARY_PRECEDENCE,
  type Binary,
  type BinaryOperator,
  type Conditional,
  type Literal,
  type Primitive,
} from '@minac/ir'
import type { Span } from '@minac/source'
import type { ParserMethod, TokenType } from 'chevrotain'
import { Grammar } from './grammar'
import { endOfPlainOperand } from './plain-operand'
import { CodeTokens as T, type Token } from './tokens'

type Operation<Node> = Node | Binary<Operation<Node>>

const CONSTANTS: Record<string, Primitive> = { true: true, false: false, null: null, undefined, NaN, Infinity }

export function literalAt({ start, end }: Span, value: Primitive): Literal {
  return { kind: 'literal', value, start, end }
}

export function constantOf(token: Token): Literal {
  return literalAt(token, CONSTANTS[token.image])
}

/** Builds the tree of `first operator operand operator operand …`, which the grammars read as a flat list. */
function foldByPrecedence<Node extends Span>(first: Node, rest: readonly [BinaryOperator, Node][]): Operation<Node> {
  let index = 0
  const climb = (left: Operation<Node>, floor: number): Operation<Node> => {
    while (index < rest.length) {
      const [operator, operand] = rest[index]!
      const precedence = BINARY_PRECEDENCE[operator]
      if (precedence <= floor) break
      index++
      const right = climb(operand, precedence)
      left = { kind: 'binary', operator, left, right, start: left.start, end: right.end }
    }
    return left
  }
  return climb(first, 0)
}

/** The parts of rules that bindings and WXS share. */
export abstract class CodeGrammar<Node extends Span> extends Grammar {
  protected abstract readonly expression: ParserMethod<[], Node>
  protected abstract readonly operand: ParserMethod<[], Node>

  /** The string or path that `endOfPlainOperand` has found between two indexes. */
  protected abstract readPlainOperand(tokens: readonly Token[], from: number, to: number): Node

  protected onOperator?(operator: Token): void
  protected onOperands?(first: Node, rest: readonly [BinaryOperator, Node][]): void

  /** Operands, with binary operators between them. */
  protected row(): Operation<Node> {
    const first = this.plainOperand() ?? this.SUBRULE(this.operand)
    if (this.lacks(T.BinaryOperator)) return first
    const rest: [BinaryOperator, Node][] = []
    this.MANY(() => {
      const operator = this.take(T.BinaryOperator)
      this.onOperator?.(operator)
      rest.push([operator.image as BinaryOperator, this.plainOperand() ?? this.SUBRULE1(this.operand)])
      this.limitChain(rest.length)
    })
    if (rest.length === 0 || this.RECORDING_PHASE) return first
    this.onOperands?.(first, rest)
    return foldByPrecedence(first, rest)
  }

  /** What follows the test of a conditional. */
  protected branches(test: Node, branch: ParserMethod<[], Node>): Conditional<Node> {
    this.take(T.Question)
    const whenTrue = this.SUBRULE1(branch)
    this.take(T.Colon)
    const whenFalse = this.SUBRULE2(branch)
    return { kind: 'conditional', test, whenTrue, whenFalse, start: test.start, end: this.reached }
  }

  protected enclosed(open: TokenType, close: TokenType): Node {
    this.take(open)
    const inner = this.SUBRULE(this.expression)
    this.take(close)
    return inner
  }

  /** Arguments or parameters, with their brackets. */
  protected bracketedList<Item>(parseItem: () => Item): Item[] {
    const items: Item[] = []
    this.take(T.OpenParen)
    this.commaList(() => items.push(parseItem()))
    this.take(T.CloseParen)
    return items
  }

  /** What `rule` gives after `mark`, if that comes next. */
  protected after<Result>(mark: TokenType, rule: ParserMethod<[], Result>, occurrence = 0): Result | undefined {
    return this.option(occurrence, () => {
      this.take(mark)
      return this.subrule(occurrence, rule)
    })
  }

  private plainOperand(): Node | undefined {
    if (!this.mayCutShort) return undefined
    const { position } = this
    const tokens = this.input as Token[]
    const end = endOfPlainOperand(tokens, position)
    if (end === undefined) return undefined
    this.position = end
    return this.readPlainOperand(tokens, position, end)
  }
}
