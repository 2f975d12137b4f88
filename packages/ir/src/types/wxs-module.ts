// What a WXS module declares and exports, as far as that can be told without running it.
import { addToList, lazy, type SourceFile, type Span } from '@minac/source'
import type { Reference } from '../reference'
import type { Script, ScriptExpression, ScriptFunction, ScriptName, ScriptStatement } from '../script'
import {
  addField,
  arrayOf,
  fieldAt,
  fieldOf,
  literal,
  merged,
  objectOf,
  operate,
  orUnknown,
  resultOf,
  union,
  UNKNOWN,
} from './type'
import type { Field, ObjectType, Type } from './type'

export type ScriptNode = ScriptExpression | ScriptStatement

export interface WxsVariable {
  name: ScriptName
  value?: ScriptExpression
  /** Absent at the top level. */
  owner?: ScriptFunction
}

/** A script, with the file that it stands in. */
export interface WxsFile {
  script: Script
  source: SourceFile
}

const MOST_DEPTH = 100

const RESULTS = new Map<string, Type>([
  ['getDate', [{ kind: 'unknown', name: 'date' }]],
  ['getRegExp', [{ kind: 'unknown', name: 'regExp' }]],
])

/** In reading order, each with the function that it stands in. */
function* nodesIn({ body }: Script): Generator<[ScriptNode, ScriptFunction | undefined]> {
  const pending: [unknown, ScriptFunction?][] = [[body]]
  while (pending.length > 0) {
    const [node, owner] = pending.pop() as [ScriptNode, ScriptFunction?]
    if ('kind' in node) yield [node, owner]
    for (const child of Object.values(node).reverse()) {
      if (typeof child === 'object' && child !== null) pending.push([child, node.kind === 'function' ? node : owner])
    }
  }
}

/** Functions that are apart may share a slot. Their variables then count as one, which only makes it less known. */
function keyOf({ slot, name }: ScriptName): string {
  return `${slot} ${name}`
}

function isModule(node: ScriptNode): boolean {
  return node.kind === 'name' && node.slot === 0
}

/** `a.b` and `a['b']`. */
function memberOf(node: ScriptExpression): { object: ScriptExpression; name: string } | undefined {
  if (node.kind === 'member') return node
  return node.kind === 'index' && node.key.kind === 'literal' ? { ...node, name: String(node.key.value) } : undefined
}

function isExports(node: ScriptExpression): boolean {
  const member = memberOf(node)
  return member?.name === 'exports' && isModule(member.object)
}

export class WxsModule {
  readonly nodes: ScriptNode[] = []
  readonly variables: WxsVariable[] = []
  /** It is open, since a missing export is for the lint `unknown-export` to report. */
  readonly exports = lazy(() => merged([this.assigned, ...this.wholes.flatMap((node) => this.typeOf(node))]))
  private assigned: ObjectType = objectOf([], true)
  private wholes: ScriptExpression[] = []
  /** All that is assigned to each variable. `undefined` stands for what cannot be seen. */
  private readonly values = new Map<string, (ScriptExpression | undefined)[]>()
  private readonly results = new Map<ScriptFunction | undefined, (ScriptExpression | undefined)[]>()
  private readonly known = new Map<ScriptExpression, Type>()
  private readonly statements: Set<ScriptNode>
  private readonly source: SourceFile
  /** The mentions of `module` and `this`, the two ways to its exports, less those that are understood. */
  private unknownWaysIn = 0
  /** Set where the module writes into some object or list, which could be any that a variable holds. */
  private mutates = false
  private depth = 0

  constructor(
    { script, source }: WxsFile,
    private readonly load: (reference: Reference) => Type = () => UNKNOWN,
  ) {
    this.source = source
    this.statements = new Set(script.body.flatMap((node) => (node.kind === 'expression' ? node.value : [])))
    for (const [node, owner] of nodesIn(script)) this.note(node, owner)
  }

  /** Whether each mention of `module` is a top-level `module.exports = {…}` or `module.exports.name = …`. */
  get listsAllExports(): boolean {
    return this.unknownWaysIn === 0
  }

  typeOf(node: ScriptExpression | undefined | null): Type {
    if (!node || this.depth > MOST_DEPTH) return UNKNOWN
    if (!this.known.has(node)) {
      this.known.set(node, UNKNOWN)
      this.depth++
      this.known.set(node, orUnknown(this.evaluate(node)))
      this.depth--
    }
    return this.known.get(node)!
  }

  private declare(variable: WxsVariable, isParameter = false): void {
    this.variables.push(variable)
    if (variable.value || isParameter) addToList(this.values, keyOf(variable.name), variable.value)
  }

  private note(node: ScriptNode, owner: ScriptFunction | undefined): void {
    this.nodes.push(node)
    if (node.kind === 'this' || isModule(node)) this.unknownWaysIn++
    else if (node.kind === 'var') for (const declaration of node.declarations) this.declare({ ...declaration, owner })
    else if (node.kind === 'declaration') this.declare({ name: node.name, value: node.value, owner })
    else if (node.kind === 'function') for (const { name } of node.parameters) this.declare({ name, owner: node }, true)
    else if (node.kind === 'return') addToList(this.results, owner, node.value)
    else if (node.kind === 'call') this.mutates ||= /^(push|unshift|splice)$/.test(memberOf(node.callee)?.name ?? '')
    else if (node.kind === 'update') this.noteWrite(node.target, undefined, false)
    else if (node.kind === 'assign')
      this.noteWrite(node.target, node.operator === '=' ? node.value : undefined, this.statements.has(node))
  }

  private noteWrite(target: ScriptExpression, value: ScriptExpression | undefined, isTopLevel: boolean): void {
    const member = memberOf(target)
    if (target.kind === 'name') addToList(this.values, keyOf(target), value)
    else if (value?.kind === 'object' && isTopLevel && isExports(target)) {
      this.assigned = objectOf([], true)
      this.wholes = [value]
      this.unknownWaysIn--
    } else if (value && isExports(target)) this.wholes.push(value)
    else if (value && member && isExports(member.object)) {
      addField(
        this.assigned,
        member.name,
        this.field({ start: target.end - member.name.length, end: target.end }, value),
      )
      if (isTopLevel) this.unknownWaysIn--
    } else this.mutates = true
  }

  /** `{ format: format }` leads to the function itself. */
  private field(key: Span, value: ScriptExpression): Field {
    const isIt = ({ name, owner }: WxsVariable): boolean => !owner && keyOf(name) === keyOf(value as ScriptName)
    const { start, end } = (value.kind === 'name' && this.variables.find(isIt)?.name) || key
    return fieldAt({ source: this.source, start, end }, () => this.typeOf(value))
  }

  private evaluate(node: ScriptExpression): Type {
    const anyOf = (nodes: (ScriptExpression | undefined | null)[] = []): Type =>
      union(nodes.map((each) => this.typeOf(each)))
    switch (node.kind) {
      case 'literal':
        return literal(node.value)
      case 'name':
        return union([anyOf(this.values.get(keyOf(node))), this.mutates ? UNKNOWN : []])
      case 'object':
        return [
          objectOf(
            node.fields.map(({ key, start, value }) => [key, this.field({ start, end: start + key.length }, value)]),
          ),
        ]
      case 'array':
        return arrayOf(() => anyOf(node.items))
      case 'function': {
        const returns = lazy(() => orUnknown(anyOf(this.results.get(node))))
        return [{ kind: 'function', parameters: node.parameters.map(({ name }) => name.name), returns }]
      }
      case 'call':
        return (node.callee.kind === 'name' && RESULTS.get(node.callee.name)) || resultOf(this.typeOf(node.callee))
      case 'member':
        return fieldOf(this.typeOf(node.object), node.name)
      case 'require':
        return this.load(node.reference)
      case 'conditional':
        return anyOf([node.whenTrue, node.whenFalse])
      case 'binary':
        return operate(node.operator, [node.left, node.right], (operand) => this.typeOf(operand))
      default:
        return UNKNOWN
    }
  }
}

/** Modules that can require each other. */
export class WxsModules {
  private readonly types = new Map<Script, Type>()

  constructor(private readonly find: (reference: Reference, from: SourceFile) => WxsFile | undefined) {}

  open(file: WxsFile): WxsModule {
    return new WxsModule(file, (reference) => this.exportsAt(reference, file.source))
  }

  exportsAt(reference: Reference, from: SourceFile): Type {
    const file = this.find(reference, from)
    return file ? this.exportsOf(file) : UNKNOWN
  }

  exportsOf(file: WxsFile): Type {
    if (!this.types.has(file.script)) {
      this.types.set(file.script, UNKNOWN)
      this.types.set(file.script, [this.open(file).exports()])
    }
    return this.types.get(file.script)!
  }
}
