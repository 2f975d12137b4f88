// The names that a binding can use, and their types.
import { camelCase, createReference, loneBindingOf, staticKeyOf } from '@minac/ir'
import type { Attribute, Expression } from '@minac/ir'
import { arrayOf, fieldAt, fieldOf, itemsOf, literal, NUMBER, objectOf, operate, resultOf } from '@minac/ir/types'
import { spreadInto, union, UNKNOWN, type LazyType, type Type } from '@minac/ir/types'
import type { WxmlElement } from '@minac/wxml'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import type { Entity, OpenFile } from '../language'
import { holds } from '../positions'
import { fieldsOf, typeOfName } from '../types'
import { readUnit } from '../unit'
import { modulesIn, wxsIn } from '../wxs/module'
import { definitionName, ownersOf, usersOf } from './links'
import { attributeOf, elementsOf, textOf } from './tree'

/** Templates can call each other. */
const MOST_CALLS = 2

export function typeOf(node: Expression, names: Entity[]): Type {
  const of = (part: Expression): Type => typeOf(part, names)
  switch (node.kind) {
    case 'literal':
      return literal(node.value)
    case 'name':
      return typeOfName(names, node.name)
    case 'member': {
      const key = staticKeyOf(node)
      return key === undefined || /^\d+$/.test(key) ? itemsOf(of(node.object)) : fieldOf(of(node.object), key)
    }
    case 'call':
      return resultOf(of(node.callee))
    case 'conditional':
      return union([of(node.whenTrue), of(node.whenFalse)])
    case 'binary':
      return operate(node.operator, [node.left, node.right], of)
    case 'array':
      return arrayOf(() => union(node.items.filter((item) => item.kind !== 'spread').map(of)))
    case 'object': {
      const object = objectOf([])
      for (const { value, ...entry } of node.entries) {
        const place = value.kind === 'name' ? names.find(({ name }) => name === value.name)?.place : undefined
        if (entry.kind === 'spread') spreadInto(object, of(value))
        else
          object.fields.set(
            entry.key,
            fieldAt(place, () => of(value)),
          )
      }
      return [object]
    }
    default:
      return UNKNOWN
  }
}

export function typeOfValue(attribute: Attribute | undefined, names: Entity[]): Type {
  const binding = attribute?.value && loneBindingOf(attribute.value)
  return binding ? typeOf(binding, names) : UNKNOWN
}

export function loopOf(element: WxmlElement): Attribute | undefined {
  return attributeOf(element, 'wx:for-items') ?? attributeOf(element, 'wx:for')
}

function modulesOf({ source, view }: OpenFile): Entity[] {
  return elementsOf(source).flatMap((element) => {
    const name = element.tag === 'wxs' && textOf(element, 'module')
    if (!name) return []
    const type = (): Type => {
      const request = textOf(element, 'src')
      const body = element.children.find(({ kind }) => kind === 'script')
      if (request) return modulesIn(view).exportsAt(createReference('wxs', source.path, request, element, true), source)
      return body ? modulesIn(view).exportsOf(wxsIn(source, body)) : UNKNOWN
    }
    const { start, end } = attributeOf(element, 'module')!
    return { name, kind: Kind.Module, detail: 'WXS module', place: { source, start, end }, type }
  })
}

/** What the callers of a `<template name>` pass to it. */
function argumentsOf(file: OpenFile, name: string, calls: number): Entity[] {
  if (calls >= MOST_CALLS) return []
  const isUnit = file.view.project.tree.locate(file.source.path.replace(/\.wxml$/, '.js'))
  const passed = [file.source, ...(isUnit || calls > 0 ? [] : usersOf(file))].flatMap((source) =>
    elementsOf(source)
      .filter((element) => element.tag === 'template' && textOf(element, 'is') === name)
      .slice(0, 10)
      .flatMap((call) => {
        const data = attributeOf(call, 'data')
        return data ? typeOfValue(data, namesAt({ ...file, source }, data.start, calls + 1)) : []
      }),
  )
  return fieldsOf(passed)
}

function localsOf({ source }: OpenFile, element: WxmlElement, offset: number, outer: Entity[]): Entity[] {
  const local = (name: string, { start, end }: Attribute, type: LazyType): Entity => ({
    name,
    kind: Kind.Variable,
    place: { source, start, end },
    type,
  })
  const locals: Entity[] = []
  const list = loopOf(element)
  if (list && !holds(list, offset)) {
    const variable = (role: string, type: LazyType): Entity =>
      local(textOf(element, `wx:for-${role}`) || role, attributeOf(element, `wx:for-${role}`) ?? list, type)
    locals.push(
      variable('item', () => itemsOf(typeOfValue(list, outer))),
      variable('index', () => (typeOfValue(list, outer).some(({ kind }) => kind === 'array') ? NUMBER : UNKNOWN)),
    )
  }
  for (const attribute of element.attributes) {
    const [, prefix, name = ''] = /^(let|slot):(.+)/.exec(attribute.name) ?? []
    const visible = [...locals, ...outer]
    if (holds(attribute, offset)) continue
    if (prefix === 'let') locals.unshift(local(camelCase(name), attribute, () => typeOfValue(attribute, visible)))
    if (prefix === 'slot')
      locals.unshift(local(textOf(element, attribute.name) || camelCase(name), attribute, () => UNKNOWN))
  }
  return locals
}

/** The innermost first. */
export function namesAt(file: OpenFile, offset: number, calls = 0): Entity[] {
  const { text } = file.source
  // An element that is still open holds its own end.
  const isAround = ({ start, end }: WxmlElement): boolean =>
    start < offset && (offset < end || (offset === end && text[end - 1] !== '>'))
  const around = elementsOf(file.source).filter(isAround)
  const definition = around.findLast((element) => definitionName(element) !== undefined)
  const data = definition
    ? argumentsOf(file, definitionName(definition)!, calls)
    : fieldsOf(ownersOf(file).map((base) => readUnit(file.view, base).data))
  let names = [...data, ...modulesOf(file)]
  for (const element of around.slice(definition ? around.indexOf(definition) + 1 : 0))
    names = [...localsOf(file, element, offset, names), ...names]
  return names
}
