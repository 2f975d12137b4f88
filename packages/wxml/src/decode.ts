// How each dialect reads escapes.
import type { Dialect } from '@minac/ir'
import { decodeClassicEscapes } from '@minac/syntax'
import type * as Entities from 'entities/decode'

const CONTROL_LETTERS: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' }

function decodeJavaScriptEscapes(text: string): string {
  return text.replace(
    /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|([^]))/g,
    (_, byte?: string, unit?: string, other = '') => {
      const digits = byte ?? unit
      return digits
        ? String.fromCharCode(parseInt(digits, 16))
        : (CONTROL_LETTERS[other as string] ?? (other as string))
    },
  )
}

function decodeEntities(text: string): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- its table takes long to load, and few builds need it
  return (require('entities/decode') as typeof Entities).decodeHTMLStrict(text)
}

/** The inside of a string literal in a binding. */
export function decodeString(text: string, dialect: Dialect): string {
  if (!text.includes('\\')) return text
  return dialect === 'classic' ? decodeClassicEscapes(text) : decodeJavaScriptEscapes(text)
}

/** Text outside bindings, in an element or an attribute. */
export function decodeText(text: string, dialect: Dialect): string {
  if (dialect !== 'classic') return text.includes('&') ? decodeEntities(text) : text
  const withLineFeeds = text.includes('\r') ? text.replaceAll('\r\n', '\n') : text
  return withLineFeeds.includes('\\') ? decodeClassicEscapes(withLineFeeds) : withLineFeeds
}

/** Whether source text would be read as something else than it is. */
export function hasEscapes(text: string, dialect: Dialect): boolean {
  return (dialect === 'classic' ? /\\|\r\r/ : /\\|&[#\w]+;/).test(text)
}

/**
 * wcc takes one layer of backslashes off an attribute's value before it looks for bindings.
 * `offsets` gives, for each unit of the result and for its end, the offset in `text` that it came from.
 */
export function unescapeAttribute(text: string): { text: string; offsets: number[] } {
  let result = ''
  const offsets: number[] = []
  for (let i = 0; i < text.length; i++) {
    offsets.push(i)
    const escaped = text[i] === '\\' && i + 1 < text.length
    const character = text[escaped ? ++i : i]!
    result += escaped && 'nrt'.includes(character) ? CONTROL_LETTERS[character] : character
  }
  offsets.push(text.length)
  return { text: result, offsets }
}
