// Finds esbuild's helpers at the start of a minified script. Their names differ from file to file, so they are known
// by their shape, and the shapes are learnt from esbuild itself.
import type { InlineHelper, InlineHelpers } from '@minac/ir'
import type { Span } from '@minac/source'
import { runEsbuild } from './esbuild'

/** Needs each helper that is worth sharing. Its output has the helpers, and then an empty object for the exports. */
const SAMPLE = `
  import a from 'a'
  export * from 'b'
  export const { [a]: b, ...c } = { ...a, d: a ** a }
  export async function* e() { for await (const f of a) yield* await f }
  export async function g() { await a }
  export class H { i = 1; #j = 1; #k() {} l() { this.#j = this.#j++; this.#k(); return #j in this } }
  @a export class M { n(@a o) {} }`

/** The shared name of each helper, by its code. */
type HelperNames = ReadonlyMap<string, string>

const TOKEN = /"[^"\\]*"|\.\.\.|\.[\w$]+|\b[gs]et [\w$]+|[\w$]+|[^]/y
const MINIFIED_NAME = /^(?!(?:do|if|in|of)$)[A-Za-z_$][\w$]?$/
const DECLARED_NAME = /(?:var |,)([\w$]+)=/y
const DIRECTIVES = /^(?:\/\/.*\n|(["'])use strict\1;\n?)*/

/** No helper is longer, so a user's long declaration is not read to its end. */
const MOST_LENGTH = 1000

/** The value that starts at `start`, with its own variables named in order, and other helpers by their shared names. */
function readValue(code: string, start: number, known: Map<string, string>): { text: string; end: number } | undefined {
  const locals = new Map<string, string>()
  let text = ''
  let depth = 0
  for (let end = start; end < Math.min(start + MOST_LENGTH, code.length); end = TOKEN.lastIndex) {
    TOKEN.lastIndex = end
    const token = TOKEN.exec(code)![0]
    if (depth === 0 && (token === ',' || token === ';')) return { text, end }
    if ('([{'.includes(token)) depth++
    else if (')]}'.includes(token)) depth--
    const isLocal = !known.has(token) && MINIFIED_NAME.test(token)
    if (isLocal && !locals.has(token)) locals.set(token, String.fromCharCode('a'.charCodeAt(0) + locals.size))
    text += known.get(token) ?? locals.get(token) ?? token
  }
  return undefined
}

/** Reads whole `var` statements, for as long as `nameOf` knows each value. */
function readHelpers(code: string, nameOf: (value: string) => string | undefined): InlineHelpers | undefined {
  const { length: start } = DIRECTIVES.exec(code)![0]
  const known = new Map<string, string>()
  const list: InlineHelper[] = []
  let found: InlineHelpers | undefined
  for (let offset = start; ;) {
    DECLARED_NAME.lastIndex = offset
    const local = DECLARED_NAME.exec(code)?.[1]
    if (local === undefined) return found
    const span: Span = { start: DECLARED_NAME.lastIndex - 1 - local.length, end: DECLARED_NAME.lastIndex - 1 }
    const value = readValue(code, span.end + 1, known)
    const name = value && nameOf(value.text)
    if (!value || name === undefined) return found
    known.set(local, name)
    list.push({ name, code: value.text, ...span })
    offset = value.end
    if (code[offset] !== ';') continue
    offset++
    // A last `var has = Object.prototype.hasOwnProperty` is the user's own.
    if (value.text.includes('=>')) found = { start, end: offset, list: [...list] }
  }
}

async function learn(target: string): Promise<HelperNames> {
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: true } }
  const { code } = await runEsbuild(SAMPLE, { loader: 'ts', format: 'cjs', minify: true, target, tsconfigRaw })
  const names = new Map<string, string>()
  readHelpers(code, (value) => {
    if (value !== '{}' && !names.has(value)) names.set(value, `$${names.size}`)
    return names.get(value)
  })
  return names
}

const learnt = new Map<string, Promise<HelperNames>>()

export async function findHelpers(code: string, target: string): Promise<InlineHelpers | undefined> {
  if (!code.startsWith('var ', DIRECTIVES.exec(code)![0].length)) return undefined
  if (!learnt.has(target)) {
    const learning = learn(target)
    learnt.set(target, learning)
    // A failure is not kept, since the next build may find esbuild running again.
    learning.catch(() => learnt.delete(target))
  }
  const names = await learnt.get(target)!
  return readHelpers(code, (value) => names.get(value))
}
