// Bindings as direct JavaScript. Back ends differ in how they read names and members, and in what they can call.
import {
  BINARY_PRECEDENCE,
  PRECEDENCE,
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
import { scriptKey } from './script/library'
import { inBrackets, prefixOperator, writePrimitive } from './syntax'
import type { Writer } from './writer'

function precedenceOf(node: Expression): number {
  if (node.kind === 'conditional' || (node.kind === 'binary' && node.operator === '??')) return PRECEDENCE.conditional
  if (node.kind === 'binary') return BINARY_PRECEDENCE[node.operator]
  return node.kind === 'unary' || node.kind === 'literal' ? PRECEDENCE.unary : PRECEDENCE.member
}

/** Whether the value is sure to be no object or function, so that it needs no copy. */
export function isPrimitive(node: Expression): boolean {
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

export abstract class BindingWriter {
  /** `t` is the temporary, which the function round the binding must then declare. */
  protected abstract readonly scope: { usesTemporary: boolean }
  /** Turns a value into text. */
  protected abstract readonly textHelper: HelperName

  constructor(protected readonly out: Writer) {}

  protected abstract name(name: string): void
  /** `wrapper` is the helper that the value goes straight into, if there is one. */
  protected abstract member(node: Member, wrapper?: HelperName): void
  protected abstract call(node: Call): void
  protected abstract spreadObject(node: ObjectLiteral): void

  text({ parts }: Value): void {
    const { out } = this
    if (parts.length === 0) out.string('')
    const writePart = (part: string | Expression): void => {
      if (typeof part === 'string') out.string(part)
      else if (isString(part)) this.expression(part, parts.length > 1 ? PRECEDENCE.unary : PRECEDENCE.assignment)
      else this.wrap(this.textHelper, part)
    }
    out.list(parts, writePart, '+')
  }

  expression(node: Expression, floor: number = PRECEDENCE.assignment): void {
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
        return this.member(node)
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
        return node.entries.every((entry) => entry.kind === 'field')
          ? this.fields(node.entries)
          : this.spreadObject(node)
    }
  }

  protected wrap(helper: HelperName, node: Expression): void {
    this.out.mark(node).call(helper)
    if (node.kind === 'member') this.member(node, helper)
    else this.expression(node)
    this.out.write(')')
  }

  /** Data has only the fields that it holds itself. */
  protected dataField(data: string, name: string): void {
    if (name in Object.prototype) this.out.call('ownName').write(`${data},`).string(name).write(')')
    else this.out.write(data).property(name)
  }

  protected keyed(helper: HelperName, node: Member, writeObject: () => void): void {
    this.out.call(helper)
    writeObject()
    this.out.write(',')
    this.expression(node.key)
    this.out.write(')')
  }

  protected isPath(node: Expression): boolean {
    return node.kind === 'name' || (node.kind === 'member' && this.isPath(node.object))
  }

  protected scriptCall(writeCallee: () => void, args: Expression[]): void {
    this.out.call('callScript')
    writeCallee()
    this.out.write(',[')
    this.out.list(args, (arg) => this.argument(arg)).write('])')
  }

  /** Finds the function in the module itself, which spares a copy of the module's exports. */
  protected exportedPath(node: Expression): void {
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

  protected objectPart(entry: Field | Spread): void {
    if (entry.kind === 'spread') this.expression(entry.value)
    else this.fields([entry])
  }

  private fields(fields: Field[]): void {
    writeFields(
      this.out,
      fields.map(({ key, value }) => [key, () => this.expression(value)]),
    )
  }
}
