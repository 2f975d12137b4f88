// A WXML file, as what to render. Nothing here tells which dialect it was written in.
import type { Span } from '@minac/source'
import type { Expression } from './expression'
import type { Reference } from './reference'
import type { Script } from './script'

/** Text with bindings. A lone binding keeps its type; anything more is joined into a string. */
export interface Value extends Span {
  parts: (string | Expression)[]
  /** The source text, with any quotes, where it holds escapes: those cannot be spelt again from `parts`. */
  escaped?: string
}

export interface Attribute extends Span {
  /** As written, with any prefix such as `bind:` or `data-`. */
  name: string
  /** Absent for a bare name. */
  value?: Value
}

export interface TextNode extends Span {
  kind: 'text'
  value: Value
}

export interface ElementNode extends Span {
  kind: 'element'
  tag: string
  attributes: Attribute[]
  children: TemplateNode[]
}

/** A plain `<block>`: it groups nodes, and ends the reach of the imports in it. */
export interface GroupNode extends Span {
  kind: 'group'
  /** The slot that all its children go to. */
  slot?: Value
  children: TemplateNode[]
}

export interface Branch extends Span {
  /** Absent for `wx:else`. */
  test?: Value
  children: TemplateNode[]
}

export interface ConditionNode extends Span {
  kind: 'condition'
  branches: Branch[]
}

export interface Local {
  name: string
  /** False where something else of that name hides it throughout. */
  visible: boolean
}

export interface LoopNode extends Span {
  kind: 'loop'
  list: Value
  item: Local
  index: Local
  /** The field of each item that identifies it, or `*this`. */
  key?: string
  keyAttribute?: Span
  children: TemplateNode[]
}

/** `<template is>`. */
export interface CallNode extends Span {
  kind: 'call'
  name: Value
  data?: Value
}

/** An import makes a file's templates callable from here on; an include renders that file's body here. */
export interface LinkNode extends Span {
  kind: 'import' | 'include'
  reference: Reference
  /** Whether an included body sees the includer's loop variables and modules, in place of its own modules. */
  sharesScope: boolean
}

/** `let:name`: a local for the nodes inside. */
export interface LetNode extends Span {
  kind: 'let'
  name: string
  value: Value
  children: TemplateNode[]
}

/** `slot:name`: a local for a value that the slot which takes the nodes inside hands out. */
export interface SlotValueNode extends Span {
  kind: 'slot-value'
  name: string
  /** The value's name on the slot. */
  key: string
  children: TemplateNode[]
}

/** `wx:scope-data`: hands data to the host, and binds no names. */
export interface ScopeDataNode extends Span {
  kind: 'scope-data'
  data: Value
  children: TemplateNode[]
}

export type TemplateNode =
  | TextNode
  | ElementNode
  | GroupNode
  | ConditionNode
  | LoopNode
  | CallNode
  | LinkNode
  | ScopeDataNode
  | LetNode
  | SlotValueNode

/** `<template name>`. */
export interface Definition extends Span {
  name: string
  children: TemplateNode[]
}

/** `<wxs module>`. */
export type ScriptModule = Span & { name: string } & (
    { kind: 'inline'; script: Script } | { kind: 'file'; reference: Reference }
  )

export interface Template {
  body: TemplateNode[]
  /** One for each name, wherever in the file it stood. */
  definitions: Definition[]
  /** One for each name, wherever in the file it stood. */
  modules: ScriptModule[]
  /** Those of inline scripts too. */
  references: Reference[]
}

/** The text of a value that has no bindings. */
export function staticTextOf({ parts }: Value): string | undefined {
  const first = parts[0] ?? ''
  return parts.length <= 1 && typeof first === 'string' ? first : undefined
}

export function loneBindingOf({ parts }: Value): Expression | undefined {
  const first = parts[0]
  return parts.length === 1 && typeof first !== 'string' ? first : undefined
}

/** The nodes directly inside one. */
export function childrenOf(node: TemplateNode): TemplateNode[] {
  if (node.kind === 'condition') return ([] as TemplateNode[]).concat(...node.branches.map((branch) => branch.children))
  return 'children' in node ? node.children : []
}

/** The values that a node evaluates itself. */
export function valuesOf(node: TemplateNode): Value[] {
  switch (node.kind) {
    case 'text':
    case 'let':
      return [node.value]
    case 'element':
      return node.attributes.map(({ value }) => value).filter((value) => !!value)
    case 'group':
      return node.slot ? [node.slot] : []
    case 'condition':
      return node.branches.map(({ test }) => test).filter((test) => !!test)
    case 'loop':
      return [node.list]
    case 'call':
      return node.data ? [node.name, node.data] : [node.name]
    case 'scope-data':
      return [node.data]
    case 'import':
    case 'include':
    case 'slot-value':
      return []
  }
}

/** `a-b` is `aB`. */
export function camelCase(name: string): string {
  return name.includes('-') ? name.replace(/-+(.?)/g, (_, letter: string) => letter.toUpperCase()) : name
}

export function kebabCase(name: string): string {
  return name.replace(/(?<!^)[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
}

/** Such as `class`, `hover-class`, `t-class-icon` and `customClass`. */
export function isClassAttribute(name = ''): boolean {
  return /^(?!data-|bind|catch|[\w-]*:)(?:(?:[\w-]+-)?class(?:-[\w-]+)?|\w+Class)$/.test(name)
}
