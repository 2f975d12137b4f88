import {
  createDiagnostic,
  diagnosticAt,
  LIMITS,
  type Diagnostic,
  type Place,
  type Reporter,
  type SourceFile,
  type Span,
} from '@minac/source'
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser'
import { findTooDeep, placeInJson } from './json-places'

export type JsonObject = Record<string, unknown>

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export interface JsonFile {
  source: SourceFile
  /** Undefined where the file is empty or cannot be read. */
  value: unknown
  diagnostics: Diagnostic[]
  /** Why WeChat could not parse it, though minac can. That matters only for a config file, so it is kept apart. */
  refusal?: Diagnostic
}

function parseLeniently(reporter: Reporter): unknown {
  const errors: ParseError[] = []
  const value: unknown = parse(reporter.source.text, errors, { allowTrailingComma: true, allowEmptyContent: true })
  const [first] = errors
  if (!first) return value
  const problem = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&').toLowerCase() // prettier-ignore
  reporter.report('json-syntax', { start: first.offset, end: first.offset + first.length }, { problem })
  return undefined
}

const STRING_OR_LENIENCY = /"[^"\\]*(?:\\.[^"\\]*)*"|\/[/*]|,(?=\s*[\]}])/g

/** The first thing that strict JSON does not allow, in a text that is otherwise sound. */
function findLeniency(source: SourceFile): Diagnostic {
  const refusal = (what: string, start = 0, length = 0): Diagnostic =>
    createDiagnostic(source, 'refused-json', { start, end: start + length }, { what })
  if (source.oddEncoding) return refusal(source.oddEncoding === 'BOM' ? 'a byte-order mark' : 'the UTF-16 encoding')
  for (const { 0: token, index } of source.text.matchAll(STRING_OR_LENIENCY)) {
    if (token[0] !== '"') return refusal(token === ',' ? 'a trailing comma' : 'a comment', index, token.length)
  }
  return refusal(source.text.trim() === '' ? 'no content' : 'unusual white space')
}

/** Comments and trailing commas are accepted, as editors write them. */
export function parseJson(reporter: Reporter): JsonFile {
  const { source, diagnostics } = reporter
  const tooDeep = source.text.length > LIMITS.codeNesting ? findTooDeep(source.text) : undefined
  if (tooDeep !== undefined) {
    const span = { start: tooDeep, end: tooDeep + 1 }
    reporter.report('nested-too-deeply', span, { construct: 'JSON', limit: LIMITS.codeNesting })
    return { source, value: undefined, diagnostics }
  }
  try {
    const value: unknown = JSON.parse(source.text)
    return { source, value, diagnostics, refusal: source.oddEncoding && findLeniency(source) }
  } catch {
    const value = parseLeniently(reporter)
    return { source, value, diagnostics, refusal: reporter.errorCount === 0 ? findLeniency(source) : undefined }
  }
}

/** For each list of diagnostics, the messages that it holds, and how many of its items have been read. */
const knownMessages = new WeakMap<Diagnostic[], { messages: Set<string>; count: number }>()

function addOnce(diagnostics: Diagnostic[], found: Diagnostic): void {
  const keyOf = ({ file, message }: Diagnostic): string => `${file}\n${message}`
  const known = knownMessages.get(diagnostics) ?? { messages: new Set<string>(), count: 0 }
  knownMessages.set(diagnostics, known)
  for (const diagnostic of diagnostics.slice(known.count)) known.messages.add(keyOf(diagnostic))
  known.count = diagnostics.length
  if (!known.messages.has(keyOf(found))) diagnostics.push(found)
}

/** A value in a JSON file. Asking a method for the wrong type reports it at its place, and gives nothing. */
export class JsonNode {
  private constructor(
    readonly file: JsonFile,
    readonly value: unknown,
    private readonly path: (string | number)[],
    private readonly diagnostics: Diagnostic[],
    private readonly overlay?: JsonNode,
  ) {}

  /** The file's own faults, and all that are found through this node, go to `diagnostics`. */
  static of(file: JsonFile, diagnostics: Diagnostic[]): JsonNode {
    for (const diagnostic of file.diagnostics) diagnostics.push(diagnostic)
    const root = new JsonNode(file, file.value, [], diagnostics)
    root.object()
    return root
  }

  get source(): SourceFile {
    return this.file.source
  }

  get exists(): boolean {
    return this.value !== undefined
  }

  /** Such as `subpackages[0].root`. */
  get key(): string {
    const written = this.path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('')
    return written.slice(1) || this.source.origin
  }

  /** Positions are worked out only when one is needed. A missing value has its parent's. */
  get place(): Place & { key?: Span } {
    return placeInJson(this.source, this.path)
  }

  /** The value if it is a string. This, `elements` and `members` report nothing. */
  get text(): string | undefined {
    return typeof this.value === 'string' ? this.value : undefined
  }

  get elements(): JsonNode[] {
    return Array.isArray(this.value) ? this.items() : []
  }

  get members(): [string, JsonNode][] {
    return isJsonObject(this.value) ? this.entries() : []
  }

  /** This object, but `get` prefers the keys of `overlay`. */
  under(overlay: JsonNode): JsonNode {
    return new JsonNode(this.file, this.value, this.path, [], overlay)
  }

  /** This object with another value under `key`. What is not written in the file has the place of what is round it. */
  with(key: string, value: unknown): JsonNode {
    const fields = { ...(isJsonObject(this.value) ? this.value : {}), [key]: value }
    return new JsonNode(this.file, fields, this.path, this.diagnostics)
  }

  reportingTo(diagnostics: Diagnostic[]): JsonNode {
    return new JsonNode(this.file, this.value, this.path, diagnostics)
  }

  get(key: string): JsonNode {
    const preferred = this.overlay?.get(key)
    if (preferred?.exists) return preferred
    const fields = this.value
    return this.child(key, isJsonObject(fields) && Object.hasOwn(fields, key) ? fields[key] : undefined)
  }

  string(): string | undefined {
    return typeof this.value === 'string' ? this.value : this.mistyped('a string')
  }

  requiredString(): string | undefined {
    return this.exists ? this.string() : this.reject('given')
  }

  boolean(): boolean | undefined {
    return typeof this.value === 'boolean' ? this.value : this.mistyped('true or false')
  }

  object(): JsonObject | undefined {
    return isJsonObject(this.value) ? this.value : this.mistyped('an object')
  }

  items(): JsonNode[] {
    if (Array.isArray(this.value)) return this.value.map((item, index) => this.child(index, item))
    this.mistyped('an array')
    return []
  }

  entries(): [string, JsonNode][] {
    return Object.entries(this.object() ?? {}).map(([key, value]) => [key, this.child(key, value)])
  }

  /** WeChat passes over a string that is none of them, so that is only a warning. */
  choice<Choice extends string>(choices: readonly Choice[]): Choice | undefined {
    if (choices.includes(this.value as Choice)) return this.value as Choice
    const expected = `one of ${choices.join(', ')}`
    return this.text === undefined ? this.mistyped(expected) : this.reject(expected, 'doubtful-config')
  }

  /** Reports that the value must be `expected`, once, however many readers come across it. */
  reject(
    expected: string,
    code: 'invalid-config' | 'refused-config' | 'doubtful-config' = 'invalid-config',
  ): undefined {
    addOnce(this.diagnostics, diagnosticAt(this.place, code, { key: this.key, expected }))
    return undefined
  }

  private mistyped(expected: string): undefined {
    return this.exists ? this.reject(expected) : undefined
  }

  private child(step: string | number, value: unknown): JsonNode {
    return new JsonNode(this.file, value, [...this.path, step], this.diagnostics)
  }
}
