import { fieldOf, WxsModule, type WxsFile } from '@minac/ir/types'
import { SourceFile, type Span } from '@minac/source'
import { CompletionItemKind as Kind, SymbolKind, type DocumentSymbol } from 'vscode-languageserver'
import type { Entity, Language, OpenFile, Site } from '../language'
import { pathSite } from '../paths'
import { foldsOf, holds, symbolAt, wordAt } from '../positions'
import { fieldsOf, typeOfName } from '../types'
import { builtInMembersOf, GLOBALS, MEMBERS_OF_GLOBALS } from './library'
import { modulesIn, wxsIn } from './module'

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?/g

function isInCommentOrString(before: string): boolean {
  const last = [...before.matchAll(COMMENT_OR_STRING)].at(-1)
  if (!last || last.index + last[0].length < before.length) return false
  return !/^(["']).*\1$|^\/\*[^]*\*\/$/.test(last[0])
}

/** The parser skips a statement that is half typed, and may lose the names in it. One letter makes most of them whole. */
function scriptAround(source: SourceFile, range: Span, word: Span): WxsFile {
  if (word.start < word.end) return wxsIn(source, range)
  const text = `${source.text.slice(0, word.start)}_${source.text.slice(word.end)}`
  return wxsIn(new SourceFile(source.path, text, source.origin), { start: range.start, end: range.end + 1 })
}

/** The innermost first. */
function variablesAt(module: WxsModule, source: SourceFile, offset: number): Entity[] {
  return module.variables
    .filter(({ owner }) => !owner || holds(owner, offset))
    .sort((a, b) => (b.owner?.start ?? -1) - (a.owner?.start ?? -1))
    .map(({ name, value }) => ({
      name: name.name,
      kind: value?.kind === 'function' ? Kind.Function : Kind.Variable,
      place: { source, start: name.start, end: name.end },
      type: () => module.typeOf(name),
    }))
}

/** `range` is the script: a whole file, or the body of a `<wxs>`. */
export function scriptSiteAt(file: OpenFile, range: Span, offset: number): Site | undefined {
  const { source, view } = file
  const before = source.text.slice(range.start, offset)
  const request = /\brequire\s*\(\s*["']([^"'\n]*)$/.exec(before)?.[1]
  if (request !== undefined) return pathSite(file, offset - request.length, offset, { files: /\.wxs$/ })
  if (isInCommentOrString(before)) return undefined
  const span = wordAt(source.text, offset, /[\w$]/)
  const chain = source.text.slice(wordAt(source.text, span.start, /[\w$.]/).start, span.start)
  return {
    span,
    candidates() {
      const variables = variablesAt(modulesIn(view).open(scriptAround(source, range, span)), source, offset)
      if (chain === '') return [...variables, ...GLOBALS]
      const [first = '', ...keys] = chain.split('.').slice(0, -1)
      const isGlobal = keys.length === 0 && !variables.some(({ name }) => name === first)
      const owner = keys.reduce(fieldOf, typeOfName(variables, first))
      return (isGlobal && MEMBERS_OF_GLOBALS.get(first)) || [...fieldsOf(owner), ...builtInMembersOf(owner)]
    },
  }
}

export function scriptSymbols(file: WxsFile): DocumentSymbol[] {
  const { variables, exports } = new WxsModule(file)
  const { source } = file
  const declared = variables
    .filter(({ owner }) => !owner)
    .map(({ name, value }) => {
      const span = { start: Math.min(name.start, value?.start ?? name.start), end: (value ?? name).end }
      return symbolAt(source, span, name.name, value?.kind === 'function' ? SymbolKind.Function : SymbolKind.Variable)
    })
  const exported = [...exports().fields].flatMap(([name, field]) => {
    const { place } = field
    if (place?.source !== source || variables.some((variable) => variable.name.start === place.start)) return []
    const isFunction = field().some(({ kind }) => kind === 'function')
    return symbolAt(source, place, name, isFunction ? SymbolKind.Function : SymbolKind.Variable)
  })
  return [...declared, ...exported]
}

export function scriptBlocks(file: WxsFile): Span[] {
  return new WxsModule(file).nodes.filter(({ kind }) => /^(function|block|object|array|switch)$/.test(kind))
}

export const wxs: Language = {
  siteAt: (file, offset) => scriptSiteAt(file, { start: 0, end: file.source.text.length }, offset),
  symbols: ({ source }) => scriptSymbols(wxsIn(source)),
  folds: ({ source }) => foldsOf(source, scriptBlocks(wxsIn(source))),
}
