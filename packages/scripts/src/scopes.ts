// Ties each name in a tree to its variable.
import { perObject } from '@minac/source'
import { isFunction, keyOf, parentOf, treeOf, type Node, type Tree } from './tree'

export interface Variable {
  /** The names that declare it. */
  declarations: Node[]
  /** Where it is read or written, apart from those. */
  uses: Node[]
}

function isInPattern(node: Node): boolean {
  const parent = parentOf(node)
  if (parent.type === 'ObjectProperty') return parent.value === node && parentOf(parent).type === 'ObjectPattern'
  if (parent.type === 'AssignmentPattern') return parent.left === node
  return /^(ObjectPattern|ArrayPattern|RestElement|TSParameterProperty)$/.test(parent.type)
}

/** The whole pattern that a name is part of, or the name itself. */
export function patternOf(node: Node): Node {
  return isInPattern(node) ? patternOf(parentOf(node)) : node
}

function enclosing(node: Node, accepts: (outer: Node) => boolean): Node {
  let outer = parentOf(node)
  while (outer.type !== 'Program' && !accepts(outer)) outer = parentOf(outer)
  return outer
}

/** The scope that gets a variable from this name, if it declares one. */
function scopeDeclaredBy(name: Node): Node | undefined {
  const node = patternOf(name)
  const owner = parentOf(node)
  if (owner.type === 'CatchClause' || (isFunction(owner) && (owner.params as Node[]).includes(node))) return owner
  if (owner.type.startsWith('Import')) return parentOf(parentOf(owner))
  if (!('id' in owner) || owner.id !== node) return undefined
  if (owner.type.endsWith('Expression')) return owner
  const list = parentOf(owner)
  const isHoisted = isFunction(owner) || (list.type === 'VariableDeclaration' && list.kind === 'var')
  return enclosing(owner, isHoisted ? isFunction : ({ type }) => /Block|^For|^SwitchStatement/.test(type))
}

function isVariableName(node: Node): boolean {
  const parent = parentOf(node) as Node & { computed?: boolean; imported?: Node; exported?: Node; label?: Node }
  if (keyOf(parent) === node) return parent.computed === true
  return node !== parent.imported && node !== parent.exported && node !== parent.label
}

const variablesIn = perObject(({ nodes }: Tree) => {
  const names = nodes.filter((node) => node.type === 'Identifier').filter(isVariableName)
  const scopes = new Map<Node, Map<string, Variable>>()
  const variables = new Map<Node, Variable>()
  for (const node of names) {
    const scope = scopeDeclaredBy(node)
    if (!scope) continue
    const byName = scopes.get(scope) ?? new Map<string, Variable>()
    const variable = byName.get(node.name) ?? { declarations: [], uses: [] }
    scopes.set(scope, byName.set(node.name, variable))
    variables.set(node, variable)
    variable.declarations.push(node)
  }
  for (const node of names.filter((name) => !variables.has(name))) {
    const variable = scopes.get(enclosing(node, (outer) => !!scopes.get(outer)?.has(node.name)))?.get(node.name)
    if (variable) variables.set(node, variable)
    variable?.uses.push(node)
  }
  return variables
})

/** Undefined for a global, and for a node that is no name. */
export function variableOf(name: Node): Variable | undefined {
  return name.type === 'Identifier' ? variablesIn(treeOf(name)).get(name) : undefined
}
