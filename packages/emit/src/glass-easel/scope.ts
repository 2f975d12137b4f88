import { operandsOf, type Expression, type Value } from '@minac/ir'
import { BaseScope } from '../base-scope'

/** The JavaScript variables of one local: its value, its changes, and the data path that `model:` would write to. */
export interface LocalVariables {
  value: string
  changes: string
  /** Absent where it has none. Asking for it makes the loop keep track of paths. */
  path?: () => string
}

/**
 * The names in one procedure. `R` is the runtime's wrapper, `C` tells creation from update, `D` is the data and `U` its
 * changes; `K` is set where all of it has changed. `m` holds the modules, `f` is the file's frame and `M` the binding map.
 */
export class Scope extends BaseScope<LocalVariables> {
  private count = 0

  /** A number that no other local of this procedure has. */
  nextId(): number {
    return this.count++
  }

  /** Whether no update can change it. */
  isConstant(node: Expression): boolean {
    if (node.kind === 'name') return this.isModule(node.name)
    return node.kind === 'literal' || operandsOf(node).every((operand) => this.isConstant(operand))
  }

  isConstantValue(value: Value | undefined): boolean {
    return !value || value.parts.every((part) => typeof part === 'string' || this.isConstant(part))
  }
}
