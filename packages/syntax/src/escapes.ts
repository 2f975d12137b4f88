const DECODED: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"', "'": "'" }

/** wcc decodes only a few escapes, in text and in strings alike: `\d` and `\u4e2d` stay as they were written. */
export function decodeClassicEscapes(text: string): string {
  return text.replace(/\\([nrt\\"'])/g, (_, letter: string) => DECODED[letter]!)
}

/**
 * In the pattern of `getRegExp`, `\d` is a digit and `\\d` a backslash and a letter, as in a regex literal.
 * Only before `n`, `r` and `t` does wcc read `\\` as one backslash.
 */
export function decodePatternEscapes(text: string): string {
  return text.replace(/\\\\(?![nrt])|\\([nrt\\"'])/g, (pair, letter?: string) => (letter ? DECODED[letter]! : pair))
}
