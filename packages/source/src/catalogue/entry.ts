/**
 * How much a fault weighs.
 * - `error`: minac cannot compile it, or the app would fail as it loads.
 * - `refused`: minac compiles it, but WeChat's compilers would not. A warning in `build`, an error in `check`.
 * - `warning`: it compiles everywhere, but is unlikely to do what was meant.
 */
export type Level = 'error' | 'refused' | 'warning'

/** `message` and `hint` may hold `%name%` placeholders, which the reporter's types then demand. */
export interface Entry {
  level: Level
  /** Set on an error that fails only when the app runs: the upload tools let it through, so a user may too. */
  isAdjustable?: true
  message: string
  /** What to write instead. */
  hint: string
  /** The text that takes the place of the fault, where that is always a fix. */
  fix?: string
}

export type Entries = Record<string, Entry>

/** A message or hint outside any one case: each placeholder becomes its name in capitals. */
export function withBlanks(text: string): string {
  return text.replace(/%(\w+)%/g, (_, name: string) => name.toUpperCase())
}
