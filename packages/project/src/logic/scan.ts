// Finds what compiled JavaScript loads. esbuild has renamed any local `require`, so each one left is the real one.
import type { LogicModule } from '@minac/ir'
import { parse, type AnyNode, type CallExpression } from 'acorn'
import { ancestor } from 'acorn-walk'

export type Scan = Pick<LogicModule, 'requests' | 'computed' | 'wxUse'>

function literalOf(node: AnyNode): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined
  return node.type === 'TemplateLiteral' && node.expressions.length === 0
    ? (node.quasis[0]!.value.cooked ?? '')
    : undefined
}

/** The text that a computed string is sure to start with (side 0) or to end with (side -1). */
function edgeOf(node: AnyNode, side: 0 | -1): string {
  if (node.type === 'TemplateLiteral') return node.quasis.at(side)!.value.cooked ?? ''
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return edgeOf(side === 0 ? node.left : node.right, side)
  return literalOf(node) ?? ''
}

function isNamed(node: AnyNode | undefined, name: string): boolean {
  return node?.type === 'Identifier' && node.name === name
}

export function scanLogic(code: string, looksForWx: boolean): Scan {
  const scan: Scan = { requests: [], computed: [] }
  if (!/\b(require|import|from)\b/.test(code) && !(looksForWx && code.includes('wx'))) return scan

  const addPath = (node: AnyNode, isAsync: boolean, ancestors: AnyNode[]): void => {
    const { start, end } = node
    const request = literalOf(node)
    if (request !== undefined) {
      const isGuarded = ancestors.some(
        (outer, index) => outer.type === 'TryStatement' && outer.block === ancestors[index + 1],
      )
      scan.requests.push({ request, isAsync, isGuarded, start, end })
    } else if (node.type === 'ConditionalExpression') {
      for (const branch of [node.consequent, node.alternate]) addPath(branch, isAsync, ancestors)
    } else scan.computed.push({ prefix: edgeOf(node, 0), suffix: edgeOf(node, -1), isAsync, start, end })
  }
  const addCall = ({ arguments: [path, callback] }: CallExpression, isAsync: boolean, ancestors: AnyNode[]): void =>
    path && addPath(path, isAsync || callback !== undefined, ancestors)
  const addSource = (node: { source?: AnyNode | null }): void => void (node.source && addPath(node.source, false, []))

  const visitName = (node: AnyNode, _: unknown, ancestors: AnyNode[]): void => {
    const [outer, parent] = [ancestors.at(-3), ancestors.at(-2)]
    const isObject = parent?.type === 'MemberExpression' && parent.object === node
    if (looksForWx && isObject && isNamed(node, 'wx')) scan.wxUse ??= { start: node.start, end: node.end }
    if (!isNamed(node, 'require') || (parent?.type === 'UnaryExpression' && parent.operator === 'typeof')) return
    if (parent?.type === 'CallExpression' && parent.callee === node) addCall(parent, false, ancestors)
    else if (isObject && isNamed(parent.property, 'async') && outer?.type === 'CallExpression')
      addCall(outer, true, ancestors)
    // `require` is passed on as a value, and could then load anything.
    else if (!isObject) scan.computed.push({ prefix: '', suffix: '', isAsync: false, start: node.start, end: node.end })
  }
  const options = { allowReturnOutsideFunction: true, allowImportExportEverywhere: true, allowHashBang: true }
  ancestor(parse(code, { ecmaVersion: 'latest', ...options }), {
    Identifier: visitName,
    ImportDeclaration: addSource,
    ExportAllDeclaration: addSource,
    ExportNamedDeclaration: addSource,
  })
  scan.requests.sort((a, b) => a.start - b.start)
  return scan
}
