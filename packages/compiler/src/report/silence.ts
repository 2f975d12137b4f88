// `minac-ignore NAME` in a comment silences a rule on the next line; `minac-ignore-file NAME`, in the whole file.
import {
  catalogue,
  createDiagnostic,
  isAdjustable,
  LIMITS,
  perObject,
  suggest,
  type Diagnostic,
  type SourceFile,
} from '@minac/source'

const COMMENT = /(<!--|\/\*|\/\/)\s*minac-ignore(-file)?((?:[ \t,]+[A-Za-z]\w*(?:-\w+)*)+)/g
const CLOSERS: Record<string, string> = { '<!--': '-->', '/*': '*/', '//': '\n' }
/** No comment can stand inside a start tag, so one before it covers all its lines. Comments may be stacked. */
const START_TAG_OR_CHARACTER = /(?:\s|<!--.*?-->|\/\*.*?\*\/|\/\/.*)*(?:<[\w:-]+(?:"[^"]*"|'[^']*'|[^<>"'])*|\S|$)/y

export interface Silence {
  codes: string[]
  file: string
  firstLine: number
  lastLine: number
}

export interface IgnoreComments {
  silences: Silence[]
  /** One for each name that is no rule's. */
  faults: Diagnostic[]
}

/** `after` is the offset at which the comment ends. */
function linesCovered(source: SourceFile, after: number): Pick<Silence, 'firstLine' | 'lastLine'> {
  START_TAG_OR_CHARACTER.lastIndex = after
  const covered = START_TAG_OR_CHARACTER.exec(source.text)?.[0] ?? ''
  const end = after + covered.length
  return { firstLine: source.placeAt(end - covered.trimStart().length).line, lastLine: source.placeAt(end).line }
}

/** A reason may follow the names. It starts at the first later word that has no hyphen. */
function checkNames(source: SourceFile, names: string, offset: number): Diagnostic[] {
  const faults: Diagnostic[] = []
  for (const [position, match] of [...names.matchAll(/[\w-]+/g)].entries()) {
    const [name] = match
    if (Object.hasOwn(catalogue, name)) continue
    if (position > 0 && !name.includes('-')) break
    const start = offset + match.index
    const advice = suggest(
      name,
      Object.keys(catalogue).filter(isAdjustable),
      'A rule’s name is in brackets after its message.',
    )
    faults.push(createDiagnostic(source, 'unknown-rule', { start, end: start + name.length }, { name, advice }))
    if (faults.length === LIMITS.diagnosticsPerFile) break
  }
  return faults
}

function readComments(source: SourceFile): IgnoreComments {
  const { text } = source
  const comments: IgnoreComments = { silences: [], faults: [] }
  if (!text.includes('minac-ignore')) return comments
  for (const match of text.matchAll(COMMENT)) {
    const [whole, opener = '', fileSuffix, names = ''] = match
    const namesEnd = match.index + whole.length
    const closer = CLOSERS[opener]!
    const closerStart = text.indexOf(closer, namesEnd)
    const after = closerStart < 0 ? text.length : closerStart + closer.length
    const lines = fileSuffix ? { firstLine: 1, lastLine: Infinity } : linesCovered(source, after)
    comments.silences.push({ codes: names.split(/[\s,]+/), file: source.placeAt(match.index).source.origin, ...lines })
    if (comments.faults.length < LIMITS.diagnosticsPerFile)
      comments.faults.push(...checkNames(source, names, namesEnd - names.length))
  }
  return comments
}

export const findIgnoreComments = perObject(readComments)
