// The type of a binding. On the way, each name and field in it is looked up.
import {
  loneBindingOf,
  rootOf,
  staticKeyOf,
  type Call,
  type Expression,
  type Member,
  type Name,
  type ObjectLiteral,
  type Value,
} from '@minac/ir'
import { excerpt } from '@minac/source'
import { callsBuiltIn, startsAtGlobal } from '../../built-in-calls'
import {
  arrayOf,
  BOOLEAN,
  fieldOf,
  HOLE,
  isDeclared,
  itemsOf,
  joined,
  literal,
  NUMBER,
  objectOf,
  operate,
  orUnknown,
  resultOf,
  spreadInto,
  union,
  UNKNOWN,
  type Variant,
  type Type,
} from '@minac/ir/types'
import { UNDECIDED, type Absence } from '../instance'
import { narrow, pathOf } from './narrowing'
import type { Scope } from './scope'

function typeOfName(node: Name, { file, findings, data, locals }: Scope): Type {
  const { name } = node
  const use = { file, span: node, word: name }
  const type = locals.get(name) ?? data.typeOf(name)
  if (type) findings.accept(use)
  else {
    findings.reject(use, () => {
      const { isSure, known } = data.absenceOf(name)
      return {
        isSure,
        known: () => [...locals.keys(), ...known()],
        otherwise: data.advice,
        report: (span, advice) => file.reporter.report('unknown-name', span, { name, advice }),
      }
    })
  }
  return type ?? UNKNOWN
}

function fieldsOf(variant: Variant): string[] {
  if (variant.kind === 'object') return [...variant.fields.keys()]
  return variant.kind === 'array' || variant.kind === 'string' ? ['length'] : []
}

function hasField(variant: Variant, key: string): boolean {
  return variant.kind === 'object' ? variant.fields.has(key) : fieldsOf(variant).includes(key)
}

/** Without an annotation, `null`, `[]`, `{}`, `''` and the like only hold the place of something else. */
function listsAllFields(variant: Variant): boolean {
  if (variant.kind === 'object')
    return !variant.isOpen && variant.fields.size > 0 && !fieldsOf(variant).some((key) => key.includes(HOLE))
  if (isDeclared([variant])) return true
  return variant.kind === 'array' ? variant.items().length > 0 : 'value' in variant && Boolean(variant.value)
}

function absenceOfField(type: Type, key: string, { instance }: Scope): Absence {
  const known = (): string[] => type.flatMap(fieldsOf)
  if (!type.every(listsAllFields))
    return known().length === 0 || instance.mentions(key) ? UNDECIDED : { isSure: false, known }
  return !isDeclared(type) && instance.isAssignedAnywhere(key) ? UNDECIDED : { isSure: true, known }
}

function typeOfMember(node: Member, scope: Scope): Type {
  const { file, findings } = scope
  const object = orUnknown(typeOf(node.object, scope))
  const key = staticKeyOf(node)
  if (key === undefined || /^\d+$/.test(key)) {
    typeOf(node.key, scope)
    return itemsOf(object)
  }
  const use = { file, span: node.key, word: key }
  if (object.some((variant) => hasField(variant, key))) {
    findings.accept(use)
    return fieldOf(
      object.filter((variant) => hasField(variant, key) || !listsAllFields(variant)),
      key,
    )
  }
  const owner = excerpt(file.reporter.source.text.slice(node.object.start, node.object.end))
  findings.reject(use, () => ({
    ...absenceOfField(object, key, scope),
    otherwise: 'Add the field in the script, or remove it here.',
    report: (span, advice) => file.reporter.report('unknown-field', span, { name: key, owner, advice }),
  }))
  return UNKNOWN
}

function typeOfObject({ entries }: ObjectLiteral, scope: Scope): Type {
  const object = objectOf([])
  for (const entry of entries) {
    const type = typeOf(entry.value, scope)
    if (entry.kind === 'field') object.fields.set(entry.key, () => type)
    else spreadInto(object, type.every(listsAllFields) ? type : [...type, ...UNKNOWN])
  }
  return [object]
}

function typeOfCall(node: Call, scope: Scope): Type {
  for (const argument of node.args) typeOf(argument, scope)
  const root = rootOf(node)
  const isOfModule = root.kind === 'name' && scope.file.ir.modules.some(({ name }) => name === root.name)
  if (isOfModule || !callsBuiltIn(node)) return resultOf(typeOf(node.callee, scope))
  // A lint reports this call. To add its name to the data would not mend it.
  if (node.callee.kind === 'member' && !startsAtGlobal(node)) typeOf(node.callee.object, scope)
  return UNKNOWN
}

export function assuming(scope: Scope, test: Expression | undefined, outcome: boolean): Scope {
  return test ? narrow(scope, test, outcome, typeOf) : scope
}

function typeOf(node: Expression, scope: Scope): Type {
  switch (node.kind) {
    case 'literal':
      return literal(node.value)
    case 'name':
    case 'member': {
      const type = node.kind === 'name' ? typeOfName(node, scope) : typeOfMember(node, scope)
      return (scope.narrowed.size > 0 && scope.narrowed.get(pathOf(node) ?? '')) || type
    }
    case 'call':
      return typeOfCall(node, scope)
    case 'unary':
      typeOf(node.operand, scope)
      return node.operator === '!' ? BOOLEAN : /^[-+~]$/.test(node.operator) ? NUMBER : UNKNOWN
    case 'binary': {
      const left = typeOf(node.left, scope)
      const isLogical = node.operator === '&&' || node.operator === '||'
      // Only the nearest test counts, or a long chain would take quadratic time.
      const nearest = node.left.kind === 'binary' && node.left.operator === node.operator ? node.left.right : node.left
      const right = typeOf(node.right, isLogical ? assuming(scope, nearest, node.operator === '&&') : scope)
      return operate(node.operator, [left, right], (type) => type)
    }
    case 'conditional':
      typeOf(node.test, scope)
      return union([
        typeOf(node.whenTrue, assuming(scope, node.test, true)),
        typeOf(node.whenFalse, assuming(scope, node.test, false)),
      ])
    case 'array': {
      const items = node.items.map((item) =>
        item.kind === 'spread' ? itemsOf(typeOf(item.value, scope)) : typeOf(item, scope),
      )
      return arrayOf(() => union(items))
    }
    case 'object':
      return typeOfObject(node, scope)
  }
}

export function typeOfValue(value: Value, scope: Scope): Type {
  const binding = loneBindingOf(value)
  if (binding) return orUnknown(typeOf(binding, scope))
  return joined(value.parts.map((part) => (typeof part === 'string' ? literal(part) : typeOf(part, scope))))
}
