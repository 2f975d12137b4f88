// What the server asks of each language.
import type { LazyType } from '@minac/ir/types'
import type { Place, SourceFile, Span } from '@minac/source'
import type { CompletionItem, CompletionItemKind, DocumentSymbol, FoldingRange, Hover } from 'vscode-languageserver'
import type { ProjectView } from './workspace/project-view'

/** Something with a name: a tag, a field, a class, a file. */
export interface Entity {
  name: string
  kind: CompletionItemKind
  /** A type, or a few words. */
  detail?: string
  /** Markdown. */
  documentation?: string
  /** Where it is defined. */
  place?: Place
  /** What completion writes in place of the name. `$1` is where the cursor goes. */
  snippet?: string
  type?: LazyType
}

/** A name under the cursor, perhaps half typed or still empty. Completion, hover and definition all start here. */
export interface Site {
  span: Span
  /** What may stand here, the likeliest first. */
  candidates(): Entity[] | Promise<Entity[]>
  /** What the name means, where that is not simply the candidate of that name. */
  meaning?(): Entity | undefined
}

export interface OpenFile {
  source: SourceFile
  view: ProjectView
}

export interface Language {
  siteAt(file: OpenFile, offset: number): Site | undefined
  symbols(file: OpenFile): DocumentSymbol[]
  folds(file: OpenFile): FoldingRange[]
  /** For places that are no site. */
  complete?(file: OpenFile, offset: number): CompletionItem[]
  hover?(file: OpenFile, offset: number): Hover | null
}

/** The first of each name. */
export function distinct(entities: Entity[]): Entity[] {
  const byName = new Map<string, Entity>()
  for (const entity of entities) if (!byName.has(entity.name)) byName.set(entity.name, entity)
  return [...byName.values()]
}

export function named(names: Iterable<string>, kind: CompletionItemKind, detail?: string): Entity[] {
  return [...names].map((name) => ({ name, kind, detail }))
}
