// From what a language finds under the cursor to the protocol's answers.
import {
  InsertTextFormat,
  MarkupKind,
  type CompletionItem,
  type Hover,
  type MarkupContent,
  type Range,
} from 'vscode-languageserver'
import { distinct, type Entity, type Language, type OpenFile, type Site } from './language'
import { rangeOf } from './positions'
import { describeType } from './types'

function markdown(value: string): MarkupContent {
  return { kind: MarkupKind.Markdown, value }
}

async function meaningOf(site: Site, { source }: OpenFile): Promise<Entity | undefined> {
  const written = source.text.slice(site.span.start, site.span.end)
  return site.meaning ? site.meaning() : (await site.candidates()).find(({ name }) => name === written)
}

function detailOf({ detail, type }: Entity): string | undefined {
  return detail ?? (type && describeType(type()))
}

function itemOf(entity: Entity, rank: number, range: Range, takesSnippets: boolean): CompletionItem {
  const { name, kind, documentation } = entity
  const snippet = takesSnippets ? entity.snippet : undefined
  return {
    label: name,
    kind,
    detail: detailOf(entity),
    documentation: documentation ? markdown(documentation) : undefined,
    sortText: String(rank).padStart(5, '0'),
    textEdit: { range, newText: snippet ?? name },
    insertTextFormat: snippet ? InsertTextFormat.Snippet : undefined,
  }
}

export async function complete(
  language: Language,
  file: OpenFile,
  offset: number,
  takesSnippets: boolean,
): Promise<CompletionItem[]> {
  const site = language.siteAt(file, offset)
  if (!site) return language.complete?.(file, offset) ?? []
  const range = rangeOf(file.source, site.span)
  return distinct(await site.candidates()).map((entity, rank) => itemOf(entity, rank, range, takesSnippets))
}

export async function hover(language: Language, file: OpenFile, offset: number): Promise<Hover | null> {
  const site = language.siteAt(file, offset)
  const entity = site && (await meaningOf(site, file))
  if (!entity) return language.hover?.(file, offset) ?? null
  const { name, documentation, place } = entity
  const detail = detailOf(entity)
  const origin = place && place.source.origin !== name ? `In \`${place.source.origin}\`.` : undefined
  const paragraphs = [`\`\`\`\n${detail ? `${name}: ${detail}` : name}\n\`\`\``, documentation, origin]
  return { contents: markdown(paragraphs.filter(Boolean).join('\n\n')), range: rangeOf(file.source, site.span) }
}

export async function definitionAt(language: Language, file: OpenFile, offset: number): Promise<Entity['place']> {
  const site = language.siteAt(file, offset)
  return site && (await meaningOf(site, file))?.place
}
