// PostCSS's parser, changed to accept what wcsc accepts and to go on after a fault.
// No other file uses PostCSS's private parts. `postcss-parser.d.ts` lists them, and `test/compile/parser-internals.test.js` checks them.
import type { StyleNode } from '@minac/ir'
import { LIMITS, type Reporter, type Span } from '@minac/source'
import type { ChildNode, Container, Document, Position } from 'postcss'
import Declaration from 'postcss/lib/declaration'
import Parser, { type Token, type Tokenizer } from 'postcss/lib/parser'
import tokenize from 'postcss/lib/tokenize'
import { lowerPlainRun, readPlainRun } from './plain-declarations'
import { readPlainRules } from './plain-rules'
import { skipTrivia } from './text'
import { reportUnclosed } from './unclosed'
import { findValueEnd } from './wcsc-declaration'

/** Thrown where the rest of the text cannot be read. */
class Halt {
  constructor(
    readonly construct?: string,
    readonly offset = 0,
  ) {}
}

const ENDS_AT_STRING = /^@(?:import|charset)$/i
const ENDS_PRELUDE = new Set([';', '{', '}', 'at-word'])
const PROPERTY_AND_COLON = /[\w\s.-]+:/y

const haltAtUnclosed = (message: string, offset: number): Halt => new Halt(message.replace('Unclosed ', ''), offset)
const isTrivia = (token: Token): boolean => token[0] === 'space' || token[0] === 'comment'
const characterAt = (start: number): Span => ({ start, end: start + 1 })

export class SheetParser extends Parser {
  /** Held back, since a second reading may replace the first. */
  readonly faults: ((reporter: Reporter) => void)[] = []
  /** Whether a block, bracket or string is left open, or the text is too deep to read. */
  isBroken = false
  hasNestedRules = false
  /** The offset of each `}` that closes nothing. */
  readonly strayBraces = new Set<number>()
  #hiddenComments: number
  readonly #hiddenFrom: number

  constructor(
    input: { css: string },
    /** Ends each value where wcsc does, whatever brackets are open in it. */
    protected readonly ignoresBrackets = false,
  ) {
    super(input)
    // To wcsc, a comment cannot start in a value. One that is never closed is hidden, in case it stands in one.
    const tail = ignoresBrackets ? input.css.lastIndexOf('*/') + 1 : input.css.length
    const pieces = input.css.slice(tail).split('/*')
    this.#hiddenComments = pieces.length - 1
    this.#hiddenFrom = tail
    this.tokenizer = tokenize({
      css: pieces.length > 1 ? input.css.slice(0, tail) + pieces.join('/_') : input.css,
      error: haltAtUnclosed,
    })
  }

  override parse(): void {
    try {
      super.parse()
      if (this.#hiddenComments > 0) this.isBroken = true
    } catch (halt) {
      if (!(halt instanceof Halt)) throw halt
      const { last } = this.current
      if (halt.construct === 'comment') this.#unclosedComment(halt.offset)
      else if (halt.construct) this.#unclosed(halt.construct, halt.offset)
      // PostCSS adds an at-rule to the tree before it has read its prelude.
      if (last?.type === 'atrule' && last.params === undefined) last.remove()
    }
  }

  override init(node: ChildNode, offset: number): void {
    let depth = 0
    for (let block: Container | Document = this.current; block.parent; block = block.parent) depth++
    if (depth > LIMITS.styleNesting) {
      const details = { construct: 'style sheet', limit: LIMITS.styleNesting }
      this.faults.push((reporter) => reporter.report('nested-too-deeply', characterAt(offset), details))
      this.isBroken = true
      throw new Halt()
    }
    if (node.type === 'rule' && this.current.type === 'rule') this.hasNestedRules = true
    super.init(node, offset)
  }

  override atrule(token: Token): void {
    if (ENDS_AT_STRING.test(token[1])) this.#supplySemicolon()
    super.atrule(token)
  }

  override other(token: Token): void {
    if (!this.ignoresBrackets || !this.#readLooseDeclaration(token)) super.other(token)
  }

  override decl(tokens: Token[], isCustomProperty: boolean): void {
    const afterName = tokens.find((token, index) => index > 0 && !isTrivia(token))
    if (tokens[0]![0] === 'word' && afterName?.[0] === ':') super.decl(tokens, isCustomProperty)
    else this.addVerbatim(tokens)
  }

  override unknownWord(tokens: Token[]): void {
    this.addVerbatim(tokens)
  }

  override freeSemicolon(token: Token): void {
    this.faults.push((reporter) => reporter.report('css-stray-semicolon', characterAt(token[2]!)))
    super.freeSemicolon(token)
  }

  override unexpectedClose(token: Token): void {
    this.strayBraces.add(token[2]!)
  }

  override unclosedBlock(): void {
    this.#unclosed('block', this.current.source!.start!.offset)
  }

  override unclosedBracket(token: Token): void {
    throw new Halt('bracket', token[2])
  }

  // Lowering reports these two.
  override checkMissedSemicolon(): void {}
  override unnamedAtrule(): void {}

  /** Adds a declaration whose `prop`, `raws.between` and `value` are the source text, untouched. */
  protected addVerbatim(tokens: Token[]): void {
    const start = tokens[0]![2]!
    let colon = -1
    let end = start
    for (const token of tokens) {
      if (colon < 0 && token[0] === ':') colon = end
      end += token[1].length
    }
    this.#addDeclaration(start, colon, tokens.at(-1)![0] === ';' ? end - 1 : end)
  }

  #addDeclaration(start: number, colon: number, end: number): void {
    const { css } = this.input
    const node = new Declaration()
    this.init(node, start)
    node.prop = css.slice(start, colon < 0 ? end : colon).trimEnd()
    node.raws.between = colon < 0 ? '' : css.slice(start + node.prop.length, colon + 1)
    node.value = colon < 0 ? '' : css.slice(colon + 1, end)
    node.source!.end = this.getPosition(colon < 0 ? start + node.prop.length : end)
  }

  #readLooseDeclaration(first: Token): boolean {
    const { css } = this.input
    const start = first[2]!
    PROPERTY_AND_COLON.lastIndex = start
    if (this.current.type !== 'rule' || !PROPERTY_AND_COLON.test(css)) return false
    const colon = PROPERTY_AND_COLON.lastIndex - 1
    const end = findValueEnd(css, colon + 1, css.length)
    if (end < 0) throw new Halt('bracket', start)
    const next = css[end] === ';' ? end + 1 : end
    let hasOpenBrace = false
    while (this.tokenizer.position() < next) {
      const [type] = this.tokenizer.nextToken({ ignoreUnclosed: true })!
      hasOpenBrace ||= type === '{'
    }
    if (this.tokenizer.position() > next) throw new Halt('bracket', start)
    const value = css.slice(colon, end)
    const comments = css.slice(Math.max(colon, this.#hiddenFrom), end).split('/*').length - 1
    this.#hiddenComments -= comments
    const hasOpenParen = value.split(/[([]/).length > value.split(/[)\]]/).length
    if (hasOpenBrace || hasOpenParen || comments > 0) {
      this.faults.push((reporter) => reporter.report('css-unbalanced-value', { start, end }))
    }
    this.#addDeclaration(start, colon, end)
    return true
  }

  /** wcsc ends `@import "a"` at its string, where PostCSS would read on into the next rule. */
  #supplySemicolon(): void {
    const ahead: Token[] = []
    let token: Token | undefined
    do {
      token = this.tokenizer.nextToken()
      if (token) ahead.push(token)
    } while (token && !ENDS_PRELUDE.has(token[0]))
    const index = ahead.findIndex((other) => !isTrivia(other))
    if (ahead[index]?.[0] === 'string' && (token?.[0] === '{' || token?.[0] === 'at-word')) {
      ahead.splice(index + 1, 0, [';', '', ahead[index][3]])
    }
    for (const other of ahead.reverse()) this.tokenizer.back(other)
  }

  #unclosedComment(start: number): void {
    const lastEnd = this.root.last?.source?.end?.offset ?? 0
    const isBetweenRules = this.current === this.root && skipTrivia(this.input.css, lastEnd) === start
    if (isBetweenRules)
      this.faults.push((reporter) => reporter.report('css-unclosed-comment', { start, end: start + 2 }))
    else this.#unclosed('comment', start)
  }

  #unclosed(construct: string, start: number): void {
    this.faults.push((reporter) => reportUnclosed(construct, start, reporter))
    this.isBroken = true
  }
}

/** Skips the work that lowering does not need: lines and columns, and taking declarations apart. */
export class OffsetParser extends SheetParser {
  override getPosition(offset: number): Position {
    return { offset, line: 0, column: 0 }
  }

  override decl(tokens: Token[]): void {
    this.addVerbatim(tokens)
  }
}

/** PostCSS's tokenizer cannot skip text, so this one starts it anew on the rest, and corrects the offsets. */
class TokenizerFrom implements Tokenizer {
  readonly #rest: Tokenizer
  readonly #returned: Token[] = []

  constructor(
    css: string,
    private readonly base: number,
  ) {
    this.#rest = tokenize({ css: css.slice(base), error: (message, offset) => haltAtUnclosed(message, base + offset) })
  }

  nextToken(options?: { ignoreUnclosed: boolean }): Token | undefined {
    if (this.#returned.length > 0) return this.#returned.pop()
    const token = this.#rest.nextToken(options)
    if (token?.[2] !== undefined) token[2] += this.base
    if (token?.[3] !== undefined) token[3] += this.base
    return token
  }

  back(token: Token): void {
    this.#returned.push(token)
  }

  position(): number {
    return this.base + this.#rest.position()
  }

  endOfFile(): boolean {
    return this.#returned.length === 0 && this.#rest.endOfFile()
  }
}

/** Text that was lowered as it was read. It stands in the tree for one or more nodes. */
export class Lowered extends Declaration {
  declare lowered: StyleNode[]
}

/** Makes no tokens of plain declarations and plain rules. PostCSS reads all else, and whatever is around them. */
export class ShortPathParser extends OffsetParser {
  override other(token: Token): void {
    const start = token[2]!
    const lowered = this.ignoresBrackets ? [] : this.#readPlain(start)
    if (lowered.length === 0) return super.other(token)
    const { end } = lowered.at(-1)!
    const node = new Lowered()
    node.lowered = lowered
    this.init(node, start)
    node.source!.end = this.getPosition(end)
    this.tokenizer = new TokenizerFrom(this.input.css, end)
  }

  #readPlain(start: number): StyleNode[] {
    const { current, root, input } = this
    if (current.type === 'rule') {
      const run = readPlainRun(input.css, start)
      return run === '' ? [] : [lowerPlainRun(run, start)]
    }
    const holdsRules = current.type === 'root' || (current.name === 'media' && current.parent === root)
    return holdsRules ? readPlainRules(input.css, start) : []
  }
}
