// WXS, with short names. Brackets stay just as they were written: wcc's reading of some code depends on them.
import type {
  Script,
  ScriptExpression as Expression,
  ScriptField,
  ScriptFunction,
  ScriptName,
  ScriptStatement as Statement,
} from '@minac/ir'
import { shortName } from '../syntax'
import { plainNumber, type SourceWriter } from './source-writer'
import { quoted } from './spelling'

const RESERVED = new Set(
  'var function return if else for while do switch case default break continue this arguments require true false null undefined NaN Infinity typeof void delete Math Number Date'.split(
    ' ',
  ),
)

function keyText({ key, escaped }: ScriptField): string {
  return escaped ?? (/^[A-Za-z_]\w*$/.test(key) && !RESERVED.has(key) ? key : quoted(key))
}

class ScriptPrinter {
  private readonly names = ['module']
  private readonly taken: Set<string>
  private nextName = 0
  private last = ''
  /** A semicolon is owed, unless a `}` or the end comes next. */
  private owesSemicolon = false

  constructor(
    private readonly out: SourceWriter,
    script: Script,
  ) {
    this.taken = new Set(script.freeNames.map(({ name }) => name))
  }

  statements(body: Statement[]): void {
    for (const node of body) this.statement(node)
  }

  /** Adds a space only where two tokens would otherwise be read as one. */
  private token(text: string): void {
    if (this.owesSemicolon && text !== '}') this.out.write((this.last = ';'))
    this.owesSemicolon = false
    if (/^(?:[\w$]{2}|--|\+\+|<!|<\/|\/[/*])$/.test(this.last.slice(-1) + text[0])) this.out.write(' ')
    this.out.write((this.last = text))
  }

  /** Tokens and expressions, in turn. Those that are absent are left out. */
  private print(...parts: (string | Expression | null | undefined)[]): void {
    for (const part of parts) {
      if (typeof part === 'string') this.token(part)
      else if (part) {
        if (part.parenthesized) this.token('(')
        this.bare(part)
        if (part.parenthesized) this.token(')')
      }
    }
  }

  private list<Item>(open: string, items: readonly Item[], print: (item: Item) => void, close: string): void {
    if (open) this.token(open)
    items.forEach((item, index) => {
      if (index > 0) this.token(',')
      print(item)
    })
    if (close) this.token(close)
  }

  private name(node: ScriptName): void {
    while (node.slot !== undefined && this.names.length <= node.slot) {
      const name = shortName(this.nextName++)
      if (!this.taken.has(name)) this.names.push(name)
    }
    const name = node.slot === undefined ? node.name : this.names[node.slot]!
    this.token(name)
    this.out.markLast(node, name.length)
  }

  private statement(node: Statement): void {
    switch (node.kind) {
      case 'block':
        return this.block(node.body)
      case 'declaration':
        return this.function(node.value, node.name)
      case 'if':
        this.print('if', '(', node.test, ')')
        this.statement(node.whenTrue)
        if (!node.whenFalse) return
        this.token('else')
        return this.statement(node.whenFalse)
      case 'while':
        this.print('while', '(', node.test, ')')
        return this.statement(node.body)
      case 'for':
        this.print('for', '(')
        if (node.setup?.kind === 'var') this.statement(node.setup)
        else this.print(node.setup, ';')
        this.print(node.test, ';', node.step, ')')
        return this.statement(node.body)
      case 'switch':
        this.print('switch', '(', node.value, ')', '{')
        for (const { test, body } of node.cases) {
          this.print(test ? 'case' : 'default', test, ':')
          this.statements(body)
        }
        return this.token('}')
      case 'empty':
        return this.token(';')
      case 'var':
        // wcc refuses a `var` that ends at `}`.
        return this.list('var', node.declarations, ({ name, value }) => this.print(name, value && '=', value), ';')
      case 'return':
        // The same goes for a bare `return`.
        if (!node.value) return this.print('return', ';')
        this.print('return', node.value)
        break
      case 'do':
        this.token('do')
        this.statement(node.body)
        this.print('while', '(', node.test, ')')
        break
      case 'expression':
        this.print(node.value)
        break
      default:
        this.token(node.kind)
    }
    this.owesSemicolon = true
  }

  private block(body: Statement[]): void {
    this.token('{')
    this.statements(body)
    this.token('}')
  }

  private function({ parameters, body }: ScriptFunction, name: ScriptName | undefined): void {
    this.print('function', name)
    this.list('(', parameters, ({ name, fallback }) => this.print(name, fallback && '=', fallback), ')')
    this.block(body)
  }

  private bare(node: Expression): void {
    const each = (item: Expression | null): void => this.print(item)
    switch (node.kind) {
      case 'literal':
        if (typeof node.value === 'string') this.token(node.escaped ?? quoted(node.value))
        else this.token(Number.isFinite(node.value) ? plainNumber(node.value as number) : String(node.value))
        return this.out.markLast(node, this.last.length)
      case 'name':
        return this.name(node)
      case 'this':
      case 'arguments':
        return this.token(node.kind)
      case 'require':
        this.print('require', '(')
        this.out.path(node.reference)
        return this.token(')')
      case 'function':
        return this.function(node, node.name)
      case 'member':
        this.print(node.object)
        return this.print(/^\d+$/.test(this.last) ? '..' : '.', node.name)
      case 'index':
        return this.print(node.object, '[', node.key, ']')
      case 'call':
        this.print(node.callee)
        return this.list('(', node.args, each, ')')
      case 'array':
        return this.list('[', node.items, each, ']')
      case 'sequence':
        return this.list('', node.items, each, '')
      case 'object':
        return this.list('{', node.fields, (field) => this.print(keyText(field), ':', field.value), '}')
      case 'unary':
        return this.print(node.operator, node.operand)
      case 'update':
        return node.prefix ? this.print(node.operator, node.target) : this.print(node.target, node.operator)
      case 'binary':
        return this.print(node.left, node.operator, node.right)
      case 'assign':
        return this.print(node.target, node.operator, node.value)
      case 'conditional':
        return this.print(node.test, '?', node.whenTrue, ':', node.whenFalse)
    }
  }
}

export function printScript(out: SourceWriter, script: Script): void {
  new ScriptPrinter(out, script).statements(script.body)
}
