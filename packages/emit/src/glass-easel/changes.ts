// What an update has changed of a binding's value.
import { loneBindingOf, operandsOf, type Expression, type ObjectLiteral, type Value } from '@minac/ir'
import { INHERITED_NAMES, isPlainLiteral, writeLiteral } from '../binding-writer'
import { Emitter } from '../emitter'
import type { Writer } from '../writer'
import type { ValueEmitter } from './expression'
import type { Scope } from './scope'

/** Here an expression is written as its update path tree. */
export class ChangeEmitter extends Emitter<Expression> {
  constructor(
    out: Writer,
    private readonly scope: Scope,
    private readonly values: ValueEmitter,
  ) {
    super(out)
  }

  /** A condition that holds at creation, and in any update that may have changed the value. */
  guard(value: Value): void {
    this.out.write(this.scope.isConstantValue(value) ? 'C' : 'C||K||')
    this.anyOf(value.parts)
  }

  /** The value's update path tree. */
  treeOf(value: Value): void {
    if (this.scope.isConstantValue(value)) this.print('void 0')
    else this.print('K||', loneBindingOf(value) ?? (() => this.wholly(value.parts)))
  }

  /** Only whether there is any change, which takes less code than a tree. */
  private anyOf(parts: Value['parts']): void {
    const leaves: Expression[] = []
    for (const part of parts) if (typeof part !== 'string') this.addLeaves(part, leaves)
    this.out.list(leaves, (node) => this.emit(node), '||')
  }

  private addLeaves(node: Expression, leaves: Expression[]): void {
    if (node.kind !== 'name' && node.kind !== 'member')
      for (const operand of operandsOf(node)) this.addLeaves(operand, leaves)
    else if (
      !this.scope.isConstant(node) &&
      !(node.kind === 'name' && leaves.some((leaf) => leaf.kind === 'name' && leaf.name === node.name))
    )
      leaves.push(node)
  }

  /** `true` if any of the parts has changed. */
  private wholly(parts: Value['parts']): void {
    this.print('((', () => this.anyOf(parts), ')?!0:void 0)')
  }

  /** Binds as tightly as a call does. */
  emit(node: Expression): void {
    const { out, scope, values } = this
    if (scope.isConstant(node)) return this.print('void 0')
    switch (node.kind) {
      case 'name': {
        const local = scope.local(node.name)
        if (local) out.write(local.changes)
        else if (INHERITED_NAMES.has(node.name)) out.write('!0')
        else out.write('U').property(node.name)
        return
      }
      case 'member':
        return this.unlessChanged(node.key, () => this.invoke('changesIn', node.object, () => values.emit(node.key)))
      case 'conditional': {
        const treeOf = (branch: Expression) => () => this.emit(branch)
        const choose = (): void => values.conditional(node.test, treeOf(node.whenTrue), treeOf(node.whenFalse))
        return this.unlessChanged(node.test, () => this.print('(', choose, ')'))
      }
      case 'object':
        return this.object(node)
      default:
        if (isPlainLiteral(node)) this.invoke('changedParts', operandsOf(node))
        else this.wholly(operandsOf(node))
    }
  }

  /** If what chooses a value has changed, all of the value has. */
  private unlessChanged(chooser: Expression, write: () => void): void {
    if (this.scope.isConstant(chooser)) write()
    else this.print('(', () => this.anyOf([chooser]), '?!0:', write, ')')
  }

  private object(node: ObjectLiteral): void {
    const entries = node.entries.filter(({ kind, value }) => kind === 'field' && !this.scope.isConstant(value))
    const spreads = node.entries.filter(({ kind }) => kind === 'spread').map(({ value }) => value)
    const fields = (): void => writeLiteral(this.out, { ...node, entries }, (value) => this.emit(value))
    if (spreads.length > 0) this.invoke('mergeChanges', [fields, ...spreads])
    else this.invoke('changedParts', fields)
  }
}
