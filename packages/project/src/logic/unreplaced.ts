// Finds the uses of `import.meta` and `process.env` that no replacement covers. esbuild puts a mark in place of each,
// since it knows which names are global and which branches are dead. The marks are then read from its output.
import {
  diagnosticAt,
  isIdentifier,
  lazy,
  LIMITS,
  perObject,
  suggest,
  type Advice,
  type Place,
  type Reporter,
} from '@minac/source'
import type { AnyNode, Program } from 'acorn'
import { ancestor, full } from 'acorn-walk'
import type { TransformOptions } from 'esbuild'
import { isNpmPath } from '../files/paths'
import { ENV, isPublicName } from './environment'
import { runEsbuild } from './esbuild'
import { isInTry, parseCode, runsLater } from './scan'
import { ScriptSource } from './script-source'

const MARKS = { meta: '__minacMeta', env: '__minacEnv', process: '__minacProcessEnv' }

interface Use {
  mark: string
  /** The members that are read from it by name. */
  names: string[]
  place: Place
  ancestors: AnyNode[]
}

function keyOf(key: AnyNode, isComputed: boolean): string[] {
  if (key.type === 'Literal') return [String(key.value)]
  return key.type === 'Identifier' && !isComputed ? [key.name] : []
}

function namesReadFrom(node: AnyNode, parent: AnyNode): string[] {
  if (parent.type === 'MemberExpression' && parent.object === node) return keyOf(parent.property, parent.computed)
  if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'ObjectPattern') return []
  return parent.id.properties.flatMap((item) => (item.type === 'Property' ? keyOf(item.key, item.computed) : []))
}

/** The whole chain of names that starts there, in the file as it was written. */
function writtenPlaceOf(marked: ScriptSource, offset: number): Place {
  const { source, ...position } = marked.placeAt(offset)
  const start = source.offsetAt(position)
  return { source, start, end: start + source.text.slice(start).search(/(?!\?\.)[^\w$.]|$/) }
}

function findUses(program: Program, marked: ScriptSource): Use[] {
  const uses: Use[] = []
  ancestor(program, {
    Identifier(node, _, ancestors) {
      if (!Object.values(MARKS).includes(node.name)) return
      const names = namesReadFrom(node, ancestors.at(-2)!)
      uses.push({ mark: node.name, names, place: writtenPlaceOf(marked, node.start), ancestors: [...ancestors] })
    },
  })
  return uses
}

/** Tells whether code asks if there is a `process`: itself, or through a variable or a function that does. */
function testOfProcessIn(program: Program): (code: AnyNode) => boolean {
  const flags = new Set<string>()
  const asks = (code: AnyNode): boolean => {
    let isFound = false
    full(code, (node) => {
      const asked = node.type === 'UnaryExpression' && node.operator === 'typeof' ? node.argument : undefined
      const name = node.type === 'MemberExpression' ? node.property : asked
      isFound ||= name?.type === 'Identifier' && name.name === 'process'
      isFound ||= node.type === 'Identifier' && flags.has(node.name)
    })
    return isFound
  }
  full(program, (node) => {
    const value = node.type === 'VariableDeclarator' ? node.init : node.type === 'FunctionDeclaration' && node.body
    if (value && 'id' in node && node.id?.type === 'Identifier' && asks(value)) flags.add(node.id.name)
  })
  return perObject(asks)
}

/** The conditions that are tested before `inner` runs. */
function conditionsOf(outer: AnyNode, inner: AnyNode | undefined): AnyNode[] {
  if (outer.type === 'LogicalExpression') return outer.right === inner ? [outer.left] : []
  if (outer.type === 'IfStatement' || outer.type === 'ConditionalExpression')
    return outer.test === inner ? [] : [outer.test]
  if (outer.type !== 'BlockStatement') return []
  const earlier = outer.body.filter(({ end }) => end <= inner!.start)
  return earlier.flatMap((statement) => (statement.type === 'IfStatement' ? statement.test : []))
}

function adviceOnUnset(name: string, known: string[]): Advice {
  const otherwise = isPublicName(name)
    ? 'Set it in `.env`, or in the `.env` file of this mode.'
    : 'Only a variable that starts with `MINAC_` or `VITE_` can reach the output. The option `define` can set any other.'
  return suggest(name, known, otherwise)
}

/** Reports them. Gives a replacement for each variable that nothing sets, so that a branch on it is dead too. */
export async function reportUnreplaced(reporter: Reporter, usual: TransformOptions): Promise<Record<string, string>> {
  const { source, diagnostics } = reporter
  const define = { 'import.meta': MARKS.meta, 'process.env': MARKS.process, ...usual.define, [ENV]: MARKS.env }
  // As little as can be is lowered, so that each use keeps its shape.
  const options = { ...usual, define, target: 'es2022', minify: false, minifySyntax: true }
  const compiled = await runEsbuild(source.text, { ...options, sourcemap: 'external' })
  if (!Object.values(MARKS).some((mark) => compiled.code.includes(mark))) return {}

  const program = parseCode(compiled.code)
  const asksForProcess = lazy(() => testOfProcessIn(program))
  const isGuarded = (ancestors: AnyNode[]): boolean =>
    isInTry(ancestors) || ancestors.some((outer, at) => conditionsOf(outer, ancestors[at + 1]).some(asksForProcess()))
  const known = Object.keys(define).flatMap((name) => (name.startsWith(`${ENV}.`) ? name.slice(ENV.length + 1) : []))
  const isInstalled = isNpmPath(source.path)
  const unset: Record<string, string> = {}
  const uses = findUses(program, new ScriptSource(source, compiled)).slice(0, LIMITS.diagnosticsPerFile)
  for (const { mark, names, place, ancestors } of uses) {
    if (mark === MARKS.env) {
      for (const name of names.filter((each) => !known.includes(each) && isIdentifier(each) && !(each in {}))) {
        unset[`${ENV}.${name}`] = 'undefined'
        diagnostics.push(diagnosticAt(place, 'unset-variable', { name, advice: adviceOnUnset(name, known) }))
      }
    } else if (isInstalled && ancestors.some(runsLater)) {
      // Packages often have code for Node, on a path that never runs here.
      continue
    } else if (mark === MARKS.meta) diagnostics.push(diagnosticAt(place, 'unsupported-import-meta'))
    else if (!isGuarded(ancestors)) diagnostics.push(diagnosticAt(place, 'unguarded-process-env'))
  }
  return unset
}
