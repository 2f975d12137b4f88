// app.json, the JSON of pages and components, project.config.json, minac.config.json and the rest.
import type { ConfigRule, EntryKind } from '@minac/platform'
import { jsonTreeOf } from '@minac/project'
import type { SourceFile } from '@minac/source'
import { findNodeAtLocation, getLocation, type JSONPath, type Node } from 'jsonc-parser'
import { CompletionItemKind as Kind, SymbolKind, type DocumentSymbol } from 'vscode-languageserver'
import { named, type Entity, type Language, type OpenFile, type Site } from '../language'
import { pathSite, type PathRule } from '../paths'
import { foldsOf, symbolAt, wordAt } from '../positions'
import { entryKindAt, kindOfConfig, optionsOf, rulesAt, type ConfigKind } from './rules'

const UNIT: PathRule = { files: /\.wxml$/, isUnit: true }
const ENTRY_PATHS: Partial<Record<EntryKind, PathRule>> = {
  page: UNIT,
  component: UNIT,
  script: { files: /\.js$/, implied: '.js' },
  file: { files: /\.(?!wx|js$)\w+$/ },
}

function valuesOf(rule: ConfigRule): string[] {
  if (rule.type === 'boolean') return rule.only === undefined ? ['true', 'false'] : [String(rule.only)]
  return rule.type === 'string' ? (rule.choices ?? []).map((choice) => JSON.stringify(choice)) : []
}

function describe(rule: ConfigRule): string {
  const words = optionsOf(rule).flatMap((option) => {
    if (option.type !== 'string') return option.type
    return [...valuesOf(option), ...(option.choices && !option.format ? [] : [option.format ?? 'string'])]
  })
  return words.join(' | ')
}

/** The `root` of the nearest object round a value, as for the pages of a subpackage. */
function rootAround(tree: Node | undefined, path: JSONPath): string {
  for (let length = path.length - 1; tree && length > 0; length--) {
    const root: unknown = findNodeAtLocation(tree, [...path.slice(0, length), 'root'])?.value
    if (typeof root === 'string') return root
  }
  return ''
}

function pathRuleAt({ source }: OpenFile, kind: ConfigKind, path: JSONPath): PathRule | undefined {
  if (path.at(-2) === 'usingComponents' || (path.at(-3) === 'componentGenerics' && path.at(-1) === 'default'))
    return { ...UNIT, mayBePackage: true }
  const isPage = path.at(-1) === 'pagePath' || path[0] === 'entryPagePath'
  const entry = isPage ? 'page' : entryKindAt(kind, path)
  const rule = entry && ENTRY_PATHS[entry]
  return rule && { ...rule, base: rootAround(jsonTreeOf(source), path) }
}

function keysAt(source: SourceFile, kind: ConfigKind, path: JSONPath, written: string): Entity[] {
  const tree = jsonTreeOf(source)
  const isTaken = (key: string): boolean => key !== written && !!tree && !!findNodeAtLocation(tree, [...path, key])
  return rulesAt(kind, path)
    .flatMap((rule) => (rule.type === 'object' ? Object.entries(rule.keys) : []))
    .filter(([key]) => !isTaken(key))
    .map(([name, rule]) => ({ name, kind: Kind.Property, detail: describe(rule) }))
}

function siteAt(file: OpenFile, offset: number): Site | undefined {
  const { source } = file
  const { text } = source
  const kind = kindOfConfig(file)
  if (!kind) return undefined
  const line = text.slice(wordAt(text, offset, /[^\r\n]/).start, offset)
  const openString = /"([^"]*)$/.exec(line.replace(/"(?:[^"\\]|\\.)*"/g, ''))?.[1]
  const isQuoted = openString !== undefined
  const span = wordAt(text, offset, /[\w$.-]/)
  const { path, isAtPropertyKey } = getLocation(text, isQuoted ? offset - openString.length : span.start)
  if (isAtPropertyKey) {
    const keys = (): Entity[] => keysAt(source, kind, path.slice(0, -1), text.slice(span.start, span.end))
    return { span, candidates: () => keys().map((key) => (isQuoted ? key : { ...key, name: `"${key.name}"` })) }
  }
  const pathRule = isQuoted ? pathRuleAt(file, kind, path) : undefined
  if (pathRule) return pathSite(file, offset - openString!.length, offset, pathRule)
  const values = rulesAt(kind, path).flatMap(valuesOf)
  const names = isQuoted ? values.filter((value) => value.startsWith('"')).map((value) => value.slice(1, -1)) : values
  return { span, candidates: () => named(names, Kind.EnumMember) }
}

function symbolsOf(source: SourceFile, parent: Node | undefined): DocumentSymbol[] {
  return (parent?.children ?? []).map((node, index) => {
    const [key, value] = node.type === 'property' ? node.children! : [undefined, node]
    const name = String(key?.value ?? node.value ?? index)
    const symbol = symbolAt(source, { start: node.offset, end: node.offset + node.length }, name, SymbolKind.Property)
    return { ...symbol, children: symbolsOf(source, value) }
  })
}

function containersIn(node: Node | undefined): Node[] {
  if (!node?.children) return []
  return [...(node.type === 'property' ? [] : [node]), ...node.children.flatMap(containersIn)]
}

export const config: Language = {
  siteAt,
  symbols: (file) => (kindOfConfig(file) ? symbolsOf(file.source, jsonTreeOf(file.source)) : []),
  folds(file) {
    const containers = kindOfConfig(file) ? containersIn(jsonTreeOf(file.source)) : []
    return foldsOf(
      file.source,
      containers.map(({ offset, length }) => ({ start: offset, end: offset + length })),
    )
  },
}
