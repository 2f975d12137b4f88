import type { Diagnostic } from '@minac/source'
import { SEVERITY_COLORS, type Colors } from '../colors'
import { counted } from './words'

interface RuleCount extends Pick<Diagnostic, 'code' | 'severity'> {
  total: number
  shown: number
}

/** Warnings before errors, as in the report above them; of each, the most frequent first. */
function countByRule(diagnostics: Diagnostic[], shown: Set<Diagnostic>): RuleCount[] {
  const counts = new Map<string, RuleCount>()
  for (const diagnostic of diagnostics) {
    const { code, severity } = diagnostic
    const key = `${severity} ${code}`
    const count = counts.get(key) ?? { code, severity, total: 0, shown: 0 }
    count.total++
    if (shown.has(diagnostic)) count.shown++
    counts.set(key, count)
  }
  const rank = ({ severity }: RuleCount): number => (severity === 'error' ? 1 : 0)
  return [...counts.values()].sort((a, b) => rank(a) - rank(b) || b.total - a.total)
}

export function formatRuleCounts(diagnostics: Diagnostic[], shown: Diagnostic[], colors: Colors): string {
  const rows = countByRule(diagnostics, new Set(shown)).map((count) => {
    const label = colors[SEVERITY_COLORS[count.severity]](count.severity.padEnd('warning'.length))
    const note = count.shown < count.total ? colors.dim(` (${count.shown} shown)`) : ''
    return `${String(count.total).padStart(6)}  ${label}  ${count.code}${note}\n`
  })
  const folded = diagnostics.length - shown.length
  const advice = folded > 0 ? `Add --all-warnings to see ${counted(folded, 'more warning')}.\n` : ''
  return `${rows.join('')}\n${advice}`
}
