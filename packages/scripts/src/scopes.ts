// Ties each name in a tree to its variable.
import type * as t from '@babel/types'
import { perObject } from '@minac/source'
import { inner, isFunction, keyOf, outer, parentOf, treeOf, type Node, type Tree } from './tree'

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

function enclosing(node: Node, accepts: (above: Node) => boolean): Node {
  let above = parentOf(node)
  while (above.type !== 'Program' && !accepts(above)) above = parentOf(above)
  return above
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

/** A type and a value may have one name. */
function declaredKeyOf(name: t.Identifier): string {
  const owner = parentOf(name)
  const isImported = [owner, parentOf(owner)].some((node) => 'importKind' in node && node.importKind === 'type')
  return isImported || /^TS(Interface|TypeAlias)Declaration$/.test(owner.type) ? `type ${name.name}` : name.name
}

function keysUsedBy(use: t.Identifier): string[] {
  const { type } = parentOf(use)
  if (type === 'ExportSpecifier') return [use.name, `type ${use.name}`]
  return /^TS(TypeReference|ExpressionWithTypeArguments)$/.test(type) ? [`type ${use.name}`, use.name] : [use.name]
}

const variablesIn = perObject(({ nodes }: Tree) => {
  const names = nodes.filter((node) => node.type === 'Identifier').filter(isVariableName)
  const scopes = new Map<Node, Map<string, Variable>>()
  const variables = new Map<Node, Variable>()
  for (const node of names) {
    const scope = scopeDeclaredBy(node)
    if (!scope) continue
    const byName = scopes.get(scope) ?? new Map<string, Variable>()
    const variable = byName.get(declaredKeyOf(node)) ?? { declarations: [], uses: [] }
    scopes.set(scope, byName.set(declaredKeyOf(node), variable))
    variables.set(node, variable)
    variable.declarations.push(node)
  }
  for (const node of names.filter((name) => !variables.has(name))) {
    const keys = keysUsedBy(node)
    const findIn = (scope: Node): Variable | undefined => keys.map((key) => scopes.get(scope)?.get(key)).find(Boolean)
    const variable = findIn(enclosing(node, (scope) => scopes.has(scope) && findIn(scope) !== undefined))
    if (variable) variables.set(node, variable)
    variable?.uses.push(node)
  }
  return variables
})

/** Undefined for a global, and for a node that is no name. */
export function variableOf(name: Node): Variable | undefined {
  return name.type === 'Identifier' ? variablesIn(treeOf(name)).get(name) : undefined
}

/** The name or the pattern that is given the value of `node`, by a declaration or an assignment. */
export function aliasOf(node: Node): Node | undefined {
  const parent = parentOf(outer(node))
  if (parent.type === 'VariableDeclarator') return parent.id
  return parent.type === 'AssignmentExpression' && parent.right === outer(node) ? inner(parent.left) : undefined
}

/** The expressions that may have the same value as these: `a || {}`, and `that` after `const that = this`. */
export function holdersOf(starts: Node[]): Node[] {
  const holders = new Set(starts.map(outer))
  for (const holder of holders) {
    const [parent, alias] = [parentOf(holder), aliasOf(holder)]
    if (/^(Logical|Conditional|Assignment)Expression$/.test(parent.type)) holders.add(outer(parent))
    for (const use of (alias && variableOf(alias)?.uses) ?? []) holders.add(outer(use))
  }
  return [...holders]
}
