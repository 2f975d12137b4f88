// The names that components list in `externalClasses`, also through variables, calls and other modules.
import type { AnyNode } from 'acorn'
import type { Graph } from '../../graph/model'
import { at, Flow, parentOf, type Site } from './flow'
import { nameOf } from './script'
import { Scripts } from './scripts'

const isDeclaration = (node: AnyNode): boolean => nameOf(node) === 'externalClasses'

/** What is given in `{ externalClasses: a }`, `x.externalClasses = a`, `.externalClasses(a)` or `.externalClasses.push(a)`. */
function valuesGivenAt(site: Site): AnyNode[] {
  const { node } = site
  if ('value' in node) return node.value ? [node.value as AnyNode] : []
  const parent = parentOf(site)
  if (parent.node.type === 'AssignmentExpression') return [parent.node.right]
  const call = nameOf(parent.node) === 'push' ? parentOf(parent).node : parent.node
  return call.type === 'CallExpression' ? call.arguments : []
}

/** The parts that a list is put together from. */
function partsOf(node: AnyNode): AnyNode[] {
  if (node.type === 'ArrayExpression') return node.elements.filter((element) => element !== null)
  if (node.type === 'SpreadElement') return [node.argument]
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return []
  return ['concat', 'freeze'].includes(nameOf(node.callee) ?? '') ? [node.callee.object, ...node.arguments] : []
}

export function externalClassesOf(graph: Graph): string[] {
  const scripts = new Scripts(graph)
  const paths = new Set(scripts.modules.map(({ path }) => path))
  const names = new Set<string>()
  for (const { path, module } of scripts.modules) {
    if (!module.source.text.includes('externalClasses')) continue
    const script = scripts.scriptAt(path)
    const flow = new Flow(paths, scripts)
    const pending = script
      .select(isDeclaration)
      .flatMap((node) => valuesGivenAt({ script, node }).map((value) => ({ script, node: value })))
    const seen = new Set<AnyNode>()
    for (const site of pending) {
      for (const source of flow.sourcesOf(site).filter(({ node }) => !seen.has(node))) {
        const { node } = source
        seen.add(node)
        if (node.type === 'Literal' && typeof node.value === 'string') names.add(node.value)
        for (const part of partsOf(node)) pending.push(at(source, part))
      }
    }
  }
  return [...names].sort()
}
