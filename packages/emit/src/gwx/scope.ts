import { operandsOf, rootOf, type Expression, type Local } from '@minac/ir'
import { BaseScope } from '../base-scope'

/**
 * The names in one render function: `d` is its data, `m` its modules and `f` its file's frame.
 * Loop variables and module values become JavaScript variables.
 */
export class Scope extends BaseScope<string> {
  /** The variable of each module that is used as a value, to be declared at the top of the function. */
  readonly moduleValues = new Map<string, string>()
  private nextVariable = 0

  /** Runs `write` with the locals in scope; it is given their variables. */
  binding(locals: Local[], write: (variables: string[]) => void): void {
    const variables = locals.map(() => `l${this.nextVariable++}`)
    const named = locals.flatMap(({ name, visible }, i): [string, string][] => (visible ? [[name, variables[i]!]] : []))
    this.with(named, () => write(variables))
    this.nextVariable -= locals.length
  }

  moduleValue(name: string): string {
    if (!this.moduleValues.has(name)) this.moduleValues.set(name, `v${this.moduleValues.size}`)
    return this.moduleValues.get(name)!
  }

  /** Whether a value may be a WXS function. Only a path that starts at a module can give one. */
  comesFromModule(node: Expression): boolean {
    if (this.modules.size === 0 || node.kind === 'call') return false
    const root = rootOf(node)
    if (root.kind === 'name') return this.isModule(root.name)
    const passesOn = root.kind === 'binary' ? /^(&&|\|\||\?\?)$/.test(root.operator) : root.kind !== 'unary'
    const candidates = operandsOf(root).slice(root.kind === 'conditional' ? 1 : 0)
    return passesOn && candidates.some((operand) => this.comesFromModule(operand))
  }
}
