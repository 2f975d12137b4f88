import { childrenOf, operandsOf, valuesOf, type Expression, type TemplateNode, type Value } from '@minac/ir'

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
export class Scope {
  usesTemporary = false
  private readonly locals: [name: string, variables: LocalVariables][] = []
  private count = 0

  constructor(private readonly modules: ReadonlySet<string>) {}

  /** A number that no other local of this procedure has. */
  nextId(): number {
    return this.count++
  }

  with(locals: [name: string, variables: LocalVariables][], write: () => void): void {
    this.locals.push(...locals)
    write()
    this.locals.length -= locals.length
  }

  local(name: string): LocalVariables | undefined {
    for (let i = this.locals.length - 1; i >= 0; i--) if (this.locals[i]![0] === name) return this.locals[i]![1]
    return undefined
  }

  visibleLocals(): Map<string, LocalVariables> {
    return new Map(this.locals)
  }

  isModule(name: string): boolean {
    return this.modules.has(name) && !this.local(name)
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

export function addNames(values: readonly Value[], names: Set<string>): Set<string> {
  const add = (part: string | Expression): void => {
    if (typeof part === 'string') return
    if (part.kind === 'name') names.add(part.name)
    else operandsOf(part).forEach(add)
  }
  for (const value of values) value.parts.forEach(add)
  return names
}

/**
 * The fields that a binding map cannot serve: those that steer the shape of the tree, or are read where nodes come and
 * go. Undefined where that may be any field, as with an include.
 */
export function findUnmappable(body: TemplateNode[]): Set<string> | undefined {
  const names = new Set<string>()
  let hasInclude = false
  const visit = (node: TemplateNode, isFixed: boolean): void => {
    hasInclude ||= node.kind === 'include'
    const staysFixed = isFixed && keepsShape(node)
    if (!staysFixed || node.kind === 'group') addNames(valuesOf(node), names)
    else if (node.kind === 'element') {
      for (const { name, value } of node.attributes) if (name === 'slot' && value) addNames([value], names)
    }
    for (const child of childrenOf(node)) visit(child, staysFixed)
  }
  for (const node of body) visit(node, true)
  return hasInclude ? undefined : names
}

/** Whether the node's bindings, and its children, are created once and see only data. */
export function keepsShape(node: TemplateNode): boolean {
  return node.kind === 'text' || node.kind === 'group' || (node.kind === 'element' && node.tag !== 'slot')
}
