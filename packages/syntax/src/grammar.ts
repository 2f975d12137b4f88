import type { Dialect } from '@minac/ir'
import { LIMITS, type Details, type DiagnosticCode, type Reporter, type Span } from '@minac/source'
import { EmbeddedActionsParser, EOF, tokenMatcher, type IParserErrorMessageProvider, type TokenType } from 'chevrotain'
import { hasParseErrors, moveToToken, nextTokenIndex } from './chevrotain-internals'
import { LazyLookahead } from './lazy-lookahead'
import { CodeTokens, spellingOf, type Token } from './tokens'

export type { IOrAlt } from 'chevrotain'

/** Unwinds a parse whose fault has been reported already. */
export class Abandoned extends Error {}

/** Where a parse stopped. `found` is absent at the end of the input. */
export interface Mismatch {
  expected: string
  found?: Token
}

/** The occurrence numbers that `commaList` keeps for itself, above any that a rule uses. */
const HOLE_OCCURRENCE = 8
const LIST_OCCURRENCE = 9

/** An error's message is just what was expected; the catalogue holds the sentence round it. */
const EXPECTATIONS: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => (spellingOf(expected) ? `\`${spellingOf(expected)}\`` : 'a name'),
  buildNotAllInputParsedMessage: () => 'an operator',
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? 'a value',
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? 'a value',
}

/**
 * The base of every Chevrotain grammar here. Chevrotain runs each rule once with dummy tokens to record the grammar,
 * so the methods below do nothing in that phase, and rules can call them without an `ACTION` closure.
 */
export abstract class Grammar extends EmbeddedActionsParser {
  protected reporter!: Reporter
  protected dialect: Dialect = 'classic'
  private depth = 0
  /** Short paths read the commonest forms without Chevrotain's rules. Tests turn them off, to compare the results. */
  usesShortPaths = true

  /** `validate` has Chevrotain check the grammar for ambiguity. That is slow, so only the tooling asks for it. */
  constructor(vocabulary: Record<string, TokenType>, validate: boolean) {
    super(Object.values(vocabulary), {
      maxLookahead: 1,
      skipValidations: !validate,
      errorMessageProvider: EXPECTATIONS,
      lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }),
    })
  }

  /** Undefined where the parse was abandoned. */
  protected run<Result>(
    tokens: Token[],
    reporter: Reporter,
    dialect: Dialect,
    parse: () => Result,
  ): Result | undefined {
    this.input = tokens
    this.reporter = reporter
    this.dialect = dialect
    this.depth = 0
    try {
      return parse()
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error
      return undefined
    }
  }

  /** Chevrotain tells apart two uses of one token in a rule by their `occurrence`. */
  protected take(type: TokenType, occurrence = 0): Token {
    return this.consume(occurrence, type) as Token
  }

  /** 1 is the next token, and 0 the one just taken. */
  protected peek(distance = 1): Token {
    return this.LA(distance) as Token
  }

  protected get mayCutShort(): boolean {
    return this.usesShortPaths && !this.RECORDING_PHASE
  }

  /** Whether a rule can return at once, since the rest of it is optional and would start with `type`. */
  protected lacks(type: TokenType): boolean {
    return this.mayCutShort && !tokenMatcher(this.LA(1), type)
  }

  /** The end of the token just taken. */
  protected get reached(): number {
    return this.peek(0).end
  }

  /** The index of the next token. */
  protected get position(): number {
    return nextTokenIndex(this)
  }

  protected set position(index: number) {
    moveToToken(this, index)
  }

  protected report<Code extends DiagnosticCode>(code: Code, span: Span, ...details: Details<Code>): void {
    if (!this.RECORDING_PHASE) this.reporter.report(code, span, ...details)
  }

  /** Runs a rule's body one level deeper, so that no input can exhaust the stack. */
  protected nested<Result>(parse: () => Result): Result {
    this.depth++
    if (this.depth > LIMITS.codeNesting) this.abandon(LIMITS.codeNesting)
    try {
      return parse()
    } finally {
      this.depth--
    }
  }

  /**
   * Items between commas, perhaps none, and perhaps with a comma after the last. A rule can hold one such list.
   * With `onHole`, a comma may also stand where an item would.
   */
  protected commaList(parseItem: () => void, onHole?: (comma: Token) => void): void {
    const skipHoles = (): void => {
      while (onHole && this.peek().tokenType === CodeTokens.Comma) onHole(this.take(CodeTokens.Comma, HOLE_OCCURRENCE))
    }
    let separated = true
    skipHoles()
    this.many(LIST_OCCURRENCE, {
      GATE: () => separated,
      DEF: () => {
        parseItem()
        separated = this.option(LIST_OCCURRENCE, () => this.take(CodeTokens.Comma, LIST_OCCURRENCE)) !== undefined
        if (separated) skipHoles()
      },
    })
    if (this.peek(0).tokenType === CodeTokens.Comma) this.onTrailingComma?.(this.peek(0))
  }

  protected onTrailingComma?(comma: Token): void

  /** A chain is parsed in a loop, but makes a tree as deep as it is long. */
  protected limitChain(length: number): void {
    if (length > LIMITS.chainLength) this.abandon(LIMITS.chainLength)
  }

  protected takeMismatch(): Mismatch | undefined {
    if (!hasParseErrors(this)) return undefined
    const { message, token } = this.errors[0]!
    this.errors = []
    return { expected: message, found: token.tokenType === EOF ? undefined : (token as Token) }
  }

  private abandon(limit: number): never {
    this.report('nested-too-deeply', this.peek(0), { construct: 'code', limit })
    throw new Abandoned()
  }
}
