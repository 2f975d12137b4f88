// Finds what compiled JavaScript loads. esbuild has renamed any local `require`, so each one left is the real one.
import type { LogicModule } from '@minac/ir'
import { Parser, type AnyNode, type CallExpression, type Program } from 'acorn'
import { ancestor, full } from 'acorn-walk'

type Scan = Pick<LogicModule, 'requests' | 'computed' | 'wxUse'>

function literalOf(node: AnyNode): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined
  return node.type === 'TemplateLiteral' && node.expressions.length === 0 ? edgeOf(node, 0) : undefined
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

/** Whether the function at `index` runs at once, as in `(function () {})()` and `(function () {}).call(this)`. */
function isCalledAtOnce(ancestors: AnyNode[], index: number): boolean {
  const [parent, outer] = [ancestors[index - 1], ancestors[index - 2]]
  if (parent?.type === 'CallExpression') return parent.callee === ancestors[index]
  const isMethod =
    parent?.type === 'MemberExpression' && ['call', 'apply'].some((name) => isNamed(parent.property, name))
  return isMethod && outer?.type === 'CallExpression' && outer.callee === parent
}

/** A function runs when it is called, and an instance's field when the instance is made. */
export function runsLater(node: AnyNode, index: number, ancestors: AnyNode[]): boolean {
  if (node.type === 'PropertyDefinition') return !node.static
  return node.type.includes('Function') && !isCalledAtOnce(ancestors, index)
}

export function isInTry(ancestors: AnyNode[]): boolean {
  return ancestors.some((outer, index) => outer.type === 'TryStatement' && outer.block === ancestors[index + 1])
}

export function parseCode(code: string, parser = Parser): Program {
  const options = { allowReturnOutsideFunction: true, allowImportExportEverywhere: true, allowHashBang: true }
  return parser.parse(code, { ecmaVersion: 'latest', ...options })
}

export function stringsIn(code: string): ReturnType<LogicModule['strings']> {
  const strings: ReturnType<LogicModule['strings']> = []
  full(parseCode(code), (node) => {
    // The walk passes over a key that is not computed.
    for (const part of node.type === 'Property' ? [node.key as AnyNode] : [node]) {
      const text = part.type === 'TemplateElement' ? part.value.cooked : part.type === 'Literal' && part.value
      if (typeof text === 'string') strings.push({ text, start: part.start, end: part.end })
    }
  })
  return strings
}

const EMPTY_STATEMENT = { type: 'EmptyStatement', start: 0, end: 0 }

interface StatementParser {
  parseStatement(...context: unknown[]): AnyNode
}

/** A parser that lets go of each statement without one of `words`, so that a huge bundle fits in memory. */
function parserKeeping(words: RegExp, code: string): typeof Parser {
  const offsets = Array.from(code.matchAll(words), ({ index }) => index)
  let passed = 0
  const Base = Parser as unknown as new () => StatementParser
  return class extends Base {
    override parseStatement(...context: unknown[]): AnyNode {
      const node = super.parseStatement(...context)
      // Statements are finished in the order of their ends.
      while (passed < offsets.length && offsets[passed]! < node.end) passed++
      return passed > 0 && offsets[passed - 1]! >= node.start ? node : (EMPTY_STATEMENT as AnyNode)
    }
  } as unknown as typeof Parser
}

export function scanLogic(code: string, looksForWx: boolean): Scan {
  const scan: Scan = { requests: [], computed: [] }
  const addPath = (node: AnyNode, isAsync: boolean, ancestors: AnyNode[]): void => {
    const { start, end } = node
    const request = literalOf(node)
    if (request !== undefined) {
      const isGuarded = isInTry(ancestors)
      scan.requests.push({ request, isAsync, isGuarded, isInFunction: ancestors.some(runsLater), start, end })
    } else if (node.type === 'ConditionalExpression') {
      for (const branch of [node.consequent, node.alternate]) addPath(branch, isAsync, ancestors)
    } else scan.computed.push({ prefix: edgeOf(node, 0), suffix: edgeOf(node, -1), isAsync, start, end })
  }
  const addCall = ({ arguments: [path, callback] }: CallExpression, isAsync: boolean, ancestors: AnyNode[]): void =>
    path && addPath(path, isAsync || callback !== undefined, ancestors)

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
  const words = looksForWx ? /\b(?:require|wx)\b/g : /\brequire\b/g
  ancestor(parseCode(code, parserKeeping(words, code)), { Identifier: visitName })
  scan.requests.sort((a, b) => a.start - b.start)
  return scan
}
