// Faults that show only when files are put together.
import type { Reference, ViewSummary } from '@minac/ir'
import {
  createDiagnostic,
  extensionOf,
  leavesRoot,
  withoutExtension,
  type Advice,
  type Diagnostic,
  type SourceFile,
} from '@minac/source'
import { normalizePath } from '../files/paths'
import { spellingsIn } from './letter-case'

/** Finds the real name of a file whose path differs from `path` in letter case alone. */
type CaseBlindFinder = (path: string) => string | undefined

/** `written` with the names that it shares with `real`, from the last one back, spelt as they are there. */
function respell(written: string, real: string): string {
  const [names, realNames] = [written.split(/[/\\]+/), real.split('/')]
  const leavesOutExtension = !/\.\w+$/.test(written)
  if (leavesOutExtension && real.endsWith('.wxs')) names.push(`${names.pop()}.wxs`)
  else if (leavesOutExtension) realNames.push(withoutExtension(realNames.pop()!))
  for (let back = 1; back <= names.length; back++) {
    const realName = realNames.at(-back)
    if (names.at(-back)!.toLowerCase() !== realName?.toLowerCase()) break
    names[names.length - back] = realName
  }
  return names.join('/')
}

/** What to tell someone whose `request`, which leads to `path`, finds nothing. */
export function adviseOnMissing(request: string, path: string, find: CaseBlindFinder, written = request): Advice {
  if (request.includes('{{')) return 'A path here is plain text: it cannot hold a binding.'
  const similar = find(normalizePath(path)) ?? find(`${path}.wxs`)
  if (!similar) return `There is no file \`${path}\`.`
  const text = request.includes('\\')
    ? `Write \`/\` between folders. The file is \`${similar}\`.`
    : `The file is \`${similar}\`; write its name exactly so, in the same letter case.`
  const respelt = respell(written, similar)
  return { text, mends: respelt === written ? [] : [{ text: respelt, at: written }] }
}

export function reportMissing(source: SourceFile, reference: Reference, advise: () => Advice): Diagnostic {
  const { kind, request, path } = reference
  // WeChat compiles a file whose import, include or `require` finds nothing; not so a `<wxs src>` or an `@import`.
  const optional = kind !== 'wxs' && kind !== 'style'
  if (leavesRoot(path) && !optional) return createDiagnostic(source, 'outside-project', reference, { request })
  const advice = leavesRoot(path) ? 'The path leads outside the project.' : advise()
  return createDiagnostic(source, optional ? 'missing-optional-file' : 'missing-file', reference, { request, advice })
}

/** Whether the path can name a file of the kind that the reference needs: a `<wxs src>` gets no extension added. */
export function namesRightKind({ kind, path }: Pick<Reference, 'kind' | 'path'>): boolean {
  return kind !== 'wxs' || path.endsWith('.wxs')
}

/** A request may leave out its extension. This adds it to what the aliases give, taking it from the resolved `path`. */
export function withExtensionOf(path: string, aliased: string[]): string[] {
  const extension = extensionOf(path)
  return aliased.map((target) => (target.endsWith(extension) ? target : target + extension))
}

/** A message names no more sheets of a cycle than this. */
const SHOWN_IN_CYCLE = 20

/** One error for each import that closes a cycle. The walk keeps its own stack, since chains can be long. */
export function findImportCycles<Sheet extends { references: Pick<Reference, 'path'>[] }>(
  sheets: ReadonlyMap<string, Sheet>,
  wholeOf: (sheet: Sheet) => ViewSummary,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  const seen = new Set<string>()
  const stack: { path: string; next: number }[] = []
  /** Where each sheet that is being walked stands in the stack. */
  const depths = new Map<string, number>()
  const enter = (path: string): void => {
    seen.add(path)
    depths.set(path, stack.length)
    stack.push({ path, next: 0 })
  }
  const follow = (sheet: Sheet, index: number, target: string): void => {
    if (!sheets.has(target)) return
    if (!seen.has(target)) return enter(target)
    const depth = depths.get(target)
    if (depth === undefined) return
    const cycle = [...stack.slice(depth, depth + SHOWN_IN_CYCLE).map(({ path }) => path), target].join(' → ')
    const { source, references } = wholeOf(sheet)
    diagnostics.push(createDiagnostic(source, 'import-cycle', references[index]!, { cycle }))
  }
  for (const first of sheets.keys()) {
    if (!seen.has(first)) enter(first)
    while (stack.length > 0) {
      const top = stack.at(-1)!
      const sheet = sheets.get(top.path)!
      const reference = sheet.references[top.next]
      if (reference) follow(sheet, top.next++, reference.path)
      else depths.delete(stack.pop()!.path)
    }
  }
  return diagnostics
}

/** Checks a closed set of files, as the functions that compile from a list have it. */
export function checkLinks(files: ReadonlyMap<string, ViewSummary>): Diagnostic[] {
  const find: CaseBlindFinder = (path) => spellingsIn(files).get(path.toLowerCase())
  const missing = [...files.values()].flatMap(({ source, references }) =>
    references
      .filter((reference) => !files.has(reference.path) || !namesRightKind(reference))
      .map((reference) =>
        reportMissing(source, reference, () => adviseOnMissing(reference.request, reference.path, find)),
      ),
  )
  const sheets = new Map([...files].filter(([, { language }]) => language === 'wxss'))
  return [...missing, ...findImportCycles(sheets, (sheet) => sheet)]
}
