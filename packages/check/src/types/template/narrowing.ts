// After `item.kind === 'book'`, only those members of a declared union are left whose `kind` can be that.
import { staticKeyOf, type Expression } from '@minac/ir'
import { isDeclared, type Variant, type Type } from '@minac/ir/types'
import type { Scope } from './scope'

export function pathOf(node: Expression): string | undefined {
  if (node.kind === 'name') return node.name
  if (node.kind !== 'member') return undefined
  const [object, key] = [pathOf(node.object), staticKeyOf(node)]
  return object === undefined || key === undefined ? undefined : `${object}.${key}`
}

function mayPass(variant: Variant, key: string, value: unknown, isEqual: boolean): boolean {
  const field = variant.kind === 'object' && variant.isDeclared ? variant.fields.get(key)?.() : undefined
  return !field || field.some((option) => !('value' in option) || (String(option.value) === String(value)) === isEqual)
}

/** The scope in which `test` has come out as `outcome`. */
export function narrow(
  scope: Scope,
  test: Expression,
  outcome: boolean,
  typeOf: (node: Expression, scope: Scope) => Type,
): Scope {
  if (test.kind === 'unary' && test.operator === '!') return narrow(scope, test.operand, !outcome, typeOf)
  if (test.kind !== 'binary') return scope
  if (test.operator === (outcome ? '&&' : '||'))
    return narrow(narrow(scope, test.left, outcome, typeOf), test.right, outcome, typeOf)
  const [member, value] = test.left.kind === 'literal' ? [test.right, test.left] : [test.left, test.right]
  if (!/^[=!]==?$/.test(test.operator) || member.kind !== 'member' || value.kind !== 'literal') return scope
  const [path, key] = [pathOf(member.object), staticKeyOf(member)]
  if (path === undefined || key === undefined || value.value === null || value.value === undefined) return scope
  const type = typeOf(member.object, scope)
  if (!isDeclared(type)) return scope
  const left = type.filter((variant) => mayPass(variant, key, value.value, test.operator.startsWith('=') === outcome))
  return left.length > 0 ? { ...scope, narrowed: new Map([...scope.narrowed, [path, left]]) } : scope
}
