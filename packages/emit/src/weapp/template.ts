// WXML, without its comments and the white space that renders nothing.
import {
  operandsOf,
  type Attribute,
  type Expression,
  type LoopNode,
  type Template,
  type TemplateNode,
  type Value,
} from '@minac/ir'
import { BindingPrinter } from './binding'
import { printScript } from './script'
import type { SourceWriter } from './source-writer'
import { otherQuote, quoteFor, SPELLINGS, STRAY_BACKSLASH, type Quote, type Spelling } from './spelling'

/** Directives on one element apply in this order, from the outside in, however they are written. */
const RANK = { loop: 5, condition: 4, 'scope-data': 3, 'slot-value': 2, let: 1 }

/** Writes directives into a start tag. */
type Directives = (() => void)[]
type Steering = { kind: keyof typeof RANK; children: TemplateNode[] }

function stringsIn(node: Expression): string {
  return node.kind === 'literal' ? String(node.value) : operandsOf(node).map(stringsIn).join('')
}

/** Whether a directive of this rank means the same on the node's own element as on a `<block>` round it. */
function takesDirective(node: TemplateNode, rank: number): boolean {
  const isLocal = rank <= RANK['slot-value']
  switch (node.kind) {
    case 'element':
      return rank !== RANK.let || node.tag !== 'slot'
    case 'group':
      return isLocal || node.slot !== undefined
    case 'call':
    case 'include':
      return !isLocal
    // glass-easel refuses `let:` and `slot:` beside `wx:` directives.
    case 'let':
      return isLocal
    case 'slot-value':
      return rank === RANK['slot-value']
    case 'condition':
      return rank > RANK.condition && node.branches.length === 1
    case 'scope-data':
      // On a `<block>`, wcc would put the scope outside the condition.
      return rank === RANK.condition ? fitsOnChild(node.children, RANK['scope-data']) : rank > RANK.condition
    default:
      return false
  }
}

function fitsOnChild(children: TemplateNode[], rank: number): boolean {
  return children.length === 1 && takesDirective(children[0]!, rank)
}

class TemplatePrinter {
  private readonly spelling: Spelling

  constructor(private readonly out: SourceWriter) {
    this.spelling = SPELLINGS[out.dialect]
  }

  file({ modules, body, definitions }: Template): void {
    const { out } = this
    for (const module of modules) {
      out.mark(module).write(`<wxs module="${module.name}"`)
      if (module.kind === 'file') out.write(' src=').path(module.reference).write('/>')
      else {
        printScript(out.write('>'), module.script)
        out.write('</wxs>')
      }
    }
    this.siblings(body)
    for (const definition of definitions) {
      out.mark(definition).write(`<template name=${this.spelling.name(definition.name)}`)
      this.close('template', definition.children)
    }
  }

  private siblings(nodes: TemplateNode[]): void {
    nodes.forEach((node, index) => {
      // Two texts that a comment kept apart are two nodes, and must stay so.
      if (node.kind === 'text' && nodes[index - 1]?.kind === 'text') this.out.write('<block/>')
      this.node(node, [])
    })
  }

  private node(node: TemplateNode, directives: Directives): void {
    const { out } = this
    const open = (tag: string): void => {
      out.mark(node).write(`<${tag}`)
      for (const write of directives) write()
    }
    switch (node.kind) {
      case 'text':
        return this.text(node.value)
      case 'element':
        open(node.tag)
        for (const attribute of node.attributes) this.attribute(attribute)
        // glass-easel never shows what a slot holds, and its compiler refuses it.
        return this.close(node.tag, node.tag === 'slot' && out.dialect !== 'classic' ? [] : node.children)
      case 'group':
        open('block')
        if (node.slot) this.valued('slot', node.slot)
        return this.close('block', node.children)
      case 'call':
        open('template')
        this.valued('is', node.name)
        if (node.data) this.valued('data', node.data, true)
        return this.close('template', [])
      case 'import':
      case 'include':
        open(node.kind)
        out.write(' src=').path(node.reference)
        return this.close(node.kind, [])
      case 'loop':
        return this.steered(node, directives, () => this.loop(node))
      case 'scope-data':
        return this.steered(node, directives, () => this.valued('wx:scope-data', node.data, true))
      case 'let':
        return this.steered(node, directives, () => this.valued(`let:${node.name}`, node.value))
      case 'slot-value': {
        const alias = node.name === node.key ? '' : `="${node.name}"`
        return this.steered(node, directives, () => out.write(` slot:${node.key}${alias}`))
      }
      case 'condition':
        node.branches.forEach(({ test, children }, index) => {
          const write = (): unknown =>
            test ? this.valued(index === 0 ? 'wx:if' : 'wx:elif', test) : out.write(' wx:else')
          this.steered({ kind: 'condition', children }, directives, write)
        })
    }
  }

  /** The directives go on the one child where that means the same, and else on a `<block>`. */
  private steered({ kind, children }: Steering, outer: Directives, own: () => void): void {
    const directives = [...outer, own]
    if (fitsOnChild(children, RANK[kind])) return this.node(children[0]!, directives)
    this.out.write('<block')
    for (const write of directives) write()
    this.close('block', children)
  }

  private loop({ list, item, index, key }: LoopNode): void {
    this.valued('wx:for', list)
    if (item.name !== 'item') this.out.write(` wx:for-item=${this.spelling.name(item.name)}`)
    if (index.name !== 'index') this.out.write(` wx:for-index=${this.spelling.name(index.name)}`)
    if (key !== undefined) this.out.write(` wx:key=${this.spelling.name(key)}`)
  }

  private close(tag: string, children: TemplateNode[]): void {
    if (children.length === 0) {
      this.out.write('/>')
      return
    }
    this.out.write('>')
    this.siblings(children)
    this.out.write(`</${tag}>`)
  }

  private attribute(attribute: Attribute): void {
    const { name, value } = attribute
    if (value) this.valued(name, value)
    else this.out.write(' ').mark(attribute).write(name)
  }

  private valued(name: string, value: Value, asData = false): void {
    const out = this.out.write(' ').mark(value).write(`${name}=`)
    const plain = value.parts.filter((part) => typeof part === 'string').join('')
    const inStrings = value.parts.map((part) => (typeof part === 'string' ? '' : stringsIn(part))).join('')
    const written = value.escaped && this.spelling.asWritten(value.escaped, true)
    const escapesNothing = written && STRAY_BACKSLASH.test(written) && !/[\\"'\r\n]/.test(plain + inStrings)
    if (written && !escapesNothing) {
      out.write(written)
      return
    }
    const quote = quoteFor(/["']/.test(plain) ? plain : inStrings)
    out.write(quote)
    this.parts(value, quote, asData)
    out.write(quote)
  }

  private text(value: Value): void {
    const written = value.escaped && this.spelling.asWritten(value.escaped, false)
    if (written) this.out.mark(value).write(written)
    else this.parts(value, undefined, false)
  }

  private parts({ parts }: Value, quote: Quote | undefined, asData: boolean): void {
    const printer = new BindingPrinter(this.out.dialect, otherQuote(quote ?? '"'))
    for (const part of parts) {
      if (typeof part === 'string') this.out.write(this.spelling.text(part, quote))
      else this.out.mark(part).write(printer.binding(part, asData))
    }
  }
}

export function printTemplate(out: SourceWriter, template: Template): void {
  new TemplatePrinter(out).file(template)
}
