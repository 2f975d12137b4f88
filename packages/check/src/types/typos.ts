// Where not every name is known, only a name that is almost a known one can be called a mistake.

/** What is left of two words without the start and the end that they share. */
function differenceOf(a: string, b: string): [string, string] {
  const shortest = Math.min(a.length, b.length)
  let start = 0
  while (start < shortest && a[start] === b[start]) start++
  let end = 0
  while (end < shortest - start && a.at(-1 - end) === b.at(-1 - end)) end++
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)]
}

/** Names often come in families: `item` and `items`, `tab1` and `tab2`, `value` and `_value`, `startX` and `startY`. */
function isTypo(word: string, known: string): boolean {
  if (Math.abs(word.length - known.length) > 1 || word === known) return false
  if (word.toLowerCase() === known.toLowerCase()) return true
  const [written, meant] = differenceOf(word, known)
  if (written.length === 2 && meant.length === 2) return written === meant[1]! + meant[0]! && !/\d\d/.test(written)
  if (written.length > 1 || meant.length > 1 || Math.max(word.length, known.length) < 4) return false
  if ((word === `${known}s` && !known.endsWith('s')) || known === `${word}s`) return false
  const letters = written + meant
  const areLetters = /^[A-Za-z]+$/.test(letters)
  const areTwoCapitals = /^[A-Z]{2}$/.test(letters)
  const isAxis = /^[XYZ]$/.test(letters)
  return areLetters && !areTwoCapitals && !isAxis
}

/** The known name that `word` is one wrong key away from. */
export function findTypo(word: string, known: Iterable<string>): string | undefined {
  for (const candidate of known) if (isTypo(word, candidate)) return candidate
  return undefined
}
