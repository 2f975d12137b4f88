/** The template's variables that are in scope, each with what a back end knows of it. The innermost of a name wins. */
export class BaseScope<Facts> {
  /** Whether the function round the bindings must declare `t`. */
  usesTemporary = false
  private readonly stack: [name: string, facts: Facts][] = []

  constructor(protected readonly modules: ReadonlySet<string>) {}

  with(locals: [name: string, facts: Facts][], write: () => void): void {
    this.stack.push(...locals)
    write()
    this.stack.length -= locals.length
  }

  local(name: string): Facts | undefined {
    for (let i = this.stack.length - 1; i >= 0; i--) if (this.stack[i]![0] === name) return this.stack[i]![1]
    return undefined
  }

  visibleLocals(): Map<string, Facts> {
    return new Map(this.stack)
  }

  isModule(name: string): boolean {
    return this.modules.has(name) && this.local(name) === undefined
  }
}
