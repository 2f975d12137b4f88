// The tree that a gwx render function gives, in the shape that hosts know from wcc.
import { hostBridge, tagOf } from './copy'
import { computed, type Fields } from './values'

export interface TreeNode {
  tag: string
  children: Child[]
  attr?: Fields
  generics?: Fields
  /** wcc's record of changed attributes. It is always empty here. */
  n?: readonly string[]
  raw?: Fields
  /** Identifies an item of a loop. */
  wxKey?: unknown
  /** Identifies the branch or template that was taken. */
  wxVkey?: number | string
  /** 1 marks a condition, 2 a loop, and 3 a template. */
  wxXCkey?: number
  wxCkey?: string
  wxScopeData?: unknown
}

export type Child = TreeNode | string

const NO_CHANGES = Object.freeze([])
const NO_RAW_VALUES = Object.freeze({})

export function node(tag: string, attr?: Fields, children?: Child[], generics?: Fields): TreeNode {
  return {
    tag,
    attr: attr || {},
    children: children || [],
    n: NO_CHANGES,
    raw: NO_RAW_VALUES,
    generics: generics || {},
  }
}

/** Renames those of `names` that hold a WXS function, so that the host runs them in the view. */
export function withHandlers(attr: Fields, names: string[]): Fields {
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!
    if (typeof attr[name] !== 'function') continue
    attr['$wxs:' + name] = attr[name]
    attr.$gdc = hostBridge
    delete attr[name]
  }
  return attr
}

/** Does the same throughout a tree, where the compiler could not tell which attributes may hold one. */
export function findHandlers(children: Child[]): void {
  for (let i = 0; i < children.length; i++) {
    const child = children[i]!
    if (typeof child === 'string') continue
    if (child.attr)
      withHandlers(
        child.attr,
        Object.keys(child.attr).filter((name) => name.charAt(0) !== '$'),
      )
    findHandlers(child.children)
  }
}

/** Branches count from 1. With no arguments, none was taken. */
export function branch(number?: number, children?: Child[]): TreeNode {
  if (!children) return { tag: 'virtual', children: [], wxXCkey: 1 }
  return { tag: 'virtual', children, wxVkey: number, wxXCkey: 1 }
}

function loopItem(wxKey: unknown, children: Child[]): TreeNode {
  return wxKey === undefined ? { tag: 'virtual', children } : { tag: 'virtual', wxKey, children }
}

function keyOf(item: unknown, key: string | undefined): unknown {
  return key && item ? (key === '*this' ? item : computed(item, key)) : undefined
}

/** Over a string or a number, wcc makes up keys of its own and ignores `wx:key`. */
export function loop(
  list: unknown,
  render: (item: unknown, index: number | string) => Child[],
  key?: string,
): TreeNode {
  const children: Child[] = []
  if (Array.isArray(list)) {
    for (let i = 0; i < list.length; i++) children.push(loopItem(keyOf(list[i], key), render(list[i], i)))
  } else if (typeof list === 'string') {
    for (let i = 0; i < list.length; i++) children.push(loopItem(list.charAt(i) + i, render(list.charAt(i), i)))
  } else if (typeof list === 'number') {
    for (let i = 0; i < list; i++) children.push(loopItem(i, render(i, i)))
  } else if (tagOf(list) === 'Object') {
    const fields = list as Fields
    for (const name in fields) children.push(loopItem(keyOf(fields[name], key), render(fields[name], name)))
  }
  return { tag: 'virtual', children, wxXCkey: 2 }
}

export function scopeData(wxScopeData: unknown, children: Child[]): TreeNode {
  return { tag: 'virtual', children, wxCkey: '11', wxScopeData }
}

/** Replaces each virtual node by its children, for hosts that do not know them. */
export function flatten(children: Child[], result: Child[]): Child[] {
  for (let i = 0; i < children.length; i++) {
    const child = children[i]!
    if (typeof child === 'string') result.push(child)
    else if (child.tag === 'virtual') flatten(child.children, result)
    else {
      child.children = flatten(child.children, [])
      result.push(child)
    }
  }
  return result
}

/** wcc's `-cc`: a condition or a loop that may hold a custom component is marked 3 or 4, not 1 or 2. */
export function withComponents(virtual: TreeNode): TreeNode {
  virtual.wxXCkey! += 2
  return virtual
}
