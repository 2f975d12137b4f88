import { isClassAttribute, kebabCase } from '@minac/ir'
import type { SourceFile, Span } from '@minac/source'
import type { WxmlElement, WxmlNode } from '@minac/wxml'
import { CompletionItemKind as Kind, SymbolKind, type DocumentSymbol } from 'vscode-languageserver'
import { named, type Entity, type Language, type OpenFile, type Site } from '../language'
import { foldsOf, symbolAt } from '../positions'
import { scriptBlocks, scriptSiteAt, scriptSymbols } from '../wxs'
import { wxsIn } from '../wxs/module'
import { bindingSite } from './bindings'
import { cursorAt } from './cursor'
import { attributesOf, describeTag, tagsOf } from './elements'
import { definitionName } from './links'
import { documentOf, elementsOf, nodesOf, textOf } from './tree'
import { classSite, valueSite } from './values'

function attributeSite(file: OpenFile, element: WxmlElement, span: Span): Site {
  const { text } = file.source
  const written = text.slice(span.start, span.end)
  const all = (): Entity[] => attributesOf(file, element.tag, written)
  const taken = new Set(element.attributes.filter(({ start }) => start !== span.start).map(({ name }) => name))
  const withValue = (entity: Entity): Entity => {
    if (text[span.end] === '=') return { ...entity, snippet: undefined }
    return { snippet: `${entity.name.replaceAll('$', '\\$')}="$1"`, ...entity }
  }
  return {
    span,
    candidates: () => all().flatMap((entity) => (taken.has(entity.name) ? [] : withValue(entity))),
    meaning: () => all().find(({ name }) => name === written || name === kebabCase(written)),
  }
}

/** The element that an end tag at `span` would close. */
function openElementAt({ source }: OpenFile, span: Span): Entity[] {
  const opening = span.start - '</'.length
  const open = elementsOf(source).findLast(({ start, end }) => start < opening && opening < end)
  if (!open) return []
  return named([source.text[span.end] === '>' ? open.tag : `${open.tag}>`], Kind.Struct)
}

function siteAt(file: OpenFile, offset: number): Site | undefined {
  const cursor = cursorAt(file.source, offset)
  switch (cursor?.in) {
    case 'tag':
    case 'end-tag': {
      const { span } = cursor
      return {
        span,
        candidates: () => (cursor.in === 'tag' ? tagsOf(file) : openElementAt(file, span)),
        meaning: () => describeTag(file, file.source.text.slice(span.start, span.end)),
      }
    }
    case 'attribute':
      return attributeSite(file, cursor.element, cursor.span)
    case 'value':
      return valueSite(file, cursor.element, cursor.attribute, cursor.start, offset)
    case 'binding': {
      const inCode = bindingSite(file, cursor.start, offset)
      return inCode ?? (isClassAttribute(cursor.attribute) ? classSite(file, offset) : undefined)
    }
    case 'script':
      return scriptSiteAt(file, cursor.span, offset)
    default:
      return undefined
  }
}

function symbolOf(source: SourceFile, element: WxmlElement): DocumentSymbol {
  const template = definitionName(element)
  const module = element.tag === 'wxs' ? textOf(element, 'module') : undefined
  if (template) return symbolAt(source, element, template, SymbolKind.Function)
  if (module) return symbolAt(source, element, module, SymbolKind.Module)
  const id = textOf(element, 'id')
  const classes = textOf(element, 'class')?.match(/\S+/g) ?? []
  return symbolAt(source, element, [element.tag + (id ? `#${id}` : ''), ...classes].join('.'), SymbolKind.Field)
}

function symbolsOf(source: SourceFile, nodes: WxmlNode[]): DocumentSymbol[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'script') return scriptSymbols(wxsIn(source, node))
    return node.kind === 'element' ? { ...symbolOf(source, node), children: symbolsOf(source, node.children) } : []
  })
}

export const wxml: Language = {
  siteAt,
  symbols: ({ source }) => symbolsOf(source, documentOf(source).children),
  folds({ source }) {
    const spans = nodesOf(source).flatMap((node): Span[] => {
      if (node.kind === 'script') return scriptBlocks(wxsIn(source, node))
      return node.kind === 'text' ? [] : [node]
    })
    return foldsOf(source, spans)
  },
}
