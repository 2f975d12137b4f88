import { helperTable, type HelperName } from '@minac/runtime/helper-table'
import { isIdentifier, type Span } from '@minac/source'

/** Generated code that comes from one source file. Plain data, so it can be cached. */
export interface Chunk {
  code: string
  /** Pairs of an offset in `code` and the offset in the source that it stands for. */
  marks: readonly number[]
  helpers: HelperName[]
}

// eslint-disable-next-line no-control-regex -- control characters are what has to be escaped
const NEEDS_ESCAPE = /[\0-\x1f"\\<\u2028\u2029\ud800-\udfff]/

/** A JavaScript string literal that is valid ES5, and safe inside a `<script>` element. */
export function stringLiteral(value: string): string {
  return NEEDS_ESCAPE.test(value) ? escapeForScript(JSON.stringify(value)) : `"${value}"`
}

function escapeForScript(json: string): string {
  if (!/[<\u2028\u2029]/.test(json)) return json
  return json.replace(
    /[\u2028\u2029]|<(?=\/script|!--)/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** Builds all generated code: it escapes literals, and tracks source positions and the helpers in use. */
export class Writer {
  #code = ''
  #indent = ''
  readonly #marks: number[] = []
  readonly #helpers = new Set<HelperName>()

  /** Marks cost time, so they are kept only for a source map. */
  constructor(
    readonly minify: boolean,
    readonly keepsMarks = false,
  ) {}

  /** Adds code as it is. Text from a source file goes through `string`, `key` or `property`. */
  write(code: string): this {
    this.#code += code
    return this
  }

  /** Maps what is written next to the start of `span`. */
  mark(span: Span): this {
    if (this.keepsMarks) this.#marks.push(this.#code.length, span.start)
    return this
  }

  /** Maps the last `length` characters that were written. */
  markLast(span: Span, length: number): void {
    if (this.keepsMarks) this.#marks.push(this.#code.length - length, span.start)
  }

  get length(): number {
    return this.#code.length
  }

  string(value: string): this {
    return this.write(stringLiteral(value))
  }

  /** Plain data. A literal would misread a key named `__proto__`, so data that may have one is parsed at run time. */
  json(value: unknown): this {
    const json = JSON.stringify(value)
    return this.write(json.includes('__proto__') ? `JSON.parse(${stringLiteral(json)})` : escapeForScript(json))
  }

  /** `name:` in an object literal. `__proto__` would set the prototype there, so callers deal with it first. */
  key(name: string): this {
    return this.write(`${isIdentifier(name) ? name : stringLiteral(name)}:`)
  }

  /** `.name`, or `["name"]` where that is needed. */
  property(name: string): this {
    return this.write(isIdentifier(name) ? `.${name}` : `[${stringLiteral(name)}]`)
  }

  /** The name of a runtime helper, which the linker then includes. */
  helper(name: HelperName): this {
    this.#helpers.add(name)
    return this.write(this.minify ? helperTable[name].alias : name)
  }

  /** `helper(`; the caller writes the arguments and the closing bracket. */
  call(name: HelperName): this {
    return this.helper(name).write('(')
  }

  list<Item>(items: readonly Item[], writeItem: (item: Item, index: number) => void, separator = ','): this {
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.write(separator)
      writeItem(items[index]!, index)
    }
    return this
  }

  /** A line break, in readable output only. */
  newline(): this {
    return this.minify ? this : this.write(`\n${this.#indent}`)
  }

  indent(): this {
    if (!this.minify) this.#indent += '  '
    return this
  }

  dedent(): this {
    if (!this.minify) this.#indent = this.#indent.slice(2)
    return this
  }

  /** A writer for code that must be worked out before what precedes it; `append` puts it in place. */
  fork(): Writer {
    const writer = new Writer(this.minify, this.keepsMarks)
    writer.#indent = this.#indent
    return writer
  }

  append({ code, marks, helpers }: Chunk): this {
    for (let i = 0; i < marks.length; i += 2) this.#marks.push(this.#code.length + marks[i]!, marks[i + 1]!)
    for (const name of helpers) this.#helpers.add(name)
    return this.write(code)
  }

  finish(): Chunk {
    // Reading a character makes V8 join the thousands of pieces now, so that the collector need not keep them.
    this.#code.charCodeAt(0)
    return {
      code: this.#code,
      marks: this.#marks,
      helpers: [...this.#helpers],
    }
  }
}
