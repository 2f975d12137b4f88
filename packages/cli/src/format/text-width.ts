import { eastAsianWidth } from 'get-east-asian-width'

/** Columns on a terminal. Exact for letters and Chinese; a sequence of joined emoji counts as its parts. */
export function widthOf(text: string): number {
  if (/^[ -~\u2026]*$/.test(text)) return text.length
  return [...text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '')].reduce(
    (sum, character) => sum + eastAsianWidth(character.codePointAt(0)!),
    0,
  )
}
