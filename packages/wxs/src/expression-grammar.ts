import {
  createReference,
  type BinaryOperator,
  type ScriptExpression as Expression,
  type ScriptField,
  type ScriptFunction,
  type ScriptName,
  type UnaryOperator,
} from '@minac/ir'
import { insertion, type Span } from '@minac/source'
import {
  CodeGrammar,
  constantOf,
  decodeClassicEscapes,
  decodePatternEscapes,
  isPlainNumber,
  literalAt,
  numberValue,
  type IOrAlt,
  type Token,
} from '@minac/syntax'
import type { ParserMethod } from 'chevrotain'
import { isMemberlessConstant, refusalOfOperand, REFUSALS, WCC_KEYWORDS, type Refusal } from './refusals'
import { ScriptTokens as T } from './tokens'

function readString(image: string): { value: string; escaped?: string } {
  const inside = image.slice(1, -1)
  return inside.includes('\\') ? { value: decodeClassicEscapes(inside), escaped: image } : { value: inside }
}

function stringOf({ image, start, end }: Token): Expression {
  const { value, escaped } = readString(image)
  return escaped ? { kind: 'literal', value, escaped, start, end } : { kind: 'literal', value, start, end }
}

/** Reads the strings that make up a pattern again, by the rule for patterns. */
function rereadAsPattern(node: Expression | undefined): void {
  if (node?.kind === 'literal' && node.escaped) node.value = decodePatternEscapes(node.escaped.slice(1, -1))
  else if (node?.kind === 'binary') [node.left, node.right].forEach(rereadAsPattern)
  else if (node?.kind === 'conditional') [node.whenTrue, node.whenFalse].forEach(rereadAsPattern)
}

/** The expression half of the WXS grammar. */
export abstract class ExpressionGrammar extends CodeGrammar<Expression> {
  protected abstract readonly functionLiteral: ParserMethod<[], ScriptFunction>

  protected abstract readonly arrowFunction: ParserMethod<[], ScriptFunction>

  protected readonly expression = this.RULE('expression', (): Expression => {
    const first = this.SUBRULE(this.assignment)
    if (this.lacks(T.Comma)) return first
    const items = [first]
    this.MANY(() => {
      this.take(T.Comma)
      items.push(this.SUBRULE1(this.assignment))
    })
    return items.length === 1 ? first : { kind: 'sequence', items, start: first.start, end: this.reached }
  })

  protected readonly assignment = this.RULE('assignment', (): Expression =>
    this.nested(() => {
      if (this.dialect !== 'classic' && this.startsArrow()) return this.SUBRULE(this.arrowFunction)
      const left = this.SUBRULE(this.operation)
      if (this.lacks(T.AssignmentOperator) && this.lacks(T.Question)) return left
      const assign = (): Expression => {
        const operator = this.take(T.AssignmentOperator).image
        const value = this.SUBRULE(this.assignment)
        return { kind: 'assign', operator, target: this.asTarget(left), value, start: left.start, end: this.reached }
      }
      const choose = (): Expression => this.branches(left, this.assignment)
      return this.OPTION(() => this.OR([{ ALT: assign }, { ALT: choose }])) ?? left
    }),
  )

  private readonly operation = this.RULE('operation', (): Expression => this.row())

  protected readonly operand = this.RULE('operand', (): Expression => this.OR(this.operands))

  private readonly operands: IOrAlt<Expression>[] = [
    {
      ALT: () => {
        const node = this.SUBRULE(this.chain)
        if (this.lacks(T.Increment)) return node
        const sign = this.OPTION({ GATE: this.staysOnLine, DEF: () => this.take(T.Increment) })
        if (!sign) return node
        const target = this.asCounter(node)
        return { kind: 'update', operator: sign.image, prefix: false, target, start: node.start, end: sign.end }
      },
    },
    {
      ALT: () => {
        const { image, start } = this.take(T.PrefixOperator)
        const operand = this.nested(() => this.SUBRULE(this.operand))
        return { kind: 'unary', operator: image as UnaryOperator, operand, start, end: this.reached }
      },
    },
    {
      ALT: () => {
        const { image: operator, start } = this.take(T.Increment, 1)
        const target = this.asCounter(this.nested(() => this.SUBRULE1(this.operand)))
        return { kind: 'update', operator, prefix: true, target, start, end: this.reached }
      },
    },
  ]

  private readonly chain = this.RULE('chain', (): Expression => {
    const { start } = this.peek()
    let node = this.SUBRULE(this.primary)
    let length = 0
    this.MANY(() => {
      if (length === 0 && isMemberlessConstant(node)) this.refused('memberOfConstant', node)
      length++
      this.limitChain(length)
      const suffix = this.OR(this.suffixes)
      const end = this.reached
      if (typeof suffix === 'string') node = { kind: 'member', object: node, name: suffix, start, end }
      else if (!Array.isArray(suffix)) node = { kind: 'index', object: node, key: suffix, start, end }
      else {
        if (node.kind === 'name' && node.name === 'getRegExp') rereadAsPattern(suffix[0])
        node = { kind: 'call', callee: node, args: suffix, start, end }
      }
    })
    return node
  })

  /** Each gives a member's name, a key, or the arguments of a call. */
  private readonly suffixes: IOrAlt<string | Expression | Expression[]>[] = [
    {
      ALT: () => {
        this.take(T.Dot)
        return this.plainWord(this.take(T.Word), 'keywordMember')
      },
    },
    { ALT: () => this.enclosed(T.OpenBracket, T.CloseBracket) },
    { ALT: () => this.bracketedList(() => this.SUBRULE(this.assignment)) },
  ]

  private readonly primary = this.RULE('primary', (): Expression => this.OR(this.primaries))

  private readonly primaries: IOrAlt<Expression>[] = [
    { ALT: () => this.nameOf(this.take(T.Name)) },
    { ALT: () => stringOf(this.take(T.String)) },
    {
      ALT: () => {
        const token = this.take(T.Number)
        if (!isPlainNumber(token.image) || token.image.startsWith('.')) this.refused('numberForm', token)
        return literalAt(token, numberValue(token.image))
      },
    },
    { ALT: () => constantOf(this.take(T.Constant)) },
    { ALT: () => ({ ...this.enclosed(T.OpenParen, T.CloseParen), parenthesized: true }) },
    { ALT: () => this.SUBRULE(this.functionLiteral) },
    { ALT: () => this.SUBRULE(this.array) },
    { ALT: () => this.SUBRULE(this.object) },
    { ALT: () => this.SUBRULE(this.requireCall) },
    { ALT: () => this.implicitValue('this', this.take(T.This)) },
    { ALT: () => this.implicitValue('arguments', this.take(T.Arguments)) },
  ]

  private readonly array = this.RULE('array', (): Expression => {
    const items: (Expression | null)[] = []
    const { start } = this.take(T.OpenBracket)
    const item = (occurrence: number): Expression | null =>
      this.option(occurrence, () => this.subrule(occurrence, this.assignment)) ?? null
    items.push(item(0))
    this.MANY(() => {
      this.take(T.Comma)
      items.push(item(1))
    })
    // wcc drops every hole at the end, where JavaScript drops one.
    while (items.at(-1) === null) items.pop()
    return { kind: 'array', items, start, end: this.take(T.CloseBracket).end }
  })

  private readonly object = this.RULE('object', (): Expression => {
    const fields: ScriptField[] = []
    const isAssigned = this.peek(0).tokenType === T.Equals
    const { start } = this.take(T.OpenBrace)
    let separated = true
    this.MANY(() => {
      // wcc does without the comma, so scripts that lack one work in WeChat.
      if (!separated) this.report('missing-comma', this.peek(), { mends: [insertion(this.reached, ',')] })
      fields.push(this.SUBRULE(this.field))
      separated = this.OPTION(() => this.take(T.Comma)) !== undefined
    })
    // wcc takes `{ a, b }` for a block and prints it unchanged, which works only where a block gets past it.
    const shorthand = fields.filter((field) => !this.RECORDING_PHASE && field.start === field.value.start)
    if (shorthand[0] && (isAssigned || separated || shorthand.length < fields.length))
      this.refused('shorthand', shorthand[0])
    return { kind: 'object', fields, start, end: this.take(T.CloseBrace).end }
  })

  private readonly field = this.RULE('field', (): ScriptField => {
    const { start } = this.peek()
    const standsAlone = (): boolean => this.peek(2).tokenType === T.Comma || this.peek(2).tokenType === T.CloseBrace
    const shorthand = (): ScriptField => {
      const value = this.nameOf(this.take(T.Name))
      return { key: value.name, value, start, end: value.end }
    }
    const full = (): ScriptField => {
      const { value: key, escaped } = this.OR1<{ value: string; escaped?: string }>([
        { ALT: () => ({ value: this.plainWord(this.take(T.Word), 'reservedKey') }) },
        { ALT: () => readString(this.take(T.String).image) },
        { ALT: () => ({ value: String(numberValue(this.plainWord(this.take(T.Number), 'reservedKey'))) }) },
      ])
      this.take(T.Colon)
      return { key, escaped, value: this.SUBRULE(this.assignment), start, end: this.reached }
    }
    return this.OR([{ GATE: standsAlone, ALT: shorthand }, { ALT: full }])
  })

  private readonly requireCall = this.RULE('require', (): Expression => {
    const { start } = this.take(T.Require)
    this.take(T.OpenParen)
    const path = this.SUBRULE(this.assignment)
    const { end } = this.take(T.CloseParen)
    const request = path.kind === 'literal' ? path.value : undefined
    if (typeof request === 'string' && (request.endsWith('.wxs') || this.dialect !== 'classic')) {
      const reference = createReference('require', this.reporter.source.path, request, path, true)
      return { kind: 'require', reference, start, end }
    }
    this.report('invalid-require', path)
    return { kind: 'literal', value: undefined, start, end }
  })

  protected readonly staysOnLine = (): boolean => !this.peek().afterLineBreak

  protected nameOf(token: Token): ScriptName {
    if (token.image.includes('$')) this.refused('dollar', token)
    return { kind: 'name', name: token.image, slot: undefined, start: token.start, end: token.end }
  }

  protected refused(refusal: Refusal, span: Span): void {
    if (this.dialect === 'classic') this.report('wxs-refused', span, REFUSALS[refusal])
  }

  protected readPlainOperand(tokens: readonly Token[], from: number, to: number): Expression {
    const first = tokens[from]!
    let node = first.tokenType === T.String ? stringOf(first) : this.nameOf(first)
    for (let i = from + 2; i < to; i += 2) {
      const name = this.plainWord(tokens[i]!, 'keywordMember')
      node = { kind: 'member', object: node, name, start: first.start, end: tokens[i]!.end }
    }
    return node
  }

  protected override onOperands(first: Expression, rest: readonly [BinaryOperator, Expression][]): void {
    this.checkOperand(first, undefined, rest[0]![0])
    rest.forEach(([operator, operand], index) => this.checkOperand(operand, operator, rest[index + 1]?.[0]))
  }

  private checkOperand(operand: Expression, before?: BinaryOperator, after?: BinaryOperator): void {
    const refusal = refusalOfOperand(operand, before, after)
    if (refusal) this.refused(refusal, operand)
  }

  private startsArrow(): boolean {
    let distance = 1
    if (this.peek().tokenType === T.OpenParen) {
      distance++
      while (this.peek(distance).tokenType === T.Name || this.peek(distance).tokenType === T.Comma) distance++
    }
    return this.peek(distance + 1).tokenType === T.Arrow
  }

  private plainWord(token: Token, otherwise: Refusal): string {
    if (token.tokenType !== T.Name || WCC_KEYWORDS.has(token.image)) this.refused(otherwise, token)
    else if (token.image.includes('$')) this.refused('dollar', token)
    return token.image
  }

  private implicitValue(kind: 'this' | 'arguments', token: Token): Expression {
    const before = this.peek(-1)
    const isRead = this.peek().tokenType === T.Dot || this.peek().tokenType === T.OpenBracket
    if (!isRead && (before.tokenType === T.PrefixWord || before.tokenType.CATEGORIES?.includes(T.AssignmentOperator)))
      this.refused('bareThis', token)
    return { kind, start: token.start, end: token.end }
  }

  private asCounter(node: Expression): Expression {
    if (node.parenthesized) this.refused('bracketedTarget', node)
    return this.asTarget(node)
  }

  private asTarget(node: Expression): Expression {
    if (node.kind !== 'name' && node.kind !== 'member' && node.kind !== 'index') this.report('invalid-target', node)
    return node
  }
}
