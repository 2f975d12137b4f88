// Formatted text is used only if it is read back as the same program.
import type { Diagnostic } from '@minac/source'
import { read, type Original } from './reading'

/** Gives undefined where it cannot format the text. */
type Attempt = () => string | undefined | Promise<string | undefined>

/** `#if` and its kin work only in a comment that fills a line. */
const CONDITION_LINE = /^(?=[ \t]*(?:<!--[ \t]*#[a-z].*-->|\/\*[ \t]*#[a-z].*\*\/|\/\/[ \t]*#[a-z].*)[ \t]*$)/m
const IS_DIRECTIVE = /^\W*#(?:if|elif|else|endif|define)\b/

/** The IR holds no comments. To count the letters shows that none is lost, and that no code has crossed an `#if`. */
function lettersByBranch(text: string): string {
  const counts = [0]
  for (const piece of text.split(CONDITION_LINE)) {
    if (IS_DIRECTIVE.test(piece)) counts.push(0)
    counts[counts.length - 1]! += piece.replace(/\P{L}+/gu, '').length
  }
  return counts.join()
}

function findNewFault(before: Diagnostic[], after: Diagnostic[]): Diagnostic | undefined {
  const count = (diagnostics: Diagnostic[], code: string): number =>
    diagnostics.filter((diagnostic) => diagnostic.code === code).length
  return after.find(({ code }) => count(after, code) > count(before, code))
}

/** Says how `formatted` differs from the original, if it does. */
function findChange({ language, text, readings }: Original, formatted: string): string | undefined {
  if (formatted === text) return undefined
  if (lettersByBranch(formatted) !== lettersByBranch(text)) return 'it would lose text, or move it across an `#if`'
  for (const before of readings) {
    const after = read(language, formatted, before.dialect)
    const fault = findNewFault(before.diagnostics, after.diagnostics)
    if (fault) return `it would cause \`${fault.code}\``
    if (after.meaning !== before.meaning) return `its meaning in the ${before.dialect} dialect would change`
  }
  return undefined
}

/** The result of the first attempt that is safe. With `PRETTIER_DEBUG`, as for Prettier's own parts, to find none is an error. */
export async function formatSafely(original: Original, attempts: Attempt[]): Promise<string | undefined> {
  let reason: string | undefined
  for (const attempt of attempts) {
    const formatted = await attempt()
    reason = formatted === undefined ? 'Prettier cannot print it' : findChange(original, formatted)
    if (reason === undefined) return formatted
  }
  if (process.env.PRETTIER_DEBUG)
    throw new Error(`This ${original.language.toUpperCase()} is kept as it is: ${reason}.`)
  return undefined
}
