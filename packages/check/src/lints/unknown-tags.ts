import { walkTemplate, type ElementNode } from '@minac/ir'
import { adviceOnHtml, BUILT_IN_TAGS, needsDeclaration } from '@minac/platform'
import { fitsAutoImport, type JsonNode } from '@minac/project'
import { addToList, type SourceFile, type Span } from '@minac/source'
import { adviceFor, type Lint, type LintContext, type LintedFile } from '../context'

function tagsDeclaredIn(config: JsonNode): string[] {
  return ['usingComponents', 'componentGenerics'].flatMap((key) => Object.keys(config.get(key).value ?? {}))
}

const ADVICE = 'Add it to `usingComponents`, or write `view` or `text`.'

/** A search for a near name looks at every known tag. A run stops searching when it has looked at this many. */
const MOST_COMPARISONS = 500_000

/**
 * For each template, the tags of each page or component that shows it. A shared template takes its tags from whichever
 * shows it, so one that declares a tag is enough.
 */
function declaredTags(context: LintContext): Map<LintedFile<'wxml'>, Set<string>[]> {
  const extPages = context.project.ext.get('extPages')
  const declared = new Map<LintedFile<'wxml'>, Set<string>[]>()
  for (const { base, config } of context.units) {
    const tags = new Set([config, extPages.get(base)].flatMap(tagsDeclaredIn))
    for (const file of context.reachedFrom('wxml', [`${base}.wxml`])) addToList(declared, file, tags)
  }
  const broken = context.units.filter(({ isBroken }) => isBroken).map(({ base }) => `${base}.wxml`)
  for (const file of context.reachedFrom('wxml', broken)) declared.delete(file)
  return declared
}

/** In its start tag, and in its end tag if it has one. That may differ in case. */
function namesOf({ tag, start, end }: ElementNode, { text }: SourceFile): Span[] {
  const opens = text.endsWith('/>', end) ? [start] : [start, text.lastIndexOf('</', end - 1)]
  const starts = opens.filter((at) => at >= start).map((at) => at + text.slice(at, end).search(/[^<\s/]/))
  return starts
    .filter((at) => text.slice(at, at + tag.length).toLowerCase() === tag.toLowerCase())
    .map((at) => ({ start: at, end: at + tag.length }))
}

export const unknownTags: Lint = (context) => {
  const { config: app, ext } = context.project
  const globals = new Set([app, ext].flatMap(tagsDeclaredIn))
  let comparisons = 0
  function* candidatesIn(groups: ReadonlySet<string>[]): Generator<string> {
    if (comparisons > MOST_COMPARISONS) return
    for (const group of groups) {
      comparisons += group.size
      yield* group
    }
  }

  for (const [{ ir, survey, reporter }, declared] of declaredTags(context)) {
    const known = [globals, ...declared, BUILT_IN_TAGS]
    // The graph has reported a tag for which `autoImport` finds nothing.
    const isLeftToUser = (tag: string): boolean => needsDeclaration(tag) && !fitsAutoImport(context.project, tag)
    const unknown = new Set(
      [...survey!.tags].filter((tag) => !known.some((tags) => tags.has(tag)) && isLeftToUser(tag)),
    )
    if (unknown.size === 0) continue
    const elements = new Map<string, ElementNode[]>()
    walkTemplate(ir, (node) => {
      if (node.kind === 'element' && unknown.has(node.tag)) addToList(elements, node.tag, node)
    })
    // One declaration mends every use, so each tag is reported once.
    for (const [tag, uses] of elements) {
      const [first] = uses
      const at = uses.flatMap((use) => namesOf(use, reporter.source))
      const html = adviceOnHtml(tag)
      const advice = html
        ? { text: html.text, mends: html.tag ? [{ text: html.tag, at }] : [] }
        : adviceFor(reporter, tag, candidatesIn(known), ADVICE, at)
      reporter.report('unknown-tag', { start: first!.start, end: first!.start + tag.length + 1 }, { tag, advice })
    }
  }
}
