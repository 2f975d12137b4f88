// What a variable may hold, at any time: all that is assigned to it, and all that is added to that.
import type * as t from '@babel/types'
import {
  addFieldAt,
  arrayOf,
  fieldOf,
  HOLE,
  itemsOf,
  NOTHING,
  objectOf,
  orUnknown,
  union,
  UNKNOWN,
  type Type,
} from '@minac/ir/types'
import type { Evaluation } from './evaluation'
import { aliasOf, patternOf, type Variable } from './scopes'
import {
  assignmentTo,
  isCall,
  isCallOrNew,
  isFunction,
  memberOn,
  nameOf,
  outer,
  parentOf,
  placeOf,
  type Node,
} from './tree'

/** Functions that do not change what they are given. */
const READERS = /^(setData|Page|Component|Behavior|log|stringify|keys)$/

function importedBy(node: t.ImportDeclaration['specifiers'][number], evaluation: Evaluation): Type {
  const module = evaluation.moduleOf((parentOf(node) as t.ImportDeclaration).source)
  if (node.type === 'ImportSpecifier') return orUnknown(fieldOf(module, nameOf(node.imported)!))
  const hasDefault = module.some((variant) => variant.kind === 'object' && variant.fields.has('default'))
  return node.type === 'ImportDefaultSpecifier' && hasDefault ? fieldOf(module, 'default') : module
}

/** What is given to a name or a pattern where it is declared. */
function givenTo(node: Node, evaluation: Evaluation): Type {
  const owner = parentOf(node)
  // TypeScript's `this` parameter takes no argument.
  const index = isFunction(owner) ? owner.params.filter((each) => nameOf(each) !== 'this').indexOf(node as never) : -1
  if (index >= 0) return evaluation.parameterOf(owner, index)
  switch (owner.type) {
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return importedBy(owner, evaluation)
    case 'VariableDeclarator': {
      const loop = parentOf(parentOf(owner))
      if (loop.type === 'ForOfStatement') return union([itemsOf(evaluation.typeOf(loop.right)), UNKNOWN])
      if (loop.type === 'ForInStatement') return UNKNOWN
      return evaluation.annotated(
        (node as t.Identifier).typeAnnotation,
        owner.init ? evaluation.typeOf(owner.init) : NOTHING,
      )
    }
    case 'AssignmentPattern':
      return union([givenTo(owner, evaluation), evaluation.typeOf(owner.right)])
    case 'ObjectProperty':
      return evaluation.fieldRead(owner, () => givenTo(parentOf(owner), evaluation))
    default:
      return 'id' in owner ? evaluation.typeOf(owner) : UNKNOWN
  }
}

/** Whether the variable stands where a destructuring assignment, a loop or `++` writes to it. */
function isWrittenIndirectly(use: Node): boolean {
  const parent = parentOf(use)
  if (parent.type === 'ForInStatement' || parent.type === 'ForOfStatement') return parent.left === use
  return parent.type === 'UpdateExpression' || patternOf(use) !== use
}

/** Whether code that is not followed could change the object itself through this use, or something inside it. */
function changeThrough(use: Node): 'itself' | 'inside' | undefined {
  let node = use
  for (let member = memberOn(node); member; member = memberOn(node)) node = outer(member)
  const parent = parentOf(node)
  const isHandedOn = isCallOrNew(parent) && !READERS.test(nameOf(parent.callee) ?? '')
  const isAlias = aliasOf(node)?.type === 'Identifier'
  // A function that is given nothing else, such as `isEmpty(a)`, has no keys to add.
  const mayGetKeys = node === use && !(isCall(parent) && parent.arguments.length === 1)
  if (isHandedOn || isAlias) return mayGetKeys ? 'itself' : 'inside'
  return parent.type === 'ForOfStatement' || assignmentTo(node) ? 'inside' : undefined
}

export function typeOfVariable({ declarations, uses }: Variable, evaluation: Evaluation): Type {
  const types = declarations.map((name) => givenTo(name, evaluation))
  const added = objectOf([])
  const pushed: Node[] = []
  const changes = new Set<ReturnType<typeof changeThrough>>()
  for (const use of uses.map(outer)) {
    const [assignment, member] = [assignmentTo(use), memberOn(use)]
    const write = member && assignmentTo(member)
    const call = member && nameOf(member) === 'push' && parentOf(member)
    if (assignment) types.push(evaluation.typeOf(assignment))
    else if (isWrittenIndirectly(use)) types.push(UNKNOWN)
    else if (write) {
      for (const key of evaluation.keysOf(member)) {
        addFieldAt(added, key, placeOf(member.property), () => evaluation.typeOf(write))
        added.isOpen ||= key.startsWith(HOLE)
      }
    } else if (call && isCall(call)) pushed.push(...call.arguments)
    else changes.add(changeThrough(use))
  }
  if (added.fields.size > 0) types.push([added])
  if (pushed.length > 0) types.push(arrayOf(() => union(pushed.map((node) => evaluation.typeOf(node)))))
  const type = union(types)
  const isMutable = type.some(({ kind }) => kind === 'object' || kind === 'array')
  if (!isMutable || (!changes.has('itself') && !changes.has('inside'))) return type
  return [...type, { kind: 'unknown', isInner: !changes.has('itself') }]
}
