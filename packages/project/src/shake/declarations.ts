// The names that a module declares, and which of them are sure to hold a function that does not look at its `this`.
import type { AnyNode, Program } from 'acorn'
import { full, recursive } from 'acorn-walk'

export function declaredNames(node: AnyNode | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name]
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => declaredNames(id))
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return declaredNames(node.id)
    case 'ObjectPattern':
      return node.properties.flatMap((item) => declaredNames(item.type === 'Property' ? item.value : item))
    case 'ArrayPattern':
      return node.elements.flatMap(declaredNames)
    case 'AssignmentPattern':
      return declaredNames(node.left)
    case 'RestElement':
      return declaredNames(node.argument)
    default:
      return []
  }
}

function usesThis(declaration: Extract<AnyNode, { params: unknown }>): boolean {
  let uses = false
  for (const part of [...declaration.params, declaration.body]) {
    recursive(part, undefined, {
      ThisExpression: () => void (uses = true),
      Identifier: ({ name }) => void (uses ||= name === 'eval'),
      // These have a `this` of their own.
      FunctionDeclaration() {},
      FunctionExpression() {},
    })
  }
  return uses
}

export function ignoresThis(node: AnyNode | null | undefined): boolean {
  if (node?.type === 'ArrowFunctionExpression') return true
  return (node?.type === 'FunctionDeclaration' || node?.type === 'FunctionExpression') && !usesThis(node)
}

/** It goes by names, and not by scopes. So an inner variable with the same name counts as a second value. */
function countValues(program: Program): Map<string, number> {
  const counts = new Map<string, number>()
  const count = (name: string): void => void counts.set(name, (counts.get(name) ?? 0) + 1)
  const countIn = (target: AnyNode): void => declaredNames(target).forEach(count)
  full(program, (node) => {
    if (node.type === 'VariableDeclarator' || node.type === 'FunctionDeclaration') countIn(node.id ?? node)
    else if (/^(AssignmentExpression|For(In|Of)Statement)$/.test(node.type)) countIn((node as { left: AnyNode }).left)
  })
  return counts
}

export function findThisFreeNames(program: Program): Set<string> {
  const statements = program.body.map((node) => ('declaration' in node ? (node.declaration ?? node) : node))
  const values = statements.flatMap((node): [AnyNode | null, AnyNode | null | undefined][] => {
    if (node.type === 'FunctionDeclaration') return [[node.id, node]]
    return node.type === 'VariableDeclaration' ? node.declarations.map(({ id, init }) => [id, init]) : []
  })
  const names = values.flatMap(([id, value]) => (id?.type === 'Identifier' && ignoresThis(value) ? id.name : []))
  const counts = names.length > 0 ? countValues(program) : undefined
  return new Set(names.filter((name) => counts!.get(name) === 1))
}
