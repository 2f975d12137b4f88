// Bindings as direct JavaScript. Back ends differ in how they read names and members, and in what they can call.
import {
  BINARY_PRECEDENCE,
  operandsOf,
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
import type { BaseScope } from './base-scope'
import { ExpressionWriter, type Part } from './emitter'
import { scriptKey } from './script/library'
import { precedenceOf, prefixOperator, writePrimitive } from './syntax'
import { stringLiteral, type Writer } from './writer'

export const INHERITED_NAMES = new Set(Object.getOwnPropertyNames(Object.prototype))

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
export function writeFields<Field>(
  out: Writer,
  fields: ReadonlyMap<string, Field>,
  writeValue: (field: Field) => void,
): void {
  const hasPrototype = fields.has('__proto__')
  if (hasPrototype) out.call('setOwn')
  let before = '{'
  fields.forEach((field, key) => {
    if (key === '__proto__') return
    out.write(before).key(key)
    writeValue(field)
    before = ','
  })
  out.write(before === '{' ? '{}' : '}')
  if (!hasPrototype) return
  out.write(',"__proto__",')
  writeValue(fields.get('__proto__')!)
  out.write(')')
}

/** An array or an object literal with no `...`. */
export function isPlainLiteral(node: Expression): boolean {
  if (node.kind === 'array') return node.items.every((item) => item.kind !== 'spread')
  return node.kind === 'object' && node.entries.every((entry) => entry.kind !== 'spread')
}

/** Writes a literal that has no `...`. Of two fields with one key the later wins, at the place of the first. */
export function writeLiteral(
  out: Writer,
  node: Expression,
  writeValue: (value: Expression) => void,
  keyOf = (key: string): string => key,
): void {
  if (node.kind === 'object') {
    const fields = new Map((node.entries as Field[]).map(({ key, value }) => [keyOf(key), value]))
    writeFields(out, fields, writeValue)
  } else out.write('[').list(operandsOf(node), writeValue).write(']')
}

export abstract class BindingWriter<Scope extends BaseScope<unknown>> extends ExpressionWriter<Expression> {
  /** They turn a value into text, into an argument for WXS, and into the items of a `...`. */
  protected abstract readonly helpers: Record<'text' | 'argument' | 'items', HelperName>

  constructor(
    out: Writer,
    readonly scope: Scope,
  ) {
    super(out)
  }

  protected abstract name(name: string): void
  /** `wrapper` is the helper that the value goes straight into, if there is one. */
  protected abstract member(node: Member, wrapper?: HelperName): void
  protected abstract call(node: Call): void
  protected abstract spreadObject(node: ObjectLiteral): void

  text({ parts }: Value): void {
    const { out } = this
    if (parts.length === 0) out.string('')
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index]!
      if (index > 0) out.write('+')
      if (typeof part === 'string') out.string(part)
      else if (isString(part)) this.emit(part, parts.length > 1 ? PRECEDENCE.unary : PRECEDENCE.assignment)
      else this.wrap(this.helpers.text, part)
    }
  }

  protected precedenceOf(node: Expression): number {
    if (node.kind === 'literal') return PRECEDENCE.unary
    return node.kind === 'binary' && node.operator === '??' ? PRECEDENCE.conditional : precedenceOf(node)
  }

  protected bare(node: Expression): void {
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
        return this.operand(node.operand, node.operator, PRECEDENCE.unary)
      case 'binary':
        return this.binary(node)
      case 'conditional':
        return this.conditional(node.test, node.whenTrue, node.whenFalse)
    }
    if (isPlainLiteral(node)) writeLiteral(out, node, (value) => this.emit(value))
    else if (node.kind === 'array') this.spreadArray(node)
    else this.spreadObject(node)
  }

  protected wrap(helper: HelperName, node: Expression): void {
    this.out.mark(node).call(helper)
    if (node.kind === 'member') this.member(node, helper)
    else this.unread(node)
    this.out.write(')')
  }

  /** A value that goes straight into a helper, which may read it itself. */
  protected unread(node: Expression): void {
    this.emit(node)
  }

  /** Data has only the fields that it holds itself. */
  protected dataField(data: string, name: string): void {
    if (INHERITED_NAMES.has(name)) this.invoke('ownName', data, stringLiteral(name))
    else this.out.write(data).property(name)
  }

  /** A chain may have a thousand links, and `invoke` would take too much of the stack for each. */
  protected keyed(helper: HelperName, node: Member, writeObject: () => void): void {
    this.out.call(helper)
    writeObject()
    this.print(',', () => this.key(node.key), ')')
  }

  protected key(node: Expression): void {
    this.emit(node)
  }

  protected isPath(node: Expression): boolean {
    return node.kind === 'name' || (node.kind === 'member' && this.isPath(node.object))
  }

  protected scriptCall(writeCallee: () => void, args: Expression[]): void {
    const values = args.map((arg) => () => this.argument(arg))
    this.out.call('callScript')
    writeCallee()
    this.print(',', values, ')')
  }

  /** Finds the function in the module itself, which spares a copy of the module's exports. */
  protected exportedPath(node: Expression): void {
    const out = this.out.mark(node)
    if (node.kind === 'name') out.write('m').property(`$${node.name}`)
    if (node.kind !== 'member') return
    const key = staticKeyOf(node)
    const writeObject = (): void => this.exportedPath(node.object)
    if (key === undefined || /^\d+$/.test(key)) return this.keyed('exported', node, writeObject)
    this.invoke('readable', writeObject)
    out.property(scriptKey(key))
  }

  /** A literal is built as a WXS value at once, not built and then copied. */
  private argument(node: Expression): void {
    if (isPrimitive(node)) this.emit(node)
    else if (isPlainLiteral(node)) writeLiteral(this.out, node, (value) => this.argument(value), scriptKey)
    else this.wrap(this.helpers.argument, node)
  }

  protected operand(node: Expression, _operator: string, floor: number): void {
    this.emit(node, floor)
  }

  protected binary({ operator, left, right }: Binary): void {
    if (operator === 'instanceof') this.invoke('isInstance', left, right)
    else if (operator === '??') {
      this.scope.usesTemporary = true
      this.print('null!=(t=', left, ')?t:', right)
    } else {
      this.operand(left, operator, BINARY_PRECEDENCE[operator])
      this.out.write(operator)
      this.operand(right, operator, BINARY_PRECEDENCE[operator] + 1)
    }
  }

  private spreadArray({ items }: ArrayLiteral): void {
    this.out.write('[].concat(').list(items, (item) => {
      if (item.kind === 'spread') this.wrap(this.helpers.items, item.value)
      else this.print([item])
    })
    this.out.write(')')
  }

  /** One entry of a literal with `...`, as an object of its own. */
  protected objectPart(entry: Field | Spread): Part<Expression> {
    if (entry.kind === 'spread') return entry.value
    return () => writeFields(this.out, new Map([[entry.key, entry.value]]), (value) => this.emit(value))
  }
}
