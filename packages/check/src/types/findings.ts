// A shared template is checked once for each of its users. What is reported is decided when all have been heard.
import { didYouMean, type Advice, type Span } from '@minac/source'
import { adviceFor, type LintedFile } from '../context'
import { findTypo } from './typos'
import type { Absence } from './instance'

export type TemplateFile = LintedFile<'wxml'>

/** One place where a template names something. */
export interface Use {
  file: TemplateFile
  /** A span that holds the word. */
  span: Span
  word: string
}

export interface Complaint extends Absence {
  /** `span` covers just the word, so that a suggestion can take its place. */
  report(span: Span, advice: Advice): void
  /** The advice where no known name is near. */
  otherwise: string
  /** How a known name is written at this place. */
  spell?(name: string): string
  /** What is compared with the known names, if that is not the word itself. */
  name?: string
}

interface Verdict extends Use {
  /** Some user supplies it. */
  isFound: boolean
  complaints: Complaint[]
}

/** A search for a near name looks at every known one, so it is made for only so many faults of a file. */
const MOST_SEARCHES = 300

function spanOfWord({ file, span, word }: Use): Span {
  const offset = file.reporter.source.text.slice(span.start, span.end).indexOf(word)
  return offset < 0 ? span : { start: span.start + offset, end: span.start + offset + word.length }
}

/** A wider guess is made only where the word is sure to be wrong. */
function adviceOn({ file, word }: Use, known: Set<string>, complaint: Complaint, isSure: boolean): Advice | undefined {
  const { name = word, spell = (other: string) => other } = complaint
  const typo = findTypo(name, known)
  if (typo !== undefined) return didYouMean(spell(typo), word)
  const others = isSure ? [...known].map(spell).filter((other) => other !== word) : []
  return adviceFor(file.reporter, word, others, '') || undefined
}

export class Findings {
  private readonly verdicts = new Map<TemplateFile, Map<string, Verdict>>()

  accept(use: Use): void {
    this.verdictOn(use).isFound = true
  }

  /** `complain` is not called once another user has supplied the name. */
  reject(use: Use, complain: () => Complaint): void {
    const verdict = this.verdictOn(use)
    if (!verdict.isFound) verdict.complaints.push(complain())
  }

  report(): void {
    for (const verdicts of this.verdicts.values()) {
      const missing = [...verdicts.values()].filter(({ isFound }) => !isFound)
      const counts = new Map<string, number>()
      for (const { word } of missing) counts.set(word, (counts.get(word) ?? 0) + 1)
      let searches = 0
      for (const verdict of missing) {
        const { word, complaints } = verdict
        const isSure = complaints.every((complaint) => complaint.isSure)
        // Nobody makes the same typo twice, so a word that is repeated is probably meant.
        if (!isSure && counts.get(word)! > 1) continue
        const known = new Set(searches < MOST_SEARCHES ? complaints.flatMap((complaint) => [...complaint.known()]) : [])
        if (known.size > 0) searches++
        const advice = adviceOn(verdict, known, complaints[0]!, isSure)
        if (advice || isSure) complaints[0]!.report(spanOfWord(verdict), advice ?? complaints[0]!.otherwise)
      }
    }
  }

  private verdictOn(use: Use): Verdict {
    if (!this.verdicts.has(use.file)) this.verdicts.set(use.file, new Map())
    const verdicts = this.verdicts.get(use.file)!
    const key = `${use.span.start} ${use.span.end} ${use.word}`
    if (!verdicts.has(key)) verdicts.set(key, { ...use, isFound: false, complaints: [] })
    return verdicts.get(key)!
  }
}
