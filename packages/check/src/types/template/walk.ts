// Walks all that one page or component shows: its template, what that includes, and the templates that it calls.
import { loneBindingOf, valuesOf, walkTemplate } from '@minac/ir'
import type { CallNode, ConditionNode, Definition, LinkNode, LoopNode, Template, TemplateNode } from '@minac/ir'
import { perObject } from '@minac/source'
import type { LintContext } from '../../context'
import type { Findings, TemplateFile } from '../findings'
import { HOLE, itemsOf, merged, NUMBER, orUnknown, textsOf, UNKNOWN, type Type, type WxsModules } from '@minac/ir/types'
import { UNDECIDED, type Instance } from '../instance'
import { checkAttributes } from './attributes'
import { assuming, typeOfValue } from './bindings'
import { withLocals, type Data, type Scope } from './scope'
import type { Tag } from './tags'

/** A template may call itself. After this many turns through one call, one more is made with nothing known. */
const MOST_TURNS = 3
const MOST_DEPTH = 40
/** Each call with a computed name may mean every template. After this many pairs, each template is walked just once more. */
const MOST_GUESSES = 200

const UNKNOWN_DATA: Data = { typeOf: () => undefined, absenceOf: () => UNDECIDED, advice: '' }
const ANY_DATA: Data = { ...UNKNOWN_DATA, typeOf: () => UNKNOWN }

export interface Walk {
  context: LintContext
  findings: Findings
  wxs: WxsModules
  instance: Instance
  tagOf(name: string): Tag | undefined
  isSelected(attribute: string): boolean
  /** The bodies and definitions that some walk has been through. */
  visited: Set<TemplateNode[]>
}

/** `model:value="{{name}}"` writes to the data, so the script need not. */
function modelNamesIn({ ir }: TemplateFile): Set<string> {
  const names = new Set<string>()
  walkTemplate(ir, (node) => {
    for (const { name, value } of node.kind === 'element' ? node.attributes : []) {
      const target = value && name.startsWith('model:') ? loneBindingOf(value) : undefined
      if (target?.kind === 'name') names.add(target.name)
    }
  })
  return names
}

const definitionsOf = perObject(({ definitions }: Template) => new Map(definitions.map((each) => [each.name, each])))

function dataOfInstance(instance: Instance, file: TemplateFile): Data {
  const models = modelNamesIn(file)
  return {
    typeOf: (name) => instance.typeOfData(name),
    absenceOf: (name) => ({ ...instance.absenceOfData(name), ...(models.has(name) && { isSure: false }) }),
    advice: 'Add it to `data`, or set it with `setData`.',
  }
}

/** A template in a file of its own is written for many callers, and may have names that none here passes. */
function dataOfCall(type: Type, isShared: boolean, instance: Instance): Data {
  const { fields, isOpen } = merged(type)
  return {
    typeOf: (name) => fields.get(name)?.(),
    absenceOf: (name) =>
      isOpen && instance.mentions(name) ? UNDECIDED : { isSure: !isOpen && !isShared, known: () => fields.keys() },
    advice: 'A template sees only what is passed to it. Add the name to `data` in `<template is>`.',
  }
}

export class TemplateWalker {
  private readonly turns = new Map<TemplateNode | Definition, Map<TemplateNode, number>>()
  /** The definitions that were walked with any data, and the calls that led to those, by file and name. */
  private readonly settled = new Set<Definition | string>()
  private guesses = 0
  private depth = 0

  constructor(private readonly walk: Walk) {}

  checkUnit(file: TemplateFile): void {
    this.visitAll(file.ir.body, this.scopeOf(file, dataOfInstance(this.walk.instance, file)))
  }

  /** Checks the parts of a file that nothing was seen to show, as far as that can be done without their data. */
  checkRest(file: TemplateFile): void {
    for (const nodes of [file.ir.body, ...file.ir.definitions.map(({ children }) => children)])
      if (!this.walk.visited.has(nodes)) this.visitAll(nodes, this.scopeOf(file, UNKNOWN_DATA))
  }

  private scopeOf(file: TemplateFile, data: Data): Scope {
    const { context, findings, instance, wxs } = this.walk
    const modules = file.ir.modules.map((module): [string, Type] => {
      const script = context.wxsOf(module, file)
      return [module.name, script ? wxs.exportsOf(script) : UNKNOWN]
    })
    return { file, findings, instance, data, locals: new Map(modules), narrowed: new Map() }
  }

  private visitAll(nodes: TemplateNode[], scope: Scope): void {
    this.walk.visited.add(nodes)
    for (const node of nodes) this.visit(node, scope)
  }

  private visit(node: TemplateNode, scope: Scope): void {
    switch (node.kind) {
      case 'element': {
        // The attributes of a `<slot>` are values that it hands out.
        const tag = node.tag === 'slot' ? undefined : this.walk.tagOf(node.tag)
        checkAttributes({ node, tag, isSelected: this.walk.isSelected }, scope)
        return this.visitAll(node.children, scope)
      }
      case 'condition':
        return this.visitCondition(node, scope)
      case 'loop':
        return this.visitLoop(node, scope)
      case 'call':
        return this.visitCall(node, scope)
      case 'include':
        return this.visitInclude(node, scope)
      case 'let':
        return this.visitAll(node.children, withLocals(scope, [[node.name, typeOfValue(node.value, scope)]]))
      case 'slot-value':
        return this.visitAll(node.children, withLocals(scope, [[node.name, UNKNOWN]]))
      default:
        for (const value of valuesOf(node)) typeOfValue(value, scope)
        if ('children' in node) this.visitAll(node.children, scope)
    }
  }

  private visitCondition({ branches }: ConditionNode, scope: Scope): void {
    for (const { test, children } of branches) {
      if (test) typeOfValue(test, scope)
      const binding = test && loneBindingOf(test)
      this.visitAll(children, assuming(scope, binding, true))
      scope = assuming(scope, binding, false)
    }
  }

  private visitLoop({ list, item, index, children }: LoopNode, scope: Scope): void {
    const type = typeOfValue(list, scope)
    const locals: [string, Type][] = []
    if (item.visible) locals.push([item.name, orUnknown(itemsOf(type))])
    if (index.visible) locals.push([index.name, type.every(({ kind }) => kind === 'array') ? NUMBER : UNKNOWN])
    this.visitAll(children, withLocals(scope, locals))
  }

  private visitInclude(node: LinkNode, scope: Scope): void {
    const file = this.walk.context.find('wxml', node.reference.path)
    if (!file) return
    const inner = node.sharesScope ? { ...scope, file } : this.scopeOf(file, scope.data)
    this.enter(node, node, file.ir.body, inner)
  }

  private visitCall(node: CallNode, scope: Scope): void {
    const names = textsOf(typeOfValue(node.name, scope))
    const passed = node.data ? typeOfValue(node.data, scope) : []
    const imports = scope.file.ir.references.filter(({ kind }) => kind === 'import')
    const files = [scope.file, ...imports.flatMap(({ path }) => this.walk.context.find('wxml', path) ?? [])]
    const isComputed = names.some((text) => text.includes(HOLE))
    const mayBe = ({ name }: Definition): boolean =>
      names.some((text) => (text.includes(HOLE) ? name.startsWith(text.split(HOLE)[0]!) : name === text))
    for (const file of new Set(files)) {
      const isShared = file !== scope.file || file.ir.body.length === 0 || isComputed
      const data = dataOfCall(passed, isShared, scope.instance)
      const key = JSON.stringify([file.path, names])
      if (this.settled.has(key)) continue
      if (isComputed && this.guesses > MOST_GUESSES) this.settled.add(key)
      const targets = isComputed
        ? file.ir.definitions.filter(mayBe)
        : names.flatMap((name) => definitionsOf(file.ir).get(name) ?? [])
      for (const definition of targets) {
        if (!isComputed || this.guesses++ <= MOST_GUESSES)
          this.enter(node, definition, definition.children, this.scopeOf(file, data))
        else if (!this.settled.has(definition)) {
          this.settled.add(definition)
          this.visitAll(definition.children, this.scopeOf(file, ANY_DATA))
        }
      }
    }
  }

  private enter(from: TemplateNode, target: TemplateNode | Definition, nodes: TemplateNode[], scope: Scope): void {
    if (!this.turns.has(target)) this.turns.set(target, new Map())
    const turns = this.turns.get(target)!
    const turn = turns.get(from) ?? 0
    if (turn > MOST_TURNS || this.depth > MOST_DEPTH) return
    turns.set(from, turn + 1)
    this.depth++
    const locals = [...scope.locals.keys()].map((name): [string, Type] => [name, UNKNOWN])
    this.visitAll(nodes, turn < MOST_TURNS ? scope : withLocals({ ...scope, data: UNKNOWN_DATA }, locals))
    this.depth--
  }
}
