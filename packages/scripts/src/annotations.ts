// Declared types as far as their syntax tells. It needs no TypeScript, and is enough for completion.
import { arrayOf, fieldAt, merged, objectOf, spreadInto, union, UNKNOWN, type Type } from '@minac/ir/types'
import type { DeclaredTypes, Evaluation } from './evaluation'
import { variableOf } from './scopes'
import { nameOf, placeOf, type Node } from './tree'

function typeOfMembers(members: Node[], bases: Type, evaluation: Evaluation): Type {
  const object = objectOf([])
  for (const member of members) {
    if (member.type !== 'TSPropertySignature' || nameOf(member) === undefined) continue
    object.fields.set(
      nameOf(member)!,
      fieldAt(placeOf(member.key), () => evaluation.annotated(member.typeAnnotation, [])),
    )
  }
  return [spreadInto(object, [merged(bases)])]
}

function read(node: Node, evaluation: Evaluation): Type {
  const anyOf = (nodes: Node[] = []): Type => union(nodes.map((each) => evaluation.typeOf(each)))
  switch (node.type) {
    case 'Identifier': {
      const [declaration] = variableOf(node)?.declarations ?? []
      return declaration?.type === 'Identifier' ? evaluation.annotated(declaration.typeAnnotation, UNKNOWN) : UNKNOWN
    }
    case 'TSStringKeyword':
      return [{ kind: 'string' }]
    case 'TSNumberKeyword':
      return [{ kind: 'number' }]
    case 'TSBooleanKeyword':
      return [{ kind: 'boolean' }]
    case 'TSLiteralType':
      return anyOf([node.literal])
    case 'TSArrayType':
      return arrayOf(() => anyOf([node.elementType]))
    case 'TSUnionType':
    case 'TSIntersectionType':
      return anyOf(node.types)
    case 'TSTypeAliasDeclaration':
    case 'TSParenthesizedType':
    case 'TSTypeOperator':
      return anyOf([node.typeAnnotation])
    case 'TSTypeLiteral':
      return typeOfMembers(node.members, [], evaluation)
    case 'TSInterfaceDeclaration':
      return typeOfMembers(node.body.body, anyOf(node.extends?.map(({ expression }) => expression)), evaluation)
    case 'TSTypeReference': {
      if (variableOf(node.typeName)) return anyOf([node.typeName])
      // A type of the library, such as `Partial<Order>`, is much like its argument.
      const argument = (): Type => anyOf(node.typeParameters?.params.slice(0, 1))
      return nameOf(node.typeName)?.endsWith('Array') ? arrayOf(argument) : argument()
    }
    default:
      return UNKNOWN
  }
}

export const readAnnotation: DeclaredTypes = (node, evaluation) =>
  read(node, evaluation).map((variant) => (variant.kind === 'unknown' ? variant : { ...variant, isDeclared: true }))
