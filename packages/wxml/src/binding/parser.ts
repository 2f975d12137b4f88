import type { ArrayLiteral, Dialect, Expression, Field, ObjectLiteral, Spread, UnaryOperator } from '@minac/ir'
import { excerpt, type Reporter, type Span } from '@minac/source'
import {
  CodeGrammar,
  constantOf,
  isPlainNumber,
  literalAt,
  numberValue,
  type IOrAlt,
  type Mismatch,
  type Token,
} from '@minac/syntax'
import { decodeString } from '../decode'
import { NEWER_SYNTAX, type NewerSyntax } from './newer-syntax'
import { readPlainOperand, stringOf } from './plain-operand'
import type { ScannedBinding } from './scan'
import { BindingTokens as T } from './tokens'

function unsupportedConstructAt({ image }: Token): string | undefined {
  if (image === '=') return 'Assignment'
  if (image === '=>') return 'An arrow function'
  return image.startsWith('`') ? 'A template string' : undefined
}

/** The expression language of both dialects. It builds IR directly, since there is nothing to lower. */
export class BindingParser extends CodeGrammar<Expression> {
  constructor(validate = false) {
    super(T, validate)
    this.performSelfAnalysis()
  }

  /** `asData` reads it as `<template data>` is read: as the inside of an object literal. */
  parse(binding: ScannedBinding, asData: boolean, dialect: Dialect, reporter: Reporter): Expression {
    return this.run(binding.tokens, reporter, dialect, () => this.binding(binding, asData)) ?? literalAt(binding, '')
  }

  private binding(binding: ScannedBinding, asData: boolean): Expression | undefined {
    const { reporter } = this
    const earlier = reporter.diagnostics.length
    if (binding.innerBraces) this.newer('touchingBraces', binding.innerBraces)
    const [first, second] = binding.tokens
    const isEntries =
      first?.tokenType === T.Ellipsis ||
      second?.tokenType === T.Colon ||
      (first?.tokenType === T.Name && (second ? second.tokenType === T.Comma : asData))
    const result = first && (isEntries ? this.entries() : this.expression())
    const mismatch = this.takeMismatch()
    if (mismatch) {
      // What looked like newer syntax before the fault is most likely part of it.
      reporter.withdraw(reporter.diagnostics.slice(earlier).filter(({ severity }) => severity === 'warning'))
      this.explain(mismatch, { start: binding.end - 2, end: binding.end })
    } else if (isEntries !== asData) this.newer(asData ? 'expressionAsData' : 'objectWithoutBraces', binding)
    return mismatch ? undefined : result
  }

  protected readonly expression = this.RULE('expression', (): Expression =>
    this.nested(() => {
      const test = this.SUBRULE(this.operation)
      if (this.lacks(T.Question)) return test
      return this.OPTION(() => this.branches(test, this.expression)) ?? test
    }),
  )

  private readonly operation = this.RULE('operation', (): Expression => this.row())

  protected readonly operand = this.RULE('operand', (): Expression => this.OR(this.operands))

  private readonly operands: IOrAlt<Expression>[] = [
    { ALT: () => this.SUBRULE(this.chain) },
    {
      ALT: () => {
        const token = this.take(T.PrefixOperator)
        const operator = token.image as UnaryOperator
        if (operator === '+' || operator === 'typeof' || operator === 'void') this.newer(operator, token)
        if (operator === '-' && this.peek().tokenType === T.Not) this.newer('negatedNot', token)
        const operand = this.nested(() => this.SUBRULE(this.operand))
        return { kind: 'unary', operator, operand, start: token.start, end: this.reached }
      },
    },
  ]

  private readonly chain = this.RULE('chain', (): Expression => {
    const { start, tokenType } = this.peek()
    let node = this.SUBRULE(this.primary)
    let length = 0
    this.MANY(() => {
      if (length === 0 && tokenType !== T.Name && tokenType !== T.OpenBracket) this.newer('memberOfValue', this.peek())
      length++
      this.limitChain(length)
      const suffix = this.OR(this.suffixes)
      node = Array.isArray(suffix)
        ? { kind: 'call', callee: node, args: suffix, start, end: this.reached }
        : { kind: 'member', object: node, key: suffix, start, end: this.reached }
    })
    return node
  })

  /** Each gives a key, or the arguments of a call. */
  private readonly suffixes: IOrAlt<Expression | Expression[]>[] = [
    {
      ALT: () => {
        this.take(T.Dot)
        return this.memberName(this.take(T.Word))
      },
    },
    { ALT: () => this.SUBRULE(this.index) },
    { ALT: () => this.SUBRULE(this.args) },
    {
      ALT: () => {
        // Every member and call is optional here already.
        this.newer('?.', this.take(T.OptionalDot))
        return this.OR1([
          { ALT: () => this.memberName(this.take(T.Word, 1)) },
          { ALT: () => this.SUBRULE1(this.index) },
          { ALT: () => this.SUBRULE1(this.args) },
        ])
      },
    },
  ]

  private readonly index = this.RULE('index', (): Expression => this.enclosed(T.OpenBracket, T.CloseBracket))

  private readonly args = this.RULE('arguments', () => this.bracketedList(() => this.SUBRULE(this.expression)))

  private readonly primary = this.RULE('primary', (): Expression => this.OR(this.primaries))

  private readonly primaries: IOrAlt<Expression>[] = [
    {
      ALT: () => {
        const { image: name, start, end } = this.take(T.Name)
        return { kind: 'name', name, start, end }
      },
    },
    { ALT: () => stringOf(this.take(T.String), this.dialect) },
    {
      ALT: () => {
        const token = this.take(T.Number)
        if (!isPlainNumber(token.image)) this.newer('numberForm', token)
        return literalAt(token, numberValue(token.image))
      },
    },
    { ALT: () => constantOf(this.take(T.Constant)) },
    { ALT: () => this.enclosed(T.OpenParen, T.CloseParen) },
    { ALT: () => this.SUBRULE(this.array) },
    {
      ALT: () => {
        const { start } = this.take(T.OpenBrace)
        if (this.peek().tokenType === T.CloseBrace) this.newer('emptyObject', { start, end: this.peek().end })
        const { entries } = this.SUBRULE(this.entries)
        return { kind: 'object', entries, start, end: this.take(T.CloseBrace).end }
      },
    },
  ]

  private readonly array = this.RULE('array', (): ArrayLiteral => {
    const items: ArrayLiteral['items'] = []
    const { start } = this.take(T.OpenBracket)
    this.commaList(
      () => {
        if (this.peek().tokenType === T.Ellipsis) this.newer('arraySpread', this.peek())
        items.push(this.OR([{ ALT: () => this.SUBRULE(this.expression) }, { ALT: () => this.SUBRULE(this.spread) }]))
      },
      (comma) => {
        this.newer('arrayHole', comma)
        items.push({ kind: 'literal', value: undefined, start: comma.start, end: comma.start })
      },
    )
    return { kind: 'array', items, start, end: this.take(T.CloseBracket).end }
  })

  private readonly entries = this.RULE('entries', (): ObjectLiteral => {
    const entries: ObjectLiteral['entries'] = []
    const { start } = this.peek()
    this.commaList(() => {
      entries.push(this.OR([{ ALT: () => this.SUBRULE(this.field) }, { ALT: () => this.SUBRULE(this.spread) }]))
    })
    return { kind: 'object', entries, start, end: this.reached }
  })

  private readonly field = this.RULE('field', (): Field => {
    const token: Token = this.OR([{ ALT: () => this.take(T.Word) }, { ALT: () => this.take(T.String) }])
    const { image = '', start, end } = token
    const isName = token.tokenType === T.Name
    const key = token.tokenType === T.String ? decodeString(image.slice(1, -1), this.dialect) : image
    if (!isName) this.newer('quotedKey', token)
    const value = this.after(T.Colon, this.expression)
    if (!value && !isName) this.report('binding-syntax', token, { expected: '`:` and a value', found: 'a key alone' })
    return { kind: 'field', key, value: value ?? { kind: 'name', name: key, start, end }, start, end: this.reached }
  })

  private readonly spread = this.RULE('spread', (): Spread => {
    const { start } = this.take(T.Ellipsis)
    return { kind: 'spread', value: this.SUBRULE(this.expression), start, end: this.reached }
  })

  protected override onTrailingComma(comma: Token): void {
    this.newer('trailingComma', comma)
  }

  protected override onOperator(operator: Token): void {
    const { image } = operator
    if (image === '??' || image === '>>>' || image === 'instanceof') this.newer(image, operator)
  }

  protected readPlainOperand(tokens: readonly Token[], from: number, to: number): Expression {
    return readPlainOperand(tokens, from, to, this.dialect)
  }

  private memberName(word: Token): Expression {
    if (word.tokenType === T.Constant) this.newer('keywordMember', word)
    return literalAt(word, word.image)
  }

  private newer(syntax: NewerSyntax, span: Span): void {
    if (this.dialect === 'classic') this.report('newer-binding-syntax', span, NEWER_SYNTAX[syntax])
  }

  private explain({ expected, found }: Mismatch, closingBraces: Span): void {
    if (!found) return this.report('binding-syntax', closingBraces, { expected, found: 'the end of the binding' })
    const construct = unsupportedConstructAt(found)
    if (construct) this.report('binding-unsupported', found, { construct })
    else this.report('binding-syntax', found, { expected, found: `\`${excerpt(found.image)}\`` })
  }
}
