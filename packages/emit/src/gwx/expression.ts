// Bindings, compiled to direct JavaScript.
import {
  BINARY_PRECEDENCE,
  loneBindingOf,
  PRECEDENCE,
  rootOf,
  staticKeyOf,
  type ArrayLiteral,
  type Binary,
  type Call,
  type Expression,
  type Field,
  type Member,
  type ObjectLiteral,
  type Spread,
  type Value,
} from '@minac/ir'
import type { HelperName } from '@minac/runtime/helper-table'
import { scriptKey } from '../script/library'
import { inBrackets, prefixOperator, writePrimitive } from '../syntax'
import type { Writer } from '../writer'
import type { Scope } from './scope'

const FORBIDDEN_KEYS = new Set(['__proto__', 'prototype', 'caller'])

function precedenceOf(node: Expression): number {
  if (node.kind === 'conditional' || (node.kind === 'binary' && node.operator === '??')) return PRECEDENCE.conditional
  if (node.kind === 'binary') return BINARY_PRECEDENCE[node.operator]
  return node.kind === 'unary' || node.kind === 'literal' ? PRECEDENCE.unary : PRECEDENCE.member
}

/** Whether the value is sure to be no object or function, so that it needs no copy. */
function isPrimitive(node: Expression): boolean {
  if (node.kind === 'conditional') return isPrimitive(node.whenTrue) && isPrimitive(node.whenFalse)
  if (node.kind !== 'binary') return node.kind === 'literal' || node.kind === 'unary'
  return (
    BINARY_PRECEDENCE[node.operator] > BINARY_PRECEDENCE['&&'] || (isPrimitive(node.left) && isPrimitive(node.right))
  )
}

function isString(node: Expression): boolean {
  if (node.kind === 'conditional') return isString(node.whenTrue) && isString(node.whenFalse)
  if (node.kind === 'binary') return node.operator === '+' && (isString(node.left) || isString(node.right))
  return node.kind === 'literal' && typeof node.value === 'string'
}

/** Writes an object literal. A field named `__proto__` is added afterwards, since a literal would misread it. */
export function writeFields(out: Writer, fields: [key: string, writeValue: () => void][]): void {
  const prototype = fields.findLast(([key]) => key === '__proto__')
  if (prototype) out.call('setOwn')
  const ordinary = prototype ? fields.filter(([key]) => key !== '__proto__') : fields
  out.write('{').list(ordinary, ([key, writeValue]) => {
    out.key(key)
    writeValue()
  })
  out.write('}')
  if (!prototype) return
  out.write(',"__proto__",')
  prototype[1]()
  out.write(')')
}

export class BindingEmitter {
  constructor(
    private readonly out: Writer,
    private readonly scope: Scope,
  ) {}

  /** A lone binding keeps its type. */
  value(value: Value, floor: number = PRECEDENCE.assignment): void {
    const lone = loneBindingOf(value)
    if (!lone) this.text(value)
    else if (this.scope.comesFromModule(lone)) this.wrap('plain', lone)
    else this.expression(lone, floor)
  }

  text({ parts }: Value): void {
    const { out } = this
    if (parts.length === 0) out.string('')
    const writePart = (part: string | Expression): void => {
      if (typeof part === 'string') out.string(part)
      else if (isString(part)) this.expression(part, parts.length > 1 ? PRECEDENCE.unary : PRECEDENCE.assignment)
      else this.wrap('text', part, true)
    }
    out.list(parts, writePart, '+')
  }

  /** A value that is handed to the host. Functions stay in it only where they come from a module. */
  attribute(node: Expression): void {
    if (isPrimitive(node) || node.kind === 'call') this.expression(node)
    else this.wrap('copy', node)
  }

  /** What a called template takes its names from. */
  data(value: Value): void {
    const node = loneBindingOf(value)!
    const [only, second] = node.kind === 'object' ? node.entries : []
    if (only?.kind === 'spread' && !second) this.wrap('asData', only.value)
    else if (node.kind === 'object') this.expression(node)
    else this.wrap('asData', node)
  }

  /** `dropsFunctions` tells that the helper does so itself. */
  private wrap(helper: HelperName, node: Expression, dropsFunctions = false): void {
    this.out.mark(node).call(helper)
    if (dropsFunctions && node.kind === 'member') this.member(node, false)
    else this.expression(node)
    this.out.write(')')
  }

  private expression(node: Expression, floor: number = PRECEDENCE.assignment): void {
    inBrackets(this.out, precedenceOf(node) < floor, () => this.bare(node))
  }

  private bare(node: Expression): void {
    const out = this.out.mark(node)
    switch (node.kind) {
      case 'literal':
        return writePrimitive(out, node.value)
      case 'name':
        return this.name(node.name)
      case 'member':
        return this.member(node, true)
      case 'call':
        return this.call(node)
      case 'unary':
        out.write(prefixOperator(node.operator))
        return this.expression(node.operand, PRECEDENCE.unary)
      case 'binary':
        return this.binary(node)
      case 'conditional':
        this.expression(node.test, PRECEDENCE.conditional + 1)
        out.write('?')
        return void out.list([node.whenTrue, node.whenFalse], (branch) => this.expression(branch), ':')
      case 'array':
        return this.array(node)
      case 'object':
        return this.object(node)
    }
  }

  private name(name: string): void {
    const { out, scope } = this
    const variable = scope.local(name) ?? (scope.isModule(name) ? scope.moduleValue(name) : undefined)
    if (variable) out.write(variable)
    else if (name in Object.prototype) out.call('ownName').write('d,').string(name).write(')')
    else out.write('d').property(name)
  }

  private member(node: Member, dropFunction: boolean): void {
    const { out } = this
    const key = staticKeyOf(node)
    const writeObject = (): void => this.expression(node.object)
    if (this.scope.comesFromModule(node)) return this.keyed('ownField', node, writeObject)
    if (key === undefined || FORBIDDEN_KEYS.has(key)) return this.keyed('computed', node, writeObject)
    const filtered = dropFunction && key !== 'length'
    if (filtered) out.call('plain')
    this.wrap('readable', node.object, true)
    out.mark(node.key).property(key)
    if (filtered) out.write(')')
  }

  private keyed(helper: HelperName, node: Member, writeObject: () => void): void {
    this.out.call(helper)
    writeObject()
    this.out.write(',')
    this.expression(node.key)
    this.out.write(')')
  }

  /** Only a function of a WXS module can be called. */
  private call({ callee, args }: Call): void {
    const { out, scope } = this
    const root = rootOf(callee)
    const isPath = (node: Expression): boolean => node === root || (node.kind === 'member' && isPath(node.object))
    out.call('callScript')
    if (root.kind === 'name' && scope.local(root.name) === undefined && isPath(callee)) this.exportedPath(callee)
    else if (scope.comesFromModule(callee) || callee.kind === 'call') this.expression(callee)
    else out.write('0')
    out.write(',[')
    out.list(args, (arg) => this.argument(arg)).write('])')
  }

  /** Finds the function in the module itself, which spares a copy of the module's exports. */
  private exportedPath(node: Expression): void {
    const out = this.out.mark(node)
    if (node.kind === 'name') out.write('m').property(`$${node.name}`)
    if (node.kind !== 'member') return
    const key = staticKeyOf(node)
    if (key === undefined || /^\d+$/.test(key))
      return this.keyed('exported', node, () => this.exportedPath(node.object))
    out.call('readable')
    this.exportedPath(node.object)
    out.write(')').property(scriptKey(key))
  }

  /** A literal is built as a WXS value at once, not built and then copied. */
  private argument(node: Expression): void {
    const { out } = this
    if (isPrimitive(node)) this.expression(node)
    else if (node.kind === 'array' && node.items.every((item) => item.kind !== 'spread')) {
      out.write('[')
      out.list(node.items, (item) => this.argument(item)).write(']')
    } else if (node.kind === 'object' && node.entries.every((entry) => entry.kind === 'field')) {
      writeFields(
        out,
        node.entries.map(({ key, value }) => [scriptKey(key), () => this.argument(value)]),
      )
    } else this.wrap('toScript', node)
  }

  private binary({ operator, left, right }: Binary): void {
    const { out } = this
    if (operator === 'instanceof') {
      out.call('isInstance')
      out.list([left, right], (operand) => this.expression(operand)).write(')')
    } else if (operator === '??') {
      this.scope.usesTemporary = true
      out.write('null!=(t=')
      this.expression(left)
      out.write(')?t:')
      this.expression(right)
    } else {
      this.expression(left, BINARY_PRECEDENCE[operator])
      out.write(operator)
      this.expression(right, BINARY_PRECEDENCE[operator] + 1)
    }
  }

  private array({ items }: ArrayLiteral): void {
    const { out } = this
    const spreads = items.some((item) => item.kind === 'spread')
    out.write(spreads ? '[].concat(' : '[').list(items, (item) => {
      if (item.kind === 'spread') return this.wrap('spreadItems', item.value)
      out.write(spreads ? '[' : '')
      this.expression(item)
      out.write(spreads ? ']' : '')
    })
    out.write(spreads ? ')' : ']')
  }

  private object({ entries }: ObjectLiteral): void {
    const { out } = this
    if (entries.every((entry) => entry.kind === 'field')) return this.fields(entries)
    const writePart = (entry: Field | Spread): void =>
      entry.kind === 'spread' ? this.expression(entry.value) : this.fields([entry])
    const leading = entries[0]!.kind === 'spread' && entries.length > 1 ? 2 : 0
    const rest = entries.slice(leading)
    if (rest.length > 0) out.call('merge').write('[')
    if (leading)
      out
        .call('mergeUnder')
        .list(entries.slice(0, leading), writePart)
        .write(rest.length > 0 ? '),' : ')')
    if (rest.length > 0) out.list(rest, writePart).write('])')
  }

  private fields(fields: Field[]): void {
    writeFields(
      this.out,
      fields.map(({ key, value }) => [key, () => this.expression(value)]),
    )
  }
}
