// What a module exports, by `export` or by CommonJS.
import type * as t from '@babel/types'
import { addField, fieldOf, merged, objectOf, orUnknown, resultOf, spreadInto, UNKNOWN } from '@minac/ir/types'
import type { ObjectType, Type } from '@minac/ir/types'
import type { Evaluation } from './evaluation'
import { variableOf } from './scopes'
import { isCall, nameOf, nodesIn, ownNodesIn, pathOf, textOf, type Node, type Tree } from './tree'

function addNamed(exported: ObjectType, node: t.ExportNamedDeclaration, evaluation: Evaluation): void {
  const { declaration, source } = node
  for (const specifier of node.specifiers) {
    addField(exported, nameOf(specifier.exported)!, () => {
      if (specifier.type !== 'ExportSpecifier') return evaluation.moduleOf(source!)
      if (!source) return evaluation.typeOf(specifier.local)
      return orUnknown(fieldOf(evaluation.moduleOf(source), nameOf(specifier.local)!))
    })
  }
  const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration ?? []].flat()
  for (const { id } of declared as { id?: Node }[]) {
    if (id?.type === 'Identifier') addField(exported, id.name, () => evaluation.typeOf(id))
    else exported.isOpen = true
  }
}

/** `a` for `exports.a` and `module.exports.a`, and '' for `module.exports`. */
export function exportedNameOf(target: Node): string | undefined {
  const path = pathOf(target) ?? ''
  return path === 'module.exports' ? '' : /^(?:module\.)?exports\.([^.]+)$/.exec(path)?.[1]
}

/** CommonJS can export from inside a function too, unless the name there is that of a variable. */
function isNestedExport(node: Node): boolean {
  if (node.type !== 'AssignmentExpression' || exportedNameOf(node.left) === undefined) return false
  return !nodesIn(node.left).some(variableOf)
}

export function exportsOf({ nodes }: Tree, evaluation: Evaluation): Type {
  const exported = objectOf([])
  const wholes: Node[] = []
  for (const node of new Set([...ownNodesIn(nodes[0]!), ...nodes.filter(isNestedExport)])) {
    if (node.type === 'ExportNamedDeclaration') addNamed(exported, node, evaluation)
    else if (node.type === 'ExportAllDeclaration') spreadInto(exported, evaluation.moduleOf(node.source))
    else if (node.type === 'ExportDefaultDeclaration')
      addField(exported, 'default', () => evaluation.typeOf(node.declaration))
    else if (node.type === 'TSExportAssignment') wholes.push(node.expression)
    else if (isCall(node) && pathOf(node.callee) === '__export' && node.arguments[1]) {
      // esbuild writes a getter for each export.
      for (const [name, getter] of merged(evaluation.typeOf(node.arguments[1])).fields)
        addField(exported, name, () => resultOf(getter()))
    } else if (isCall(node) && node.arguments.some((argument) => pathOf(argument) === 'exports')) {
      // Compilers mark a module with `Object.defineProperty(exports, '__esModule', …)`, which exports nothing.
      exported.isOpen ||= !textOf(node).includes('__esModule')
    } else if (node.type === 'AssignmentExpression') {
      const name = exportedNameOf(node.left)
      if (name === '') wholes.push(node.right)
      else if (name) addField(exported, name, () => evaluation.typeOf(node.right))
    }
  }
  const whole = wholes.flatMap((node) => evaluation.typeOf(node))
  if (exported.fields.size === 0) return orUnknown(exported.isOpen ? [...whole, ...UNKNOWN] : whole)
  return [...whole, exported]
}
