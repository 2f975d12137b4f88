import { operandsOf, rootOf, type Expression, type Local } from '@minac/ir'

/**
 * The names in one render function: `d` is its data, `m` its modules and `f` its file's frame.
 * Loop variables and module values become JavaScript variables.
 */
export class Scope {
  /** The variable of each module that is used as a value, to be declared at the top of the function. */
  readonly moduleValues = new Map<string, string>()
  usesTemporary = false
  private readonly locals: [name: string, variable: string][] = []
  private nextVariable = 0

  constructor(private readonly modules: ReadonlySet<string>) {}

  /** Runs `write` with the locals in scope; it is given their variables. */
  binding(locals: Local[], write: (variables: string[]) => void): void {
    const outerCount = this.locals.length
    const variables = locals.map(() => `l${this.nextVariable++}`)
    locals.forEach(({ name, visible }, index) => visible && this.locals.push([name, variables[index]!]))
    write(variables)
    this.locals.length = outerCount
    this.nextVariable -= locals.length
  }

  local(name: string): string | undefined {
    for (let i = this.locals.length - 1; i >= 0; i--) if (this.locals[i]![0] === name) return this.locals[i]![1]
    return undefined
  }

  visibleLocals(): Map<string, string> {
    return new Map(this.locals)
  }

  isModule(name: string): boolean {
    return this.modules.has(name) && this.local(name) === undefined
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
