// From what a language finds under the cursor to the protocol's answers.
import { CompletionItemKind, InsertTextFormat, MarkupKind } from 'vscode-languageserver'
import type { CompletionClientCapabilities, CompletionItem, DocumentSymbol, Hover } from 'vscode-languageserver'
import type { MarkupContent, Range, SymbolInformation } from 'vscode-languageserver'
import { distinct, type Entity, type Language, type OpenFile, type Site } from './language'
import { rangeOf } from './positions'
import { describeType } from './types'

/** `formats` are those that the editor can show. */
function markup(value: string, formats: MarkupKind[] = []): MarkupContent {
  if (formats.includes(MarkupKind.Markdown)) return { kind: MarkupKind.Markdown, value }
  return { kind: MarkupKind.PlainText, value: value.replace(/^```\w*\n|\n```$/gm, '') }
}

async function meaningOf(site: Site, { source }: OpenFile): Promise<Entity | undefined> {
  const written = source.text.slice(site.span.start, site.span.end)
  return site.meaning ? site.meaning() : (await site.candidates()).find(({ name }) => name === written)
}

function detailOf({ detail, type }: Entity): string | undefined {
  return detail ?? (type && describeType(type()))
}

function itemOf(
  entity: Entity,
  rank: number,
  range: Range,
  { completionItem }: CompletionClientCapabilities,
): CompletionItem {
  const { name, kind, documentation } = entity
  const snippet = completionItem?.snippetSupport ? entity.snippet : undefined
  return {
    label: name,
    kind,
    detail: detailOf(entity),
    documentation: documentation ? markup(documentation, completionItem?.documentationFormat) : undefined,
    sortText: String(rank).padStart(5, '0'),
    textEdit: { range, newText: snippet ?? name },
    insertTextFormat: snippet ? InsertTextFormat.Snippet : undefined,
  }
}

export async function complete(
  language: Language,
  file: OpenFile,
  offset: number,
  client: CompletionClientCapabilities = {},
): Promise<CompletionItem[]> {
  const site = language.siteAt(file, offset)
  const items = site
    ? distinct(await site.candidates()).map((entity, rank) =>
        itemOf(entity, rank, rangeOf(file.source, site.span), client),
      )
    : (language.complete?.(file, offset) ?? [])
  // An editor that lists no kinds knows only those of the protocol's first version.
  const isKnown = ({ kind = CompletionItemKind.Text }: CompletionItem): boolean =>
    !!client.completionItemKind?.valueSet || kind <= CompletionItemKind.Reference
  const canTake = (item: CompletionItem): boolean =>
    !!client.completionItem?.snippetSupport || item.insertTextFormat !== InsertTextFormat.Snippet
  const asPlain = (item: CompletionItem): CompletionItem => ({ label: item.label, kind: item.kind })
  return items
    .map((item) => (canTake(item) ? item : asPlain(item)))
    .map((item) => (isKnown(item) ? item : { ...item, kind: CompletionItemKind.Value }))
}

export async function hover(
  language: Language,
  file: OpenFile,
  offset: number,
  formats?: MarkupKind[],
): Promise<Hover | null> {
  const site = language.siteAt(file, offset)
  const entity = site && (await meaningOf(site, file))
  if (!entity) {
    const found = language.hover?.(file, offset)
    return found ? { ...found, contents: markup((found.contents as MarkupContent).value, formats) } : null
  }
  const { name, documentation, place } = entity
  const detail = detailOf(entity)
  const origin = place && place.source.origin !== name ? `In \`${place.source.origin}\`.` : undefined
  const paragraphs = [`\`\`\`\n${detail ? `${name}: ${detail}` : name}\n\`\`\``, documentation, origin]
  return { contents: markup(paragraphs.filter(Boolean).join('\n\n'), formats), range: rangeOf(file.source, site.span) }
}

/** For an editor that cannot show a tree. */
export function flatten(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ])
}

export async function definitionAt(language: Language, file: OpenFile, offset: number): Promise<Entity['place']> {
  const site = language.siteAt(file, offset)
  return site && (await meaningOf(site, file))?.place
}
