// The flags that commands share: chiefly which diagnostics a person is shown, and in what order.
// Formats for machines always hold them all.
import type { Diagnostic } from '@minac/source'
import { Option } from 'commander'

const WARNINGS_PER_RULE = 3

export interface Verbosity {
  quiet?: boolean
  allWarnings?: boolean
}

export function formatOption(formats = ['pretty', 'json']): Option {
  return new Option('--format <format>', 'how to report').choices(formats).default('pretty')
}

export function modeOption(byDefault = 'production'): Option {
  return new Option('--mode <name>', `which .env files and config to use (default: ${byDefault})`)
}

export function quietOption(): Option {
  return new Option('--quiet', 'in the pretty format, leave out warnings').conflicts('allWarnings')
}

export function allWarningsOption(): Option {
  return new Option('--all-warnings', `show every warning, not only the first ${WARNINGS_PER_RULE} of each rule`)
}

/** Those that are counted, whether or not each is shown. */
export function selectReported(diagnostics: Diagnostic[], { quiet }: Verbosity): Diagnostic[] {
  return quiet ? diagnostics.filter(({ severity }) => severity === 'error') : diagnostics
}

/** Errors come last, where a terminal leaves them in sight, and are never folded. */
export function selectShown(diagnostics: Diagnostic[], { allWarnings }: Verbosity): Diagnostic[] {
  const seen = new Map<string, number>()
  const warnings = diagnostics.filter(({ severity, code }) => {
    if (severity === 'error') return false
    const count = (seen.get(code) ?? 0) + 1
    seen.set(code, count)
    return allWarnings || count <= WARNINGS_PER_RULE
  })
  return [...warnings, ...diagnostics.filter(({ severity }) => severity === 'error')]
}
