// One option of a definition, such as `relations`, wherever a script sets it. A build must miss no value of it, so this
// goes by the option's name, and does not depend on understanding the wrappers that it passes through.
import {
  flattened,
  HOLE,
  itemsOf,
  literal,
  objectOf,
  textsOf,
  UNKNOWN,
  type LazyType,
  type Type,
} from '@minac/ir/types'
import { Evaluator } from './evaluator'
import { exportedNameOf } from './exports'
import type { Modules } from './modules'
import { holdersOf } from './scopes'
import type { Script } from './script'
import { assignmentTo, inner, isCall, isCallOrNew, keyOf, memberOn, nameOf, parentOf, treeOf, type Node } from './tree'

/** The scripts that could call a function of the one at `path`: itself, and all that load it. */
export type UsersOf = (path: string) => Script[]

/** How deep in an object a function is looked for, as in `Component({ methods: { f } })`. */
const HOLDER_DEPTH = 2

function holds(type: Type, node: Node, depth: number): boolean {
  return type.some((variant) => {
    if (variant.kind === 'function') return variant.node === node
    return (
      depth > 0 && (variant.kind === 'object' || variant.kind === 'array') && holds(itemsOf([variant]), node, depth - 1)
    )
  })
}

/** The values that go from this node to code which is not followed. */
function handedOnBy(node: Node): Node[] {
  if (node.type === 'AssignmentExpression')
    return node.left.type === 'MemberExpression' && exportedNameOf(node.left) === undefined ? [node.right] : []
  if (!isCallOrNew(node)) return []
  const callee = inner(node.callee)
  const isIndirect = callee.type === 'MemberExpression' && /^(call|apply|bind)$/.test(nameOf(callee) ?? '')
  return isIndirect ? [callee.object, ...node.arguments] : node.arguments
}

export class OptionEvaluator extends Evaluator {
  /** It leaves parameters unknown. Callers are found with it, since they must not wait for a parameter. */
  readonly plain: Evaluator

  constructor(
    readonly option: string,
    modules: Modules,
    private readonly usersOf: UsersOf,
  ) {
    super(modules)
    this.plain = new Evaluator(modules)
  }

  /** `let key` and `exports.key = void 0` only come before the real value. */
  override typeOf(node: Node): Type {
    const type = super.typeOf(node)
    return type.some(({ kind }) => kind !== 'nothing') ? type.filter(({ kind }) => kind !== 'nothing') : type
  }

  /** A copy of the option adds nothing: its values are found where they are set. */
  override fieldRead(node: Node, object: LazyType): Type {
    return nameOf(node) === this.option ? [objectOf([])] : super.fieldRead(node, object)
  }

  /** All that its callers pass, if all of them can be seen. */
  override parameterOf(owner: Node, index: number): Type {
    const trees = this.usersOf(treeOf(owner).source.path).map((script) => script.tree())
    if (trees.includes(undefined)) return UNKNOWN
    const nodes = trees.flatMap((tree) => tree!.nodes)
    const calls = nodes.filter(isCallOrNew).filter(({ callee }) => holds(this.plain.typeOf(callee), owner, 0))
    const given = calls.flatMap((call) =>
      call.arguments.slice(0, index + 1).flatMap((argument, at) => {
        if (argument.type === 'SpreadElement') return UNKNOWN
        return at === index ? this.typeOf(argument) : []
      }),
    )
    const escapes = nodes.flatMap(handedOnBy).some((node) => holds(this.plain.typeOf(node), owner, HOLDER_DEPTH))
    // A method may be called through `this`. Any other function that nothing calls never runs, so any value will do.
    if (escapes || (calls.length === 0 && (keyOf(owner) ?? keyOf(parentOf(owner))))) return [...given, ...UNKNOWN]
    return given.length > 0 ? given : literal('')
  }

  /** The properties and members that have the option's name. */
  mentionsIn(nodes: Node[]): Node[] {
    return nodes.filter((node) => keyOf(node) && nameOf(node) === this.option)
  }

  /** The value that a mention gives the option: `{ option: a }`, or `x.option = a`. */
  valueSetAt(mention: Node): Type {
    if (mention.type !== 'MemberExpression') return mention.type.startsWith('TS') ? [] : this.valueOf(mention)
    const assignment = assignmentTo(mention)
    return assignment ? this.typeOf(assignment.right) : []
  }
}

/** The names that a script lists in `externalClasses`, also by `.externalClasses(a)` and `.externalClasses.push(a)`. */
export function externalClassesIn(script: Script, modules: Modules, usersOf: UsersOf): string[] {
  const evaluator = new OptionEvaluator('externalClasses', modules, usersOf)
  const mentions = evaluator.mentionsIn(script.tree()?.nodes ?? [])
  const calls = holdersOf(mentions).map((holder) => parentOf(memberOn(holder) ?? holder))
  const values = [
    ...mentions.flatMap((mention) => evaluator.valueSetAt(mention)),
    ...calls.filter(isCall).flatMap((call) => call.arguments.flatMap((argument) => evaluator.typeOf(argument))),
  ]
  return textsOf(flattened(values)).filter((name) => !name.includes(HOLE))
}
