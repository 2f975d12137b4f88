// What code does to an instance once it runs: `setData`, and all that could add a name without being seen.
import type * as t from '@babel/types'
import {
  addFieldAt,
  arrayOf,
  fieldAt,
  HOLE,
  merged,
  objectOf,
  UNKNOWN,
  type Field,
  type ObjectType,
  type Type,
} from '@minac/ir/types'
import type { Place } from '@minac/source'
import type { Evaluator } from './evaluator'
import { aliasOf, holdersOf, variableOf } from './scopes'
import type { Script } from './script'
import {
  assignmentTo,
  inner,
  isCall,
  isFunction,
  nameOf,
  nodesIn,
  outer,
  parentOf,
  pathOf,
  placeOf,
  stringOf,
  textOf,
  treeOf,
  type Node,
} from './tree'

/** WeChat's functions take the instance to search in it, and `bind` makes a function that is read where it stands. */
const HARMLESS_CALLS = /^(wx\.(create|canvas)|console\.)/
const OWN_RECEIVER = /^(this|_*(that|self|this)\d*)$/

export interface Updates {
  /** Open where a key could be any. */
  data: ObjectType
  /** As in `this.onTap = …`. */
  members: Set<string>
  /** Set where the instance is handed to other code, or gets a member with a computed name. */
  escapes: boolean
  /** The first argument of each `triggerEvent`. */
  events: Map<string, Place>
}

function isSetData(node: Node): node is t.CallExpression {
  return isCall(node) && nameOf(node.callee) === 'setData'
}

/** The type that a value must have for `steps`, such as `[0]` and `.a`, to lead to `last`. */
function holderOf([step, ...rest]: string[], last: Field): Type {
  if (step === undefined) return last()
  const field = fieldAt(last.place, () => holderOf(rest, last))
  if (step.startsWith('[')) return arrayOf(field)
  return step.includes(HOLE) ? UNKNOWN : [objectOf([[step.slice(1), field]])]
}

/** A key of `setData` is a path, such as `list[0].name`. */
function addUpdate(data: ObjectType, { arguments: [argument] }: t.CallExpression, evaluator: Evaluator): void {
  const changes = merged(argument ? evaluator.typeOf(argument) : [])
  data.isOpen ||= changes.isOpen
  for (const [path, value] of changes.fields) {
    const [name = '', ...steps] = path.split(/(?=[.[])/, 20)
    if (name.includes(HOLE)) data.isOpen = true
    else addFieldAt(data, name, value.place, () => holderOf(steps, value))
  }
}

/** Each `this`, and all that holds it, but not where it is only given another name. */
function instancesIn(nodes: Node[]): Node[] {
  return holdersOf(nodes.filter(({ type }) => type === 'ThisExpression')).filter((holder) => {
    const alias = aliasOf(holder) ?? assignmentTo(holder)?.left
    return !alias || !(variableOf(alias) || alias.type === 'ObjectPattern')
  })
}

function isHarmless(instance: Node): boolean {
  const parent = parentOf(instance)
  if (!isCall(parent)) return /^(IfStatement|UnaryExpression|ExpressionStatement|SequenceExpression)$/.test(parent.type)
  const callee = inner(parent.callee)
  if (HARMLESS_CALLS.test(pathOf(callee) ?? '')) return true
  if (callee.type !== 'MemberExpression') return false
  const target = inner(callee.object)
  const isOwnMethod = target.type === 'MemberExpression' && target.object.type === 'ThisExpression'
  return nameOf(callee) === 'in' || (nameOf(callee) === 'bind' && (isOwnMethod || isFunction(target)))
}

export function findUpdates(code: Set<Node>, evaluator: Evaluator): Updates {
  const updates: Updates = { data: objectOf([]), members: new Set(), escapes: false, events: new Map() }
  const nodes = [...code]
    .filter((root) => root.type === 'Program' || !code.has(treeOf(root).nodes[0]!))
    .flatMap(nodesIn)
  for (const call of nodes.filter(isCall)) {
    const [first] = call.arguments
    const event = /^(triggerEvent|\$emit)$/.test(nameOf(call.callee) ?? '') ? stringOf(first) : undefined
    if (event !== undefined && !updates.events.has(event)) updates.events.set(event, placeOf(first!))
    if (isSetData(call)) addUpdate(updates.data, call, evaluator)
  }
  for (const instance of instancesIn(nodes)) {
    const parent = parentOf(instance)
    if (parent.type !== 'MemberExpression') updates.escapes ||= !isHarmless(instance)
    else if (assignmentTo(parent)) {
      for (const key of evaluator.keysOf(parent)) updates.members.add(key)
      updates.escapes ||= evaluator.keysOf(parent).some((key) => key.includes(HOLE))
    } else if (nameOf(parent) === 'setData') updates.escapes ||= !isSetData(parentOf(outer(parent)))
  }
  return updates
}

/** The data that a script sets on an instance which may not be its own, as in `getCurrentPages()[0].setData({…})`. */
export function findUpdatesOfOthers(script: Script, evaluator: Evaluator): ObjectType {
  const data = objectOf([])
  for (const node of (script.maySetOthersData() && script.tree()?.nodes) || []) {
    if (!isSetData(node) || node.callee.type !== 'MemberExpression') continue
    const receiver = inner(node.callee.object)
    const [owner] = variableOf(receiver)?.declarations.map(parentOf) ?? []
    const value = (owner?.type === 'VariableDeclarator' && owner.init) || receiver
    if (!OWN_RECEIVER.test(textOf(value))) addUpdate(data, node, evaluator)
  }
  return data
}
