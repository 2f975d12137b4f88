import type { Advice, Mend, MendingAdvice } from './fixes'

/** The number of edits between two words, where a swap of neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    rows.push(row)
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1]![j]! + 1, row[j - 1]! + 1, rows[i - 1]![j - 1]! + Number(a[i - 1] !== b[j - 1]))
      if (i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j]!, rows[i - 2]![j - 2]! + 1)
    }
  }
  return rows[a.length]![b.length]!
}

function editsAllowedIn(word: string): number {
  return word.length > 5 ? 2 : 1
}

/**
 * An edit or two turn a short word into many others: `a` into `ad`, and `cu-custom` into `ad-custom`. So what two names
 * share between their hyphens earns no edits, and a word of three letters is a typo only for the same letters.
 */
function isWildGuess(word: string, candidate: string): boolean {
  const restOf = (name: string, other: string): string =>
    name
      .split('-')
      .filter((part) => !other.split('-').includes(part))
      .join('-')
  const lettersOf = (text: string): string => [...text].sort().join('')
  const [written, meant] = [restOf(word, candidate), restOf(candidate, word)]
  if (distance(written, meant) > editsAllowedIn(written)) return true
  return Math.max(written.length, meant.length) <= 3 && lettersOf(written) !== lettersOf(meant)
}

/** The candidate that `word` is likely a typo for. */
export function nearestTo(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let bestDistance = word.length > 100 ? 0 : editsAllowedIn(word) + 1
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue
    const names = [word.toLowerCase(), candidate.toLowerCase()] as const
    const edits = distance(...names)
    if (edits >= bestDistance || isWildGuess(...names)) continue
    best = candidate
    bestDistance = edits
  }
  return best
}

export function didYouMean(meant: string, at: Mend['at']): MendingAdvice {
  return { text: `Did you mean \`${meant}\`?`, mends: [{ text: meant, at }] }
}

/** `at` is where the word is written, if that is not somewhere in the fault. */
export function suggest(word: string, candidates: Iterable<string>, otherwise: string, at: Mend['at'] = word): Advice {
  const meant = nearestTo(word, candidates)
  return meant === undefined ? otherwise : didYouMean(meant, at)
}
