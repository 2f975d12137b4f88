// Definitions that are not given to `Page` or `Component` directly. What the wrapper does with them is not followed.
import type * as t from '@babel/types'
import { addField, merged, type Type } from '@minac/ir/types'
import type { Evaluator } from './evaluator'
import { isCall, isCallOrNew, nameOf, nodesIn, ownNodesIn, type Node } from './tree'

export interface Wrapped {
  options: Type
  /** The function that takes them. */
  wrapper: Type
}

const DEFINITION_KEY = /^(data|properties|props|methods|behaviors|mixins|lifetimes|on[A-Z]\w*)$/

function isDefinition(type: Type): boolean {
  return [...merged(type).fields.keys()].some((key) => DEFINITION_KEY.test(key))
}

/** Compiled fields have become `this.data = …` in the constructor. */
function instanceOf({ body }: t.ClassBody, evaluator: Evaluator): Type {
  const instance = evaluator.objectOf(body)
  const constructors = body.filter((member) => member.type === 'ClassMethod' && member.kind === 'constructor')
  for (const node of constructors.flatMap(ownNodesIn)) {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') continue
    const name = node.left.object.type === 'ThisExpression' ? nameOf(node.left) : undefined
    if (name !== undefined) addField(instance, name, () => evaluator.typeOf(node.right))
  }
  return [instance]
}

/** The classes, and the arguments of calls, at the top level of a script that look like a definition. */
export function findWrapped(program: Node, evaluator: Evaluator): Wrapped[] {
  const isNamedAsConstructor = (node: Node): boolean =>
    isCall(node) && /^(Page|Component)$/.test(nameOf(node.callee) ?? '')
  const nodes = [...new Set([...ownNodesIn(program), ...nodesIn(program).filter(isNamedAsConstructor)])]
  return nodes.flatMap((node): Wrapped[] => {
    if (node.type === 'ClassBody') {
      const options = instanceOf(node, evaluator)
      if (!isDefinition(options)) return []
      // A decorator is called at the top level, whether it is written with `@` or has been compiled.
      return [{ options, wrapper: nodes.filter(isCall).flatMap(({ callee }) => evaluator.typeOf(callee)) }]
    }
    if (!isCallOrNew(node) || (isCall(node) && evaluator.constructorOf(node))) return []
    const given = node.arguments.map((argument) => evaluator.typeOf(argument)).filter(isDefinition)
    return given.map((options) => ({ options, wrapper: evaluator.typeOf(node.callee) }))
  })
}
