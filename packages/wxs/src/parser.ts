import type {
  Dialect,
  ScriptCase,
  ScriptExpression as Expression,
  ScriptFunction,
  ScriptName,
  ScriptParameter,
  ScriptStatement as Statement,
  ScriptVariables,
} from '@minac/ir'
import { excerpt, LIMITS, Reporter, type Span } from '@minac/source'
import { Abandoned, CodeScanner, type IOrAlt, type Mismatch, type Token } from '@minac/syntax'
import { EOF, isRecognitionException } from 'chevrotain'
import { ExpressionGrammar } from './expression-grammar'
import { hasUnpairedBraces, tokensInStatement } from './recovery'
import { WCC_KEYWORDS } from './refusals'
import { LEXICON, ScriptTokens as T } from './tokens'
import { findUnsupported } from './unsupported'

const GUESSED_WARNINGS = new Set(['wxs-refused', 'split-statement', 'missing-comma'])

function isPlainLabel(test: Expression): boolean {
  if (test.parenthesized) return false
  if (test.kind === 'unary') return /^[+-]$/.test(test.operator) && test.operand.kind === 'literal'
  return test.kind === 'name' || (test.kind === 'literal' && test.value !== null && test.value !== undefined)
}

/** The statement half of the WXS grammar. After a fault it skips that statement and goes on. */
export class ScriptParser extends ExpressionGrammar {
  private openBraces = 0
  private reachedEnd = false
  /** Where the latest statement began that follows another with no semicolon. */
  private lastSplit = -1
  /** Set after a fault in a script whose braces do not pair up. It is then unknown which block a statement is in. */
  hasLostBlocks = false

  constructor(validate = false) {
    super(T, validate)
    this.performSelfAnalysis()
  }

  parse(reporter: Reporter, range: Span, dialect: Dialect): Statement[] {
    const scanner = new CodeScanner(LEXICON, reporter.source.text.slice(0, range.end), range.start)
    const tokens: Token[] = []
    for (let token = scanner.next(); token; token = scanner.next()) tokens.push(token)
    this.openBraces = 0
    this.reachedEnd = false
    this.lastSplit = -1
    this.hasLostBlocks = false
    return this.run(tokens, reporter, dialect, () => this.program()) ?? []
  }

  private readonly program = this.RULE('program', (): Statement[] => this.statementsUntil(() => false))

  private readonly statement = this.RULE('statement', (): Statement =>
    this.nested(() => this.OR({ DEF: this.statements, IGNORE_AMBIGUITIES: true })),
  )

  /** The first that fits is taken, so `{` starts a block and `function name` a declaration. */
  private readonly statements: IOrAlt<Statement>[] = [
    { ALT: () => this.terminated(this.SUBRULE(this.variables), 0) },
    { ALT: () => this.SUBRULE(this.ifStatement) },
    { ALT: () => this.SUBRULE(this.returnStatement) },
    { ALT: () => this.SUBRULE(this.block) },
    { ALT: () => this.SUBRULE(this.forStatement) },
    { ALT: () => this.SUBRULE(this.whileStatement) },
    { ALT: () => this.SUBRULE(this.doStatement) },
    { ALT: () => this.SUBRULE(this.switchStatement) },
    { ALT: () => this.terminated(this.bare('break', this.take(T.Break)), 1) },
    { ALT: () => this.terminated(this.bare('continue', this.take(T.Continue)), 2) },
    { ALT: () => this.bare('empty', this.take(T.Semicolon, 4)) },
    {
      GATE: () => this.peek(2).tokenType === T.Name,
      ALT: () => {
        const { name, ...value } = this.SUBRULE(this.functionLiteral)
        return { kind: 'declaration', name: name!, value, start: value.start, end: value.end }
      },
    },
    {
      ALT: () => {
        const { start } = this.peek()
        const value = this.SUBRULE(this.expression)
        return this.terminated({ kind: 'expression', value, start, end: this.reached }, 3)
      },
    },
  ]

  private readonly block = this.RULE('block', (): Statement & { kind: 'block' } => {
    const { start } = this.take(T.OpenBrace)
    const body = this.insideBraces(() => this.statementsUntil((type) => type === T.CloseBrace))
    return { kind: 'block', body, start, end: this.take(T.CloseBrace).end }
  })

  protected readonly functionLiteral = this.RULE('function', (): ScriptFunction => {
    const { start } = this.take(T.Function)
    const name = this.OPTION(() => this.declaredName(0))
    const parameters = this.bracketedList(() => ({ name: this.declaredName(1), fallback: this.initialValue() }))
    const { body, end } = this.SUBRULE(this.block)
    return { kind: 'function', name, parameters, body, usesArguments: false, start, end }
  })

  /** glass-easel passes a script on as JavaScript, so in its dialect these are accepted, as plain functions. */
  protected readonly arrowFunction = this.RULE('arrowFunction', (): ScriptFunction => {
    const { position } = this
    const { start } = this.peek()
    const parameters = this.OR<ScriptParameter[]>([
      { ALT: () => this.bracketedList(() => ({ name: this.declaredName(0) })) },
      { ALT: () => [{ name: this.declaredName(1) }] },
    ])
    this.take(T.Arrow)
    const returned = (): Statement[] => [
      { kind: 'return', value: this.SUBRULE(this.assignment), start, end: this.reached },
    ]
    const body = this.OR1({
      IGNORE_AMBIGUITIES: true,
      DEF: [{ ALT: () => this.SUBRULE(this.block).body }, { ALT: returned }],
    })
    const inherited = (this.input as Token[])
      .slice(position, this.position)
      .find(({ tokenType }) => tokenType === T.This || tokenType === T.Arguments)
    if (inherited)
      this.report('wxs-unsupported', inherited, {
        construct: `\`${inherited.image}\` inside an arrow function`,
        advice: 'Write `function`.',
      })
    return { kind: 'function', parameters, body, usesArguments: false, start, end: this.reached }
  })

  private readonly variables = this.RULE('variables', (): ScriptVariables => {
    const { start } = this.take(T.Var)
    const declarations: ScriptVariables['declarations'] = []
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      ERR_MSG: 'a name',
      DEF: () => declarations.push({ name: this.declaredName(0), value: this.initialValue() }),
    })
    return { kind: 'var', declarations, start, end: this.reached }
  })

  private readonly ifStatement = this.RULE('if', (): Statement => {
    const { start } = this.take(T.If)
    const test = this.condition()
    const whenTrue = this.SUBRULE(this.statement)
    // wcc lets semicolons stand between a block and its `else`.
    if (this.peek().tokenType === T.Semicolon && this.peek(2).tokenType === T.Else) this.SKIP_TOKEN()
    const whenFalse = this.after(T.Else, this.statement, 1)
    for (const branch of [whenTrue, whenFalse]) {
      if (branch?.kind === 'expression' && branch.value.kind === 'sequence') this.refused('commaInBranch', branch)
    }
    return { kind: 'if', test, whenTrue, whenFalse, start, end: this.reached }
  })

  private readonly forStatement = this.RULE('for', (): Statement => {
    const { start } = this.take(T.For)
    this.take(T.OpenParen)
    const setup: ScriptVariables | Expression | undefined = this.OPTION(() =>
      this.OR([{ ALT: () => this.SUBRULE(this.variables) }, { ALT: () => this.SUBRULE(this.expression) }]),
    )
    if (setup?.kind === 'var' && setup.declarations.length > 1) this.refused('forWithTwoVariables', setup)
    this.take(T.Semicolon)
    const test = this.OPTION1(() => this.SUBRULE1(this.expression))
    this.take(T.Semicolon, 1)
    const step = this.OPTION2(() => this.SUBRULE2(this.expression))
    this.take(T.CloseParen)
    return { kind: 'for', setup, test, step, body: this.SUBRULE(this.statement), start, end: this.reached }
  })

  private readonly whileStatement = this.RULE('while', (): Statement => {
    const { start } = this.take(T.While)
    return { kind: 'while', test: this.condition(), body: this.SUBRULE(this.statement), start, end: this.reached }
  })

  private readonly doStatement = this.RULE('do', (): Statement => {
    const keyword = this.take(T.Do)
    const body = this.SUBRULE(this.statement)
    if (body.kind !== 'block') this.refused('doWithoutBraces', keyword)
    this.take(T.While)
    const test = this.condition()
    this.OPTION(() => this.take(T.Semicolon))
    return { kind: 'do', body, test, start: keyword.start, end: this.reached }
  })

  private readonly switchStatement = this.RULE('switch', (): Statement => {
    const { start } = this.take(T.Switch)
    const value = this.condition()
    const cases: ScriptCase[] = []
    this.take(T.OpenBrace)
    this.MANY(() => cases.push(this.SUBRULE(this.switchCase)))
    const [fallback, second] = cases.filter((item) => !item.test)
    if (second) this.report('wxs-syntax', second, { expected: '`case`', found: 'a second `default`' })
    else if (fallback && (fallback !== cases.at(-1) || cases.length === 1)) this.refused('defaultFirst', fallback)
    return { kind: 'switch', value, cases, start, end: this.take(T.CloseBrace).end }
  })

  private readonly switchCase = this.RULE('case', (): ScriptCase => {
    const { start } = this.peek()
    const labelled = (): Expression => {
      this.take(T.Case)
      const label = this.SUBRULE(this.expression)
      if (!isPlainLabel(label)) this.refused('caseLabel', label)
      return label
    }
    const unlabelled = (): undefined => {
      this.take(T.Default)
    }
    const test = this.OR<Expression | undefined>([{ ALT: labelled }, { ALT: unlabelled }])
    const { end } = this.take(T.Colon)
    const endsCase = (type: unknown): boolean => type === T.Case || type === T.Default || type === T.CloseBrace
    return { test, body: this.insideBraces(() => this.statementsUntil(endsCase)), start, end }
  })

  private readonly returnStatement = this.RULE('return', (): Statement => {
    const { start } = this.take(T.Return)
    // Unlike JavaScript, wcc reads on past a line break where the next line starts with `(`, `+` or `-`.
    const hasValue = (): boolean => this.staysOnLine() || /^[(+-]$/.test(this.peek().image)
    const value = this.OPTION1({ GATE: hasValue, DEF: () => this.SUBRULE(this.expression) })
    return this.terminated({ kind: 'return', value, start, end: this.reached }, 0)
  })

  private condition(): Expression {
    return this.enclosed(T.OpenParen, T.CloseParen)
  }

  private initialValue(): Expression | undefined {
    return this.after(T.Equals, this.assignment, 1)
  }

  private declaredName(occurrence: number): ScriptName {
    const token = this.take(T.Name, occurrence)
    if (WCC_KEYWORDS.has(token.image)) this.refused('reservedVariable', token)
    return this.nameOf(token)
  }

  private bare(kind: 'break' | 'continue' | 'empty', { start, end }: Span): Statement {
    return { kind, start, end }
  }

  /** A statement ends at `;`, a line break, `}`, `else` or the end of the text. */
  private terminated(statement: Statement, occurrence: number): Statement {
    if (this.option(occurrence, () => this.take(T.Semicolon, occurrence))) return statement
    const next = this.peek()
    const { tokenType } = next
    const needsEnding = statement.kind === 'var' || (statement.kind === 'return' && !statement.value)
    if (needsEnding && !next.afterLineBreak && (tokenType === T.CloseBrace || tokenType === T.Else))
      this.refused('missingSemicolon', next)
    else if (this.ACTION(() => this.isRunOnToWcc(statement, next))) this.refused('unpartedStatements', next)
    if (next.afterLineBreak || tokenType === T.CloseBrace || tokenType === T.Else || tokenType === EOF) return statement
    if (!this.isSplitByWcc(statement, next)) this.take(T.Semicolon, occurrence)
    else if (statement.start !== this.lastSplit) this.report('split-statement', next, { found: excerpt(next.image) })
    this.lastSplit = next.start
    return statement
  }

  /** wcc sees no line break in a comment, and no end to a number that a word touches. */
  private isRunOnToWcc({ kind }: Statement, next: Token): boolean {
    const before = this.peek(0)
    if (next.tokenType === EOF) return false
    if (before.end === next.start) return before.tokenType === T.Number && /^\w/.test(next.image)
    if (!next.afterLineBreak || (kind !== 'var' && this.openBraces > 0)) return false
    return !/[\r\n]/.test(this.reporter.source.text.slice(before.end, next.start).replace(/\/\*[^]*?\*\//g, ''))
  }

  /** Inside braces, wcc starts a new statement wherever the last one cannot go on. */
  private isSplitByWcc({ kind }: Statement, next: Token): boolean {
    if (this.openBraces === 0 || (kind !== 'expression' && kind !== 'return')) return false
    const before = this.peek(0)
    // These run under wcc, and real scripts hold them; the rest of what WXS lacks could only throw there.
    const runs =
      [this.peek(-1), before].some(({ image }) => image === 'throw' || image === 'instanceof') ||
      next.image === 'instanceof'
    return runs || (this.startsStatement(next) && !findUnsupported(before, next, this.peek(2), ''))
  }

  private startsStatement({ tokenType }: Token): boolean {
    const openers = [T.Number, T.String, T.OpenBrace, T.Not]
    return openers.includes(tokenType) || !!tokenType.CATEGORIES?.includes(T.Word)
  }

  private insideBraces(parse: () => Statement[]): Statement[] {
    this.openBraces++
    const body = parse()
    this.openBraces--
    return body
  }

  /** Chevrotain's `MANY` would stop at a token that starts no statement; this reports it and goes on. */
  private statementsUntil(isEnd: (type: unknown) => boolean): Statement[] {
    const body: Statement[] = []
    if (this.RECORDING_PHASE) this.MANY(() => this.SUBRULE(this.statement))
    while (this.peek().tokenType !== EOF && !isEnd(this.peek().tokenType)) {
      const { position, openBraces } = this
      try {
        body.push(this.SUBRULE(this.statement))
      } catch (error) {
        if (!isRecognitionException(error as Error)) throw error
        this.openBraces = openBraces
        this.explain(this.takeMismatch()!)
        this.position = position + tokensInStatement(this.input as Token[], position, this.position)
      }
    }
    return body
  }

  private explain({ expected, found }: Mismatch): void {
    const unsupported = found && findUnsupported(this.peek(0), found, this.peek(2), expected)
    if (unsupported) this.report('wxs-unsupported', unsupported.span, unsupported)
    else if (found?.tokenType === T.UnclosedString) this.report('unclosed-string', found)
    else if (found) this.report('wxs-syntax', found, { expected, found: `\`${excerpt(found.image)}\`` })
    else if (!this.reachedEnd) {
      this.reachedEnd = true
      const end = this.reached
      this.report('wxs-syntax', { start: end, end }, { expected, found: 'the end of the script' })
    }
    if (this.reporter.errorCount > LIMITS.diagnosticsPerFile) throw new Abandoned()
    this.withdrawWarningsBesideError()
    if (!unsupported && !this.hasLostBlocks && hasUnpairedBraces(this.input as Token[])) {
      this.hasLostBlocks = true
      // Later messages would be about the same brace.
      this.reporter = new Reporter(this.reporter.source)
    }
  }

  /** The words just before a fault can look like a statement that wcc would refuse or split. */
  private withdrawWarningsBesideError(): void {
    const { diagnostics } = this.reporter
    const line = diagnostics.at(-1)?.start.line
    const beside = diagnostics.filter(({ code, start }) => start.line === line && GUESSED_WARNINGS.has(code))
    this.reporter.withdraw(beside)
  }
}
