// The plain text of an attribute's value: a path, a class, a handler, a template, or one of a few words.
import { isClassAttribute } from '@minac/ir'
import { itemsOf } from '@minac/ir/types'
import { joinPaths, resolveRequest } from '@minac/source'
import type { WxmlElement } from '@minac/wxml'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import { classesOf } from '../classes'
import { named, type Entity, type OpenFile, type Site } from '../language'
import { IMAGES, pathSite, unitEntity, type PathRule } from '../paths'
import { wordAt } from '../positions'
import { fieldsOf } from '../types'
import { readUnit } from '../unit'
import { attributesOf, declaredTagsOf, LISTENER } from './elements'
import { ownersOf, templatesOf } from './links'
import { loopOf, namesAt, typeOfValue } from './scope'

const TEMPLATE_PATH: PathRule = { files: /\.wxml$/, implied: '.wxml' }

/** By tag and attribute. */
const PATHS = new Map<string, PathRule>([
  ['import src', TEMPLATE_PATH],
  ['include src', TEMPLATE_PATH],
  ['wxs src', { files: /\.wxs$/ }],
  ['image src', { files: IMAGES }],
  ['cover-image src', { files: IMAGES }],
  ['video poster', { files: IMAGES }],
])

export function classSite(file: OpenFile, offset: number): Site {
  const candidates = async (): Promise<Entity[]> => {
    const owners = ownersOf(file)
    const units = owners.map((base) => readUnit(file.view, base))
    const ofApp = units.some(({ seesAppStyles }) => seesAppStyles) ? ['app.wxss'] : []
    const classes = await classesOf(file.view, [...owners.map((base) => `${base}.wxss`), ...ofApp])
    return [...classes, ...units.flatMap(({ externalClasses }) => externalClasses)]
  }
  return { span: wordAt(file.source.text, offset, /[\w\u0080-\uffff-]/), candidates }
}

function pageSite(file: OpenFile, start: number, offset: number): Site {
  const { source, view } = file
  const span = { start, end: wordAt(source.text, offset, /[^\s"'<>?{]/).end }
  const pages = view.project.layout.packages.flatMap((each) => each.pages.map(({ path }) => `/${joinPaths(path)}`))
  return {
    span,
    candidates: () => named(pages, Kind.File),
    meaning: () =>
      unitEntity(file, resolveRequest(source.path, source.text.slice(start, span.end).replace(/\?.*/, ''))),
  }
}

function wordsFor(file: OpenFile, element: WxmlElement, attribute: string): Entity[] {
  if (LISTENER.test(attribute) || attribute.startsWith('worklet:'))
    return ownersOf(file).flatMap((base) => readUnit(file.view, base).handlers)
  if (element.tag === 'template' && attribute === 'is') return templatesOf(file)
  if (attribute.startsWith('generic:')) return declaredTagsOf(file)
  if (attribute === 'wx:key') {
    const list = loopOf(element)
    const item = list ? itemsOf(typeOfValue(list, namesAt(file, list.start))) : []
    return [...fieldsOf(item), { name: '*this', kind: Kind.Keyword, detail: 'the item itself' }]
  }
  const known = attributesOf(file, element.tag, attribute).find(({ name }) => name === attribute)
  return named(known?.values ?? [], Kind.EnumMember)
}

/** The value's text starts at `start`. */
export function valueSite(
  file: OpenFile,
  element: WxmlElement,
  attribute: string,
  start: number,
  offset: number,
): Site {
  const rule = PATHS.get(`${element.tag} ${attribute}`)
  if (rule) return pathSite(file, start, offset, rule)
  if (element.tag === 'navigator' && attribute === 'url') return pageSite(file, start, offset)
  if (isClassAttribute(attribute)) return classSite(file, offset)
  return {
    span: wordAt(file.source.text, offset, /[^\s"'<>/{}]/),
    candidates: () => wordsFor(file, element, attribute),
  }
}
