import {
  PRECEDENCE,
  type Reference,
  type Script,
  type ScriptExpression as Expression,
  type ScriptFunction,
  type ScriptName,
  type ScriptStatement as Statement,
  type ScriptVariables,
} from '@minac/ir'
import type { Writer } from '../writer'
import { ExpressionEmitter } from './expression'
import { scriptKey } from './library'

/** Whether it starts with `{` or `function`, which would be misread at the start of a statement. */
function startsLikeStatement(node: Expression): boolean {
  switch (node.kind) {
    case 'object':
    case 'function':
      return true
    case 'member':
    case 'index':
      return startsLikeStatement(node.object)
    case 'call':
      return startsLikeStatement(node.callee)
    case 'binary':
      return startsLikeStatement(node.left)
    case 'assign':
    case 'update':
      return startsLikeStatement(node.target)
    case 'conditional':
      return startsLikeStatement(node.test)
    case 'sequence':
      return startsLikeStatement(node.items[0]!)
    default:
      return false
  }
}

class ScriptEmitter extends ExpressionEmitter {
  module(body: Statement[]): void {
    const module = this.variable({ name: 'module', slot: 0 })
    this.out.write(`function(${module},_)`)
    this.functionBody(body, () => {}, `return ${module}`)
  }

  protected function(node: ScriptFunction, name?: ScriptName): void {
    const { out } = this
    out.write(name ? `function ${this.variable(name)}(` : 'function(')
    out.list(node.parameters, (parameter) => out.mark(parameter.name).write(this.variable(parameter.name))).write(')')
    this.functionBody(node.body, () => {
      if (node.usesArguments) out.write('arguments').property(scriptKey('length')).write('=arguments.length;')
      for (const { name, fallback } of node.parameters) {
        if (fallback) this.print(`if(${this.variable(name)}===void 0)${this.variable(name)}=`, fallback, ';')
      }
    })
  }

  private functionBody(body: Statement[], writePrologue: () => void, epilogue = ''): void {
    const { out } = this
    const outer = this.temporaries
    const temporaries = { live: 0, needed: 0 }
    this.temporaries = temporaries
    out.write('{').indent()
    writePrologue()
    for (const node of body) {
      out.newline().mark(node)
      if (node.kind === 'declaration') this.function(node.value, node.name)
      else this.statement(node)
    }
    // `var` is hoisted, so the temporaries can be declared once their number is known.
    const names = Array.from({ length: temporaries.needed }, (_, index) => `_${index}`)
    if (names.length > 0) out.newline().write(`var ${names.join()};`)
    if (epilogue) out.newline().write(epilogue)
    out.dedent().newline().write('}')
    this.temporaries = outer
  }

  /** Functions come first: strict and sloppy code disagree on those declared in a block, so they become variables. */
  private statements(body: Statement[]): void {
    this.out.indent()
    for (const declarations of [true, false]) {
      for (const node of body) {
        if ((node.kind === 'declaration') !== declarations) continue
        this.out.newline()
        this.statement(node)
      }
    }
    this.out.dedent()
  }

  private statement(node: Statement): void {
    const out = this.out.mark(node)
    switch (node.kind) {
      case 'block':
        out.write('{')
        this.statements(node.body)
        out.newline().write('}')
        return
      case 'if':
        this.head('if', node.test)
        this.statement(node.whenTrue)
        if (!node.whenFalse) return
        out.write('else ')
        return this.statement(node.whenFalse)
      case 'while':
        this.head('while', node.test)
        return this.statement(node.body)
      case 'for':
        out.write('for(')
        out.list([node.setup, node.test, node.step], (clause) => this.clause(clause), ';').write(')')
        return this.statement(node.body)
      case 'switch':
        this.head('switch', node.value)
        out.write('{')
        for (const { test, body } of node.cases) {
          out.newline().write(test ? 'case ' : 'default')
          this.clause(test)
          out.write(':')
          this.statements(body)
        }
        out.newline().write('}')
        return
      case 'do':
        out.write('do ')
        this.statement(node.body)
        this.head('while', node.test)
        break
      case 'declaration':
        out.write(`var ${this.variable(node.name)}=`)
        this.function(node.value)
        break
      case 'var':
        this.clause(node)
        break
      case 'expression':
        // A lone string does nothing in WXS, but `"use strict"` would in JavaScript.
        if (node.value.kind === 'literal') break
        if (startsLikeStatement(node.value)) this.head('', node.value)
        else this.clause(node.value)
        break
      case 'return':
        out.write(node.value ? 'return ' : 'return')
        this.clause(node.value)
        break
      case 'break':
      case 'continue':
        out.write(node.kind)
    }
    out.write(';')
  }

  private head(keyword: string, value: Expression): void {
    this.print(`${keyword}(`, () => this.clause(value), ')')
  }

  private clause(node: ScriptVariables | Expression | undefined): void {
    if (!node) return
    if (node.kind !== 'var') return this.emit(node, PRECEDENCE.sequence)
    this.out.write('var ').list(node.declarations, ({ name, value }) => {
      this.out.mark(name).write(this.variable(name) + (value ? '=' : ''))
      if (value) this.emit(value)
    })
  }
}

/** Writes a script as a `ScriptBody` of the runtime. `linkOf` knows the links of the file that it stands in. */
export function writeScript(out: Writer, script: Script, linkOf = linkFinder(script.references)): void {
  new ScriptEmitter(out, script, linkOf).module(script.body)
}

/** Gives the index of a reference among a file's links, without a search. */
export function linkFinder(references: readonly Reference[]): (reference: Reference) => number {
  const links = new Map(references.map((reference, index) => [reference, index]))
  return (reference) => links.get(reference) ?? -1
}
