// Babel's syntax tree, which holds JavaScript and TypeScript alike, with a way up from each node.
import { parse, parseExpression, type ParserPlugin } from '@babel/parser'
import type * as t from '@babel/types'
import type { Place, SourceFile } from '@minac/source'

export type Node = t.Node

export interface Tree {
  source: SourceFile
  /** In reading order, from the program on. */
  nodes: Node[]
  comments: t.Comment[]
}

/** Kept on each node. Those below it stand in `tree.nodes` from `index` up to `end`. */
interface Link {
  tree: Tree
  parent: Node
  index: number
  end: number
}

function linkOf(node: Node): Link {
  return (node as Node & { link: Link }).link
}

/** It keeps its own stack, since minified code nests deeply. */
function link(program: Node, tree: Tree): Tree {
  const pending: [Node, Node][] = [[program, program]]
  while (pending.length > 0) {
    const [node, parent] = pending.pop()!
    // Nothing here depends on whether a chain stops at null.
    if (node.type.startsWith('Optional')) Object.assign(node, { type: node.type.slice('Optional'.length) })
    const children = Object.values(node).flat() as (Node | null | undefined)[]
    for (const child of children.reverse()) if (typeof child?.type === 'string') pending.push([child, node])
    const index = tree.nodes.push(node) - 1
    Object.assign(node, { link: { tree, parent, index, end: index + 1 } })
  }
  for (const { parent, end } of tree.nodes.map(linkOf).reverse()) linkOf(parent).end = Math.max(linkOf(parent).end, end)
  return tree
}

/** Longer JSON is a table of data. To read it would take long, and tell little. */
const MOST_JSON_LENGTH = 100_000

export function isJson({ origin }: SourceFile): boolean {
  return origin.endsWith('.json')
}

/** A program that exports the value, as `export = value` does. */
function parseJson({ text }: SourceFile): t.Program {
  const span = { start: 0, end: text.length }
  const body: t.Statement[] = [{ type: 'TSExportAssignment', expression: parseExpression(text), ...span }]
  return { type: 'Program', body, directives: [], sourceType: 'module', ...span }
}

/** Undefined where it cannot be read. */
export function parseTree(source: SourceFile): Tree | undefined {
  const plugins: ParserPlugin[] = ['decorators', 'decoratorAutoAccessors']
  if (/\.[cm]?ts$/.test(source.origin)) plugins.push('typescript')
  if (isJson(source) && source.text.length > MOST_JSON_LENGTH) return undefined
  try {
    if (isJson(source)) return link(parseJson(source), { source, nodes: [], comments: [] })
    const options = { sourceType: 'unambiguous', errorRecovery: true, attachComment: false, plugins } as const
    const { program, comments } = parse(source.text, options)
    return link(program, { source, nodes: [], comments: comments ?? [] })
  } catch {
    return undefined
  }
}

export function treeOf(node: Node): Tree {
  return linkOf(node).tree
}

/** The program stands for its own parent. */
export function parentOf(node: Node): Node {
  return linkOf(node).parent
}

export function placeOf(node: Node): Place {
  return { source: treeOf(node).source, start: node.start!, end: node.end! }
}

export function textOf(node: Node): string {
  return treeOf(node).source.text.slice(node.start!, node.end!)
}

export function nodesIn(root: Node): Node[] {
  const { tree, index, end } = linkOf(root)
  return tree.nodes.slice(index + 1, end)
}

/** As `nodesIn`, but not those inside functions. */
export function ownNodesIn(root: Node): Node[] {
  const { tree, index, end } = linkOf(root)
  const nodes: Node[] = []
  for (let at = index + 1; at < end; at = isFunction(tree.nodes[at]!) ? linkOf(tree.nodes[at]!).end : at + 1) {
    nodes.push(tree.nodes[at]!)
  }
  return nodes
}

export function isFunction(node: Node): node is t.Function {
  return 'params' in node && 'body' in node
}

export function isCall(node: Node): node is t.CallExpression {
  return node.type === 'CallExpression'
}

export function isCallOrNew(node: Node): node is t.CallExpression | t.NewExpression {
  return isCall(node) || node.type === 'NewExpression'
}

/** Without the casts round it. Compilers write `(0, a.b)()`, to call a function with no `this`. */
export function inner(node: Node): Node {
  if (node.type === 'SequenceExpression') return inner(node.expressions.at(-1)!)
  return isCast(node) ? inner(node.expression) : node
}

export function outer(node: Node): Node {
  return isCast(parentOf(node)) ? outer(parentOf(node)) : node
}

function isCast(node: Node): node is Node & { expression: Node } {
  return /^TS((As|Satisfies|NonNull)Expression|TypeAssertion)$/.test(node.type)
}

export function stringOf(wrapped: Node | undefined): string | undefined {
  const node = wrapped && inner(wrapped)
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]!.value.cooked
  return node?.type === 'StringLiteral' ? node.value : undefined
}

/** The node that names a member or a property: the `b` of `a.b`, `a[b]` and `{ b: 1 }`. */
export function keyOf(node: Node): Node | undefined {
  if (node.type === 'MemberExpression') return node.property
  if (node.type === 'TSEnumMember') return node.id
  return 'key' in node ? node.key : undefined
}

/** `a` for `a`, and `b` for `a.b`, `a['b']` and `{ b: 1 }`. */
export function nameOf(wrapped: Node): string | undefined {
  const node = inner(wrapped)
  const key = keyOf(node) ?? node
  const isComputed = 'computed' in node && node.computed
  return key.type === 'Identifier' && !isComputed ? key.name : stringOf(key)
}

/** `a.b` for that very path; undefined for anything but a short path of names. */
export function pathOf(wrapped: Node, depth = 0): string | undefined {
  const node = inner(wrapped)
  if (node.type === 'Identifier') return node.name
  if (node.type !== 'MemberExpression' || depth > 2) return undefined
  const [object, name] = [pathOf(node.object, depth + 1), nameOf(node)]
  return object === undefined || name === undefined ? undefined : `${object}.${name}`
}

/** The assignment that writes to `node`. */
export function assignmentTo(node: Node): t.AssignmentExpression | undefined {
  const parent = parentOf(outer(node))
  return parent.type === 'AssignmentExpression' && parent.left === outer(node) ? parent : undefined
}

/** The `node.b` that reads from `node`. */
export function memberOn(node: Node): t.MemberExpression | undefined {
  const parent = parentOf(outer(node))
  return parent.type === 'MemberExpression' && parent.object === outer(node) ? parent : undefined
}

/** The calls of `a().b().c()`, from the first. */
export function chainOf(last: t.CallExpression): t.CallExpression[] {
  const calls = [last]
  for (const { callee } of calls)
    if (callee.type === 'MemberExpression' && isCall(callee.object)) calls.push(callee.object)
  return calls.reverse()
}
