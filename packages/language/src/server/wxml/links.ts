// How a template is tied to other files.
import { fileNameOf, withoutExtension, type SourceFile } from '@minac/source'
import type { WxmlElement } from '@minac/wxml'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import type { Entity, OpenFile } from '../language'
import { attributeOf, elementsOf, linksOf, textOf } from './tree'

/** A template that many pages share takes its names from the first few. */
const MOST_USERS = 5

/** The templates that import or include this one. */
export function usersOf({ source, view }: OpenFile): SourceFile[] {
  const name = withoutExtension(fileNameOf(source.path))
  const users: SourceFile[] = []
  for (const path of view.project.tree.ownFiles) {
    const other = path.endsWith('.wxml') ? view.source(path) : undefined
    if (!other?.text.includes(name) || !/<(import|include)/.test(other.text)) continue
    if ([...linksOf(view, other, 'import'), ...linksOf(view, other, 'include')].includes(source.path)) users.push(other)
    if (users.length === MOST_USERS) break
  }
  return users
}

/** The pages and components that show this template, as paths with no extension. */
export function ownersOf(file: OpenFile): string[] {
  const base = withoutExtension(file.source.path)
  const isUnit = ['.js', '.json'].some((extension) => file.view.project.tree.locate(base + extension))
  return isUnit ? [base] : [base, ...usersOf(file).map(({ path }) => withoutExtension(path))]
}

export function definitionName(element: WxmlElement): string | undefined {
  return element.tag === 'template' ? textOf(element, 'name') : undefined
}

/** Its own, and those of the files that it imports. */
export function templatesOf({ source, view }: OpenFile): Entity[] {
  const imported = linksOf(view, source, 'import').flatMap((path) => view.source(path) ?? [])
  return [source, ...imported].flatMap((each) =>
    elementsOf(each).flatMap((element) => {
      const name = definitionName(element)
      if (!name) return []
      const { start, end } = attributeOf(element, 'name')!.value!
      return { name, kind: Kind.Function, detail: 'template', place: { source: each, start: start + 1, end: end - 1 } }
    }),
  )
}
