// Bindings, with wcc's rules: only a WXS module has functions.
// In an update any value in the data may carry a mark, so each read goes through a helper of `data-reads.ts`.
import {
  loneBindingOf,
  operandsOf,
  PRECEDENCE,
  rootOf,
  staticKeyOf,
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
import { isHiddenByWcc } from '@minac/runtime/helpers'
import { BindingWriter, isPlainLiteral, isPrimitive, writeLiteral } from '../binding-writer'
import type { Part } from '../emitter'
import type { Scope } from './scope'

/** The `x` of `{...x}`. */
function loneSpreadOf(node: Expression): Expression | undefined {
  const only = node.kind === 'object' && node.entries.length === 1 ? node.entries[0] : undefined
  return only?.kind === 'spread' ? only.value : undefined
}

/** The operators that never look inside an operand. */
const SHALLOW_OPERATORS = new Set(['!', 'typeof', 'void', '===', '!==', '&&', '||'])

const DROP_FUNCTIONS = new Set<HelperName | undefined>(['readText', 'readLoneText', 'readFields', 'readLength'])

function hasNames(node: Expression | string): boolean {
  return typeof node !== 'string' && (node.kind === 'name' || operandsOf(node).some(hasNames))
}

/** Whether the value may be, or hold, a part of the data as it is. */
function mayHoldMarks(node: Expression): boolean {
  return !isPrimitive(node) && node.kind !== 'call'
}

export class BindingEmitter extends BindingWriter<Scope> {
  protected readonly helpers = { text: 'readText', argument: 'readArgument', items: 'readItems' } as const

  /** The test of a condition. */
  test(value: Value): void {
    const lone = loneBindingOf(value)
    if (lone && !hasNames(lone)) this.emit(lone, PRECEDENCE.conditional + 1)
    else this.ended('untracked', value, () => this.value(value))
  }

  /** Text that the host compares by itself. */
  untrackedText(value: Value): void {
    const lone = loneBindingOf(value)
    if (lone) this.wrap('readLoneText', lone)
    else this.ended('untracked', value, () => this.text(value))
  }

  templateName(value: Value): void {
    const lone = loneBindingOf(value)
    this.ended('untracked', value, () => {
      if (lone && mayHoldMarks(lone)) this.invoke('readOperand', () => this.value(value))
      else this.value(value)
    })
  }

  /** A value that is handed to the host. Functions stay in it only where they come from a module. */
  attribute(value: Value): void {
    const lone = loneBindingOf(value)
    if (lone && mayHoldMarks(lone)) this.wrap('readAttribute', lone)
    else this.ended('trackedAttribute', value, () => this.value(value))
  }

  /** The list of a loop. The loop itself ends the binding. */
  list(value: Value): void {
    const lone = loneBindingOf(value)
    if (lone?.kind === 'array' || lone?.kind === 'object') this.passed(lone)
    else this.value(value)
  }

  /** The value of a `let`. */
  local(value: Value): void {
    const lone = loneBindingOf(value)
    if (lone && !this.scope.comesFromModule(lone)) this.passed(lone)
    else this.ended('tracked', value, () => this.value(value))
  }

  /** What a called template takes its names from. */
  data(value: Value): void {
    const node = loneBindingOf(value)!
    const spread = loneSpreadOf(node)
    if (node.kind !== 'object' || spread) return this.wrap('readData', spread ?? node)
    if (isPlainLiteral(node)) return this.passed(node)
    const parts = node.entries.map((entry) => (entry.kind === 'spread' ? entry.value : { ...node, entries: [entry] }))
    this.out.mark(node).call('mergeData').write('[')
    this.out.list(parts, (part) => this.passed(part)).write('])')
  }

  /** wcc hands the host the `x` of `{{...x}}` as it is, even where that is no object. */
  scopeData(value: Value): void {
    const node = loneBindingOf(value)!
    this.out.call('untracked').call('copy')
    this.wrap('readWhole', loneSpreadOf(node) ?? node)
    this.out.write('))')
  }

  /** Writes a value inside the helper that ends its binding. A constant needs none. */
  private ended(helper: HelperName, { parts }: Value, write: () => void): void {
    if (parts.some(hasNames)) this.invoke(helper, write)
    else write()
  }

  /** A lone binding keeps its type, and a lone name its mark. */
  private value(value: Value): void {
    const lone = loneBindingOf(value)
    if (!lone) this.text(value)
    else if (this.scope.comesFromModule(lone)) this.wrap('readPlain', lone)
    else this.unread(lone)
  }

  /** A value that other bindings will read, marked if it has changed. Each part of a literal has a mark of its own. */
  private passed(node: Expression): void {
    const out = this.out.mark(node)
    if (node.kind === 'name' || !hasNames(node)) this.unread(node)
    else if (isPlainLiteral(node)) writeLiteral(out, node, (value) => this.passed(value))
    else this.wrap('tracked', node)
  }

  /** Leaves the mark on a name, for a helper that reads it itself. */
  protected override unread(node: Expression): void {
    if (node.kind !== 'name') return this.emit(node)
    this.out.mark(node)
    this.variable(node.name)
  }

  private variable(name: string): void {
    const { scope } = this
    const variable = scope.local(name) ?? (scope.isModule(name) ? scope.moduleValue(name) : undefined)
    if (variable) this.out.write(variable)
    else this.dataField('d', name)
  }

  protected name(name: string): void {
    this.out.call('readValue')
    this.variable(name)
    this.out.write(')')
  }

  protected member(node: Member, wrapper?: HelperName): void {
    const { out } = this
    const key = staticKeyOf(node)
    const writeObject = (): void => this.unread(node.object)
    if (this.scope.comesFromModule(node)) return this.keyed('readOwnField', node, writeObject)
    if (key === undefined || isHiddenByWcc(key)) return this.keyed('readComputed', node, writeObject)
    if (key === 'length') return this.wrap('readLength', node.object)
    const needsFilter = !DROP_FUNCTIONS.has(wrapper)
    if (needsFilter) out.call('readPlain')
    this.wrap('readFields', node.object)
    out.mark(node.key).property(key)
    if (needsFilter) out.write(')')
  }

  protected override key(node: Expression): void {
    this.operand(node, '+', PRECEDENCE.assignment)
  }

  protected override operand(node: Expression, operator: string, floor: number): void {
    if (SHALLOW_OPERATORS.has(operator) || !mayHoldMarks(node)) this.emit(node, floor)
    else this.wrap('readOperand', node)
  }

  protected override binary(node: Binary): void {
    const { operator, left, right } = node
    if ((operator !== '==' && operator !== '!=') || !mayHoldMarks(left) || !mayHoldMarks(right))
      return super.binary(node)
    this.out.write(operator === '!=' ? '!' : '').call('looselyEquals')
    this.out.list([left, right], (operand) => this.unread(operand)).write(')')
  }

  /** A path's first name is looked up among the modules at run time, since an included file has its includer's. */
  protected call({ callee, args }: Call): void {
    const { out, scope } = this
    const root = rootOf(callee)
    const mayBeExported = root.kind === 'name' && scope.local(root.name) === undefined && this.isPath(callee)
    this.scriptCall(() => {
      if (mayBeExported) this.exportedPath(callee)
      if (scope.comesFromModule(callee) || callee.kind === 'call') {
        if (!mayBeExported) this.emit(callee)
        return
      }
      // This gives no function, so nothing in the data is called. But with wcc `s.trim()` still depends on `s`.
      if (mayBeExported) out.write('||')
      this.wrap('readFields', callee)
    }, args)
  }

  protected override objectPart(entry: Field | Spread): Part<Expression> {
    return entry.kind === 'spread' ? () => this.wrap('readWhole', entry.value) : super.objectPart(entry)
  }

  protected spreadObject({ entries }: ObjectLiteral): void {
    const parts = entries.map((entry) => this.objectPart(entry))
    const mergeLeading = (): void => this.invoke('mergeUnder', ...parts.slice(0, 2))
    if (entries[0]!.kind !== 'spread' || parts.length === 1) this.invoke('merge', parts)
    else if (parts.length === 2) mergeLeading()
    else this.invoke('merge', [mergeLeading, ...parts.slice(2)])
  }
}
