// WXSS is CSS to VS Code's service, which knows properties and values. Paths, classes and `rpx` are added here.
import { isClassAttribute } from '@minac/ir'
import { BUILT_IN_TAGS } from '@minac/platform'
import { perObject, withoutExtension, type SourceFile } from '@minac/source'
import { getCSSLanguageService, getDefaultCSSDataProvider, type LanguageService } from 'vscode-css-languageservice'
import { CompletionItemKind as Kind, type CompletionItem, type Hover } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { named, type Entity, type Language, type OpenFile, type Site } from './language'
import { pathSite } from './paths'
import { rangeOf, wordAt } from './positions'
import { elementsOf } from './wxml/tree'

let service: LanguageService | undefined

const parsed = perObject((source: SourceFile) => {
  service ??= getCSSLanguageService()
  const document = TextDocument.create(source.origin, 'css', 0, source.text)
  return { css: service, document, sheet: service.parseStylesheet(document) }
})

/** Comments and strings become spaces. */
function masked(text: string): string {
  return text.replace(/\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|'[^'\n]*'/g, (found) => ' '.repeat(found.length))
}

/** What is being written at the end of `code`. Undefined for a value or the head of an at-rule. */
function partAtEnd(code: string): 'selector' | 'property' | undefined {
  const open: string[] = []
  let last = ''
  for (const [statement] of code.matchAll(/[^{};]*[{};]?/g)) {
    if (statement.endsWith('{')) open.push(statement)
    else if (statement.endsWith('}')) open.pop()
    else if (statement !== '' && !statement.endsWith(';')) last = statement
  }
  const block = open.at(-1) ?? '@media'
  if (last.includes('@')) return undefined
  if (/^\s*@(media|supports|layer|container)/.test(block)) return 'selector'
  return last.includes(':') || block.includes('@') ? undefined : 'property'
}

/** The service would send a page of text with each of its hundreds of properties, which takes too long. Hover has it. */
function properties(hasColon: boolean): Entity[] {
  const all = getDefaultCSSDataProvider().provideProperties()
  return all
    .filter(({ status }) => status !== 'obsolete')
    .toSorted((a, b) => (b.relevance ?? 0) - (a.relevance ?? 0))
    .map(({ name }) => ({ name, kind: Kind.Property, snippet: hasColon ? undefined : `${name}: $1;` }))
}

function classesInTemplate({ source, view }: OpenFile): Entity[] {
  const template = view.source(`${withoutExtension(source.path)}.wxml`)
  if (!template) return []
  const attributes = elementsOf(template).flatMap((element) => element.attributes)
  return attributes.flatMap(({ name, value }) => {
    if (!value || !isClassAttribute(name)) return []
    const names = value.parts.flatMap((part) => (typeof part === 'string' ? (part.match(/\S+/g) ?? []) : []))
    const place = { source: template, start: value.start, end: value.end }
    return names.map((each) => ({ name: each, kind: Kind.Class, place }))
  })
}

function siteAt(file: OpenFile, offset: number): Site | undefined {
  const { text } = file.source
  const line = text.slice(wordAt(text, offset, /[^\n]/).start, offset)
  const request = /@import\s*(?:url\(\s*)?["']([^"']*)$/.exec(line)?.[1]
  if (request !== undefined)
    return pathSite(file, offset - request.length, offset, { files: /\.wxss$/, implied: '.wxss' })
  const span = wordAt(text, offset, /[\w\u0080-\uffff-]/)
  const code = masked(text).slice(0, offset)
  const part = partAtEnd(code)
  const isInComment = text.slice(0, offset).lastIndexOf('/*') > text.slice(0, offset).lastIndexOf('*/')
  if (!part || isInComment) return undefined
  if (part === 'property')
    return { span, candidates: () => properties(text[span.end] === ':'), meaning: () => undefined }
  const sign = text[span.start - 1] ?? ' '
  if (sign === '.') return { span, candidates: () => classesInTemplate(file) }
  return /[\s,>+~{}]/.test(sign)
    ? { span, candidates: () => named(['page', ...BUILT_IN_TAGS], Kind.Keyword) }
    : undefined
}

export const wxss: Language = {
  siteAt,
  complete({ source }, offset) {
    const { css, document, sheet } = parsed(source)
    const { items } = css.doComplete(document, document.positionAt(offset), sheet)
    const span = wordAt(source.text, offset, /[\w.]/)
    const amount = /^[\d.]+/.exec(source.text.slice(span.start, offset))?.[0]
    const label = `${amount}rpx`
    const rpx = { label, kind: Kind.Unit, textEdit: { range: rangeOf(source, span), newText: label } }
    return [...(amount ? [rpx] : []), ...items.map((item) => ({ ...item, documentation: undefined }) as CompletionItem)]
  },
  hover({ source }, offset) {
    const { css, document, sheet } = parsed(source)
    // It would show a selector as HTML.
    if (partAtEnd(masked(source.text).slice(0, offset)) === 'selector') return null
    return css.doHover(document, document.positionAt(offset), sheet) as Hover | null
  },
  symbols({ source }) {
    const { css, document, sheet } = parsed(source)
    return css.findDocumentSymbols2(document, sheet)
  },
  folds({ source }) {
    const { css, document } = parsed(source)
    return css.getFoldingRanges(document)
  },
}
