// Bindings, as short as wcc allows.
import {
  BINARY_PRECEDENCE,
  PRECEDENCE,
  staticKeyOf,
  type Dialect,
  type Expression,
  type Field,
  type Spread,
} from '@minac/ir'
import { isIdentifier } from '@minac/source'
import { precedenceOf } from '../syntax'
import { plainNumber } from './source-writer'
import { SPELLINGS, type Quote } from './spelling'

const CONSTANTS = new Set(['true', 'false', 'null', 'undefined'])

function isName(text: string): boolean {
  return isIdentifier(text) && !CONSTANTS.has(text)
}

function printedPrecedence(node: Expression): number {
  return node.kind === 'literal' && typeof node.value === 'number' ? PRECEDENCE.postfix : precedenceOf(node)
}

/** Joins two pieces, with a space only where they would otherwise be read as one token. */
function join(left: string, right: string): string {
  return /^(?:[\w$]{2}|--|\+\+|\}\}|\{\{|\/[/*])$/.test(left.slice(-1) + right.slice(0, 1))
    ? `${left} ${right}`
    : left + right
}

export class BindingPrinter {
  /** Strings get `quote` unless they hold it. */
  constructor(
    private readonly dialect: Dialect,
    private readonly quote: Quote,
  ) {}

  /** `asData` leaves out an object's own braces, as `<template data>` has it. */
  binding(node: Expression, asData = false): string {
    const inside =
      asData && node.kind === 'object' && node.entries.length > 0 ? this.entries(node.entries) : this.print(node)
    // As data, a bare name would be read as a field.
    return join(join('{{', asData && node.kind === 'name' ? `(${inside})` : inside), '}}')
  }

  private print(node: Expression, floor: number = PRECEDENCE.conditional): string {
    return printedPrecedence(node) < floor ? `(${this.bare(node)})` : this.bare(node)
  }

  private bare(node: Expression): string {
    switch (node.kind) {
      case 'literal':
        if (typeof node.value === 'string') return this.string(node.value)
        return typeof node.value === 'number' ? plainNumber(node.value) : String(node.value)
      case 'name':
        return node.name
      case 'member': {
        const key = staticKeyOf(node)
        return (
          this.print(node.object, PRECEDENCE.member) +
          (key !== undefined && isName(key) ? `.${key}` : `[${this.print(node.key)}]`)
        )
      }
      case 'call':
        return `${this.print(node.callee, PRECEDENCE.member)}(${node.args.map((arg) => this.print(arg)).join()})`
      case 'unary': {
        // wcc refuses `-!a` and `-~a`.
        const needsBrackets = node.operator === '-' && node.operand.kind === 'unary' && node.operand.operator !== '-'
        return join(node.operator, this.print(node.operand, needsBrackets ? PRECEDENCE.member : PRECEDENCE.unary))
      }
      case 'binary': {
        const precedence = BINARY_PRECEDENCE[node.operator]
        return join(join(this.print(node.left, precedence), node.operator), this.print(node.right, precedence + 1))
      }
      case 'conditional':
        return `${this.print(node.test, PRECEDENCE.conditional + 1)}?${this.print(node.whenTrue)}:${this.print(node.whenFalse)}`
      case 'array':
        return `[${node.items.map((item) => (item.kind === 'spread' ? this.entry(item) : this.print(item))).join()}]`
      case 'object':
        return join(`{${this.entries(node.entries)}`, '}')
    }
  }

  private entries(entries: (Field | Spread)[]): string {
    return entries.map((entry) => this.entry(entry)).join()
  }

  private entry(entry: Field | Spread): string {
    if (entry.kind === 'spread') return `...${this.print(entry.value)}`
    const { key, value } = entry
    if (value.kind === 'name' && value.name === key) return key
    // glass-easel takes no key in quotes, but takes any word.
    const isBare = this.dialect === 'classic' ? isName(key) : isIdentifier(key)
    return `${isBare ? key : this.string(key)}:${this.print(value)}`
  }

  private string(value: string): string {
    return SPELLINGS[this.dialect].string(value, this.quote)
  }
}
