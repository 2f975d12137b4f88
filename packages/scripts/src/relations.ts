// The keys of `relations`, which name other components by path. A hole stands for a key that cannot be worked out.
import { fieldOf, HOLE, textsOf, type Type } from '@minac/ir/types'
import type { Modules } from './modules'
import { OptionEvaluator, type UsersOf } from './options'
import { aliasOf, holdersOf } from './scopes'
import type { Script } from './script'
import { assignmentTo, isCall, memberOn, nameOf, parentOf, pathOf, type Node } from './tree'

const RELATION_TYPES = ['parent', 'child', 'ancestor', 'descendant']

function keysIn(type: Type): string[] {
  return type.flatMap((variant) => {
    if (variant.kind === 'object') return [...variant.fields.keys(), ...(variant.isOpen ? [HOLE] : [])]
    return variant.kind === 'global' || (variant.kind === 'unknown' && !variant.isInner) ? HOLE : []
  })
}

/** The keys that are added to `relations` through an expression that holds it. */
function keysAddedAt(holder: Node, evaluator: OptionEvaluator): string[] {
  const keysOf = (nodes: Node[]): string[] => nodes.flatMap((node) => keysIn(evaluator.typeOf(node)))
  const [member, parent] = [memberOn(holder), parentOf(holder)]
  if (member) return assignmentTo(member) ? evaluator.keysOf(member) : []
  if (parent.type === 'VariableDeclarator') return keysOf([parent.id])
  if (!isCall(parent) || parent.arguments[0] !== holder || parent.arguments.length === 1) return []
  return pathOf(parent.callee) === 'Object.assign' ? keysOf(parent.arguments.slice(1)) : [HOLE]
}

/** `{ type: 'child' }` and its like. */
function isRelation(node: Node, { plain }: OptionEvaluator): boolean {
  if (node.type !== 'ObjectExpression' || !node.properties.some((each) => nameOf(each) === 'type')) return false
  return textsOf(fieldOf(plain.typeOf(node), 'type')).some((type) => RELATION_TYPES.includes(type))
}

/** A relation is known by its form too, in case a helper copies its holder to `relations` under a computed name. */
function keysHolding(relation: Node, evaluator: OptionEvaluator): string[] {
  return holdersOf([relation]).flatMap((use) => {
    const parent = parentOf(use)
    if (parent.type === 'ObjectProperty') return evaluator.keysOf(parent)
    const alias = aliasOf(use)
    if (alias?.type === 'MemberExpression') return evaluator.keysOf(alias)
    // What lowered code has for `{ [key]: relation }`: `defineProperty(object, key, relation)`.
    return isCall(parent) && parent.arguments[2] === use ? textsOf(evaluator.typeOf(parent.arguments[1]!)) : []
  })
}

/** The keys of every `relations` that `script` sets; undefined if one of them cannot be worked out. */
export function relationKeysOf(script: Script, modules: Modules, usersOf: UsersOf): string[] | undefined {
  const nodes = script.tree()?.nodes
  if (!nodes) return undefined
  const evaluator = new OptionEvaluator('relations', modules, usersOf)
  // The chained form: `Component().relation('./a', {…})`.
  const chained = nodes
    .filter(isCall)
    .filter((call) => nameOf(call.callee) === 'relation' && call.arguments.length === 2)
  const mentions = evaluator.mentionsIn(nodes)
  const keys = [
    ...mentions.flatMap((mention) => keysIn(evaluator.valueSetAt(mention))),
    ...holdersOf(mentions).flatMap((holder) => keysAddedAt(holder, evaluator)),
    ...nodes.filter((node) => isRelation(node, evaluator)).flatMap((relation) => keysHolding(relation, evaluator)),
    ...chained.flatMap((call) => textsOf(evaluator.typeOf(call.arguments[0]!))),
  ]
  return keys.some((key) => key.includes(HOLE)) ? undefined : keys
}
