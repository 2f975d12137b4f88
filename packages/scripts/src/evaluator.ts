// What an expression of a script may be. Nothing is run: it follows variables, imports and the results of functions,
// and whatever it cannot follow is unknown.
import type * as t from '@babel/types'
import {
  addField,
  arrayOf,
  BOOLEAN,
  fieldOf,
  flattened,
  HOLE,
  isDeclared,
  itemsOf,
  joined,
  literal,
} from '@minac/ir/types'
import { NOTHING, NUMBER, objectOf, operate, orUnknown, resultOf, spreadInto, STRING, textsOf } from '@minac/ir/types'
import { union, UNKNOWN, withoutUnknown, type LazyType, type ObjectType, type Type } from '@minac/ir/types'
import type { DeclaredTypes, Evaluation } from './evaluation'
import { exportsOf } from './exports'
import type { Modules } from './modules'
import { variableOf } from './scopes'
import {
  chainOf,
  inner,
  isFunction,
  keyOf,
  nameOf,
  ownNodesIn,
  pathOf,
  placeOf,
  stringOf,
  textOf,
  treeOf,
  type Node,
} from './tree'
import { typeOfVariable } from './variables'

const MOST_DEPTH = 150

/** `Object.assign`, and what compilers write for a spread. */
const MERGERS = /^(Object\.assign|(\w+\.)?(__assign|_extends|_objectSpread2?))$/
const SAME_ITEMS = /^(filter|slice|sort|reverse)$/

export class Evaluator implements Evaluation {
  private readonly known = new Map<object, Type>()
  /** What is being worked out, and what rests on a guess at that. */
  private readonly guessed = new Map<object, Type>()
  private guesses = 0
  private depth = 0

  constructor(
    readonly modules: Modules,
    private readonly declaredTypes: DeclaredTypes = () => UNKNOWN,
    /** A module that is longer than this is not parsed. */
    private readonly mostLength = Infinity,
  ) {}

  typeOf(node: Node): Type {
    return this.once(node, () => {
      const seen = this.evaluate(node)
      return withoutUnknown(seen).length > 0 ? seen : orUnknown(this.declaredTypes(node, this))
    })
  }

  annotated(annotation: Node | null | undefined, seen: Type): Type {
    if (annotation?.type === 'TSTypeAnnotation') return this.annotated(annotation.typeAnnotation, seen)
    if (!annotation || textOf(annotation) === 'const') return seen
    const declared = this.typeOf(annotation)
    if (!isDeclared(declared)) return union([seen, UNKNOWN])
    // `null`, `[]` and `{}` only hold the place of what is declared.
    const saysMore = seen.filter(
      (variant) =>
        'value' in variant || variant.kind === 'behavior' || (variant.kind === 'object' && variant.fields.size > 0),
    )
    return union([declared, saysMore])
  }

  moduleOf(request: Node): Type {
    const text = stringOf(request)
    const script = text === undefined ? undefined : this.modules.resolve(treeOf(request).source, text)
    const tree = script && script.source.text.length <= this.mostLength && script.tree()
    return tree ? this.once(tree, () => exportsOf(tree, this)) : UNKNOWN
  }

  keysOf(node: Node): string[] {
    const name = nameOf(node)
    return name === undefined ? textsOf(this.typeOf(keyOf(node)!)) : [name]
  }

  fieldRead(node: Node, object: LazyType): Type {
    const read = (key: string): Type => (/^\d+$|\0/.test(key) ? itemsOf(object()) : fieldOf(object(), key))
    return orUnknown(union(this.keysOf(node).map(read)))
  }

  parameterOf(_owner: Node, _index: number): Type {
    return UNKNOWN
  }

  /** Whether it is a call of one of WeChat's constructors, or the end of a chain that starts with one. */
  constructorOf(call: t.CallExpression): string | undefined {
    const [variant, ...others] = this.evaluate(inner(chainOf(call)[0]!.callee))
    const isGlobal = variant?.kind === 'global' && others.length === 0
    return isGlobal && /^(Page|Component|Behavior)$/.test(variant.name) ? variant.name : undefined
  }

  /** An object literal, or the instance of a class. */
  objectOf(members: Node[]): ObjectType {
    const object = objectOf([])
    for (const member of members) {
      if (member.type === 'SpreadElement') spreadInto(object, this.typeOf(member.argument))
      const name = keyOf(member)
      if (!name || name.type === 'PrivateName' || ('kind' in member && member.kind === 'constructor')) continue
      const field = Object.assign(() => this.valueOf(member), { place: placeOf(name) })
      for (const key of this.keysOf(member)) {
        if (key.includes(HOLE)) addField(object, key, field)
        else object.fields.set(key, field)
      }
    }
    return object
  }

  private evaluate(node: Node): Type {
    const anyOf = (nodes: (Node | null)[]): Type => union(nodes.map((each) => (each ? this.typeOf(each) : UNKNOWN)))
    if (isFunction(node)) {
      const returns = (): Type => this.once(node.params, () => this.evaluateResult(node))
      return [{ kind: 'function', node, parameters: node.params.map(textOf), returns }]
    }
    switch (node.type) {
      case 'Identifier': {
        const variable = variableOf(node)
        if (variable) return this.once(variable, () => typeOfVariable(variable, this))
        return node.name === 'undefined' ? NOTHING : [{ kind: 'global', name: node.name }]
      }
      case 'StringLiteral':
        return [{ kind: 'string', value: node.value, place: placeOf(node) }]
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return literal(node.value)
      case 'NullLiteral':
        return NOTHING
      case 'TemplateLiteral':
        return joined(
          node.quasis.flatMap(({ value }, index) => [
            literal(value.cooked),
            ...node.expressions.slice(index, index + 1).map((part) => this.typeOf(part)),
          ]),
        )
      case 'ObjectExpression':
        return [this.objectOf(node.properties)]
      case 'ArrayExpression':
        return [{ kind: 'array', items: () => this.once(node.elements, () => anyOf(node.elements)) }]
      case 'TSEnumDeclaration':
        return [this.objectOf(node.members)]
      case 'TSImportEqualsDeclaration':
        return 'expression' in node.moduleReference ? this.moduleOf(node.moduleReference.expression) : UNKNOWN
      case 'AssignmentPattern':
        return this.typeOf(node.left)
      case 'SpreadElement':
        return itemsOf(this.typeOf(node.argument))
      case 'TSAsExpression':
      case 'TSTypeAssertion':
        return this.annotated(node.typeAnnotation, this.typeOf(node.expression))
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        return this.typeOf(node.expression)
      case 'SequenceExpression':
        return this.typeOf(node.expressions.at(-1)!)
      case 'MemberExpression':
        return this.fieldRead(node, () => this.typeOf(node.object))
      case 'ConditionalExpression':
        return anyOf([node.consequent, node.alternate])
      case 'AssignmentExpression':
      case 'BinaryExpression':
      case 'LogicalExpression':
        return operate<Node>(node.operator, [node.left, node.right], (operand) => this.typeOf(operand))
      case 'UnaryExpression':
        return (
          { '!': BOOLEAN, void: NOTHING, '-': NUMBER, '+': NUMBER, '~': NUMBER }[node.operator as string] ?? UNKNOWN
        )
      case 'CallExpression':
        return this.evaluateCall(node)
      default:
        return UNKNOWN
    }
  }

  protected valueOf(member: Node): Type {
    if (member.type === 'ObjectProperty') return this.typeOf(member.value)
    if (member.type === 'TSEnumMember') return member.initializer ? this.typeOf(member.initializer) : NUMBER
    if (member.type === 'ClassProperty')
      return this.annotated(member.typeAnnotation, member.value ? this.typeOf(member.value) : NOTHING)
    const kind = 'kind' in member && member.kind
    return kind === 'method' ? this.typeOf(member) : kind === 'get' ? resultOf(this.typeOf(member)) : UNKNOWN
  }

  /** What depends on itself is unknown to itself. That guess is not kept, or answers would depend on their order. */
  private once(key: object, evaluate: LazyType): Type {
    if (this.known.has(key)) return this.known.get(key)!
    const { guesses } = this
    if (this.guessed.has(key) || this.depth > MOST_DEPTH) {
      this.guesses++
      return this.guessed.get(key) ?? UNKNOWN
    }
    this.guessed.set(key, UNKNOWN)
    this.depth++
    try {
      const type = evaluate()
      const store = guesses === this.guesses ? this.known : this.guessed
      store.set(key, type)
      return type
    } finally {
      if (--this.depth === 0) this.guessed.clear()
    }
  }

  private evaluateResult({ body, async, generator, returnType }: t.Function): Type {
    if (async || generator) return UNKNOWN
    const isBlock = body.type === 'BlockStatement'
    const results = isBlock
      ? ownNodesIn(body).flatMap((node) => (node.type === 'ReturnStatement' && node.argument) || [])
      : [body]
    return this.annotated(returnType, results.length > 0 ? union(results.map((node) => this.typeOf(node))) : NOTHING)
  }

  private evaluateCall(call: t.CallExpression): Type {
    const [first] = call.arguments
    const callee = inner(call.callee)
    const path = pathOf(callee) ?? ''
    if (path === 'require' && first) return this.moduleOf(first)
    if (path === 'Object.freeze' && first) return this.typeOf(first)
    if (MERGERS.test(path))
      return [call.arguments.reduce((object, source) => spreadInto(object, this.typeOf(source)), objectOf([]))]
    if (this.constructorOf(call) === 'Behavior') return [{ kind: 'behavior', call }]
    // As `defineBehavior({ data })`, which may add anything to what it is given.
    if (/behavior/i.test(nameOf(callee) ?? '') && first?.type === 'ObjectExpression')
      return [...resultOf(this.typeOf(callee)), { kind: 'behavior', call }]
    if (callee.type !== 'MemberExpression') return resultOf(this.typeOf(callee))

    const method = nameOf(callee) ?? ''
    if (method === 'map' && first) return arrayOf(() => resultOf(this.typeOf(first)))
    if (method !== 'concat' && !SAME_ITEMS.test(method)) return resultOf(this.typeOf(callee))
    const list = this.typeOf(callee.object)
    if (method !== 'concat')
      return union(
        list.map((variant) => (variant.kind === 'array' ? [variant] : variant.kind === 'string' ? STRING : UNKNOWN)),
      )
    const parts = [list, ...call.arguments.map((part) => this.typeOf(part))]
    if (list.every(({ kind }) => kind === 'string')) return joined(parts)
    const items = arrayOf(() => flattened(union(parts)))
    return list.some(({ kind }) => kind === 'array') ? items : [...UNKNOWN, ...items]
  }
}
