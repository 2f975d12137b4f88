import type { Attribute, Dialect, Expression, Value } from '@minac/ir'
import type { Reporter } from '@minac/source'
import { endOfPlainOperand, Grammar, type IOrAlt, type Token } from '@minac/syntax'
import { BindingParser } from '../binding/parser'
import { readPlainOperand } from '../binding/plain-operand'
import type { ScannedBinding } from '../binding/scan'
import { reportGlassEaselRefusals } from '../glass-easel-refusals'
import type { WxmlDocument, WxmlElement } from '../syntax-tree'
import type { ScannedValue } from './scan-value'
import { MarkupScanner } from './scanner'
import { MarkupTokens as T } from './tokens'
import { TreeBuilder } from './tree-builder'

function holdsData(tag: string, attribute: string): boolean {
  return attribute === 'wx:scope-data' || (tag === 'template' && attribute === 'data')
}

/** Reads a flat run of tags and text, which `TreeBuilder` nests. Every sequence that the scanner gives is taken. */
export class MarkupParser extends Grammar {
  /** Built for the first binding that is more than a path. */
  private bindings?: BindingParser
  private tree!: TreeBuilder

  constructor(validate = false) {
    super(T, validate)
    this.performSelfAnalysis()
  }

  /** White space between tags renders nothing, so only a caller that wants the tree itself `keepsBlanks`. */
  parse(reporter: Reporter, dialect: Dialect, keepsBlanks: boolean): WxmlDocument {
    const end = reporter.source.text.length
    const scanner = new MarkupScanner(reporter, dialect, { keepsBlanks, joinsAttributes: this.usesShortPaths })
    const children = this.run(scanner.scan(), reporter, dialect, () => {
      this.tree = new TreeBuilder(reporter, scanner.brokenTags)
      this.document()
      return this.tree.finish(end, scanner.truncated)
    })
    return { kind: 'document', children: children ?? [], start: 0, end }
  }

  private readonly document = this.RULE('document', (): void => this.MANY(() => this.OR(this.items)))

  private readonly items: IOrAlt<void>[] = [
    { ALT: () => this.addLeaf('text', this.take(T.Text)) },
    { ALT: () => this.SUBRULE(this.startTag) },
    {
      ALT: () => {
        const token = this.take(T.EndTag)
        this.ACTION(() => this.tree.closeElement(token.image, token))
      },
    },
    { ALT: () => this.addLeaf('comment', this.take(T.Comment)) },
    { ALT: () => this.addLeaf('script', this.take(T.Script)) },
  ]

  private readonly startTag = this.RULE('startTag', (): void => {
    const { image: tag, start } = this.take(T.TagStart)
    const attributes: Attribute[] = []
    this.takeJoinedAttributes(tag, attributes)
    if (!this.lacks(T.AttributeName)) {
      this.MANY(() => {
        const attribute = this.SUBRULE(this.attribute, { ARGS: [tag] })
        if (attribute) attributes.push(attribute)
        this.takeJoinedAttributes(tag, attributes)
      })
    }
    const isEmpty = this.OPTION(() => this.OR(this.tagEnds))?.tokenType === T.EmptyTagEnd
    const element: WxmlElement = { kind: 'element', tag, attributes, children: [], start, end: this.reached }
    this.ACTION(() => (isEmpty ? this.tree.add(element) : this.tree.openElement(element)))
  })

  private readonly tagEnds: IOrAlt<Token>[] = [
    { ALT: () => this.take(T.TagEnd) },
    { ALT: () => this.take(T.EmptyTagEnd) },
  ]

  private readonly attribute = this.RULE('attribute', (tag: string): Attribute | undefined => {
    const token = this.take(T.AttributeName)
    const { image: name, start } = token
    let value: Value | undefined
    const equals = this.OPTION(() => {
      const sign = this.take(T.Equals)
      const written = this.OPTION1(() => this.take(T.AttributeValue))
      value = this.ACTION(() => written && this.parseValue(written, holdsData(tag, name)))
      return sign
    })
    if (value || !equals) return { name, value, start, end: this.reached }
    this.report('attribute-without-value', { start, end: this.reached }, { name })
    return undefined
  })

  private addLeaf(kind: 'text' | 'comment' | 'script', token: Token): void {
    if (this.RECORDING_PHASE) return
    const { image: text, start, end } = token
    this.tree.add(kind === 'text' ? { kind, value: this.parseValue(token), start, end } : { kind, text, start, end })
  }

  private takeJoinedAttributes(tag: string, attributes: Attribute[]): void {
    for (let token = this.peek(); token.tokenType === T.JoinedAttribute; token = this.peek()) {
      const { image: name, start, end } = token
      attributes.push({ name, value: this.parseValue(token, holdsData(tag, name)), start, end })
      this.position++
    }
  }

  private parseBinding(binding: ScannedBinding, asData: boolean): Expression {
    const { dialect, reporter } = this
    const { tokens } = binding
    if (dialect !== 'classic') reportGlassEaselRefusals(tokens, reporter)
    if (this.usesShortPaths && !asData && endOfPlainOperand(tokens, 0) === tokens.length) {
      return readPlainOperand(tokens, 0, tokens.length, dialect)
    }
    this.bindings ??= new BindingParser()
    this.bindings.usesShortPaths = this.usesShortPaths
    return this.bindings.parse(binding, asData, dialect, reporter)
  }

  private parseValue(token: Token, asData = false): Value {
    const { parts, escaped, start, end } = token.payload as ScannedValue
    const parsed = parts.map((part) => (typeof part === 'string' ? part : this.parseBinding(part, asData)))
    return escaped === undefined ? { parts: parsed, start, end } : { parts: parsed, escaped, start, end }
  }
}
