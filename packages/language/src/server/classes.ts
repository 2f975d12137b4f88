// The classes that style sheets define, as the compiler reads them.
import { namesInSheet } from '@minac/ir'
import { perObject } from '@minac/source'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import type { Entity } from './language'
import type { ProjectView, Sheet } from './workspace/project-view'

const LONGEST_RULE_SHOWN = 600

const classesIn = perObject(({ ir, source: css }: Sheet) =>
  namesInSheet(ir).flatMap(([part, rule]): Entity | [] => {
    if (part.kind !== 'class') return []
    const { name } = part
    const shown = css.text.slice(rule.start, Math.min(rule.end, rule.start + LONGEST_RULE_SHOWN))
    // Less and Sass tell only where the selector starts, which may be at `&__title`.
    const { source, ...position } = css.placeAt(part.start)
    const at = source.offsetAt(position)
    const place = source.text.startsWith(`.${name}`, at)
      ? { start: at + 1, end: at + 1 + name.length }
      : { start: at, end: at }
    return { name, kind: Kind.Class, documentation: `\`\`\`css\n${shown}\n\`\`\``, place: { source, ...place } }
  }),
)

/** Of these sheets, and of all that they import. */
export async function classesOf(view: ProjectView, paths: string[], reached = new Set<string>()): Promise<Entity[]> {
  const classes: Entity[][] = []
  for (const path of paths) {
    const sheet = reached.has(path) ? undefined : await view.sheet(path)
    reached.add(path)
    const imports = sheet?.ir.references.map((reference) => view.resolver.view(path, reference)) ?? []
    if (sheet) classes.push(classesIn(sheet), await classesOf(view, imports, reached))
  }
  return classes.flat()
}
