// The types that TypeScript's checker knows. It is started only when a TypeScript file has something to ask.
import { objectOf, union, UNKNOWN, type LazyType, type Type } from '@minac/ir/types'
import { lazy, type Place } from '@minac/source'
import type * as ts from 'typescript'
import { fileNameOf, type TypeScript } from './program'

export class CheckedTypes {
  private readonly converted = new Map<ts.Type, Type>()

  constructor(
    private readonly typescript: () => TypeScript,
    private readonly program: () => ts.Program,
  ) {}

  /** The type of the expression or the annotation at a place. In JavaScript it is unknown. */
  at({ source, start, end }: Place): Type {
    const file = source.origin.endsWith('.ts') ? this.program().getSourceFile(fileNameOf(source.origin)) : undefined
    let found: ts.Node | undefined
    const holdsPlace = (child: ts.Node): ts.Node | undefined =>
      child.pos <= start && end <= child.end ? child : undefined
    for (let node: ts.Node | undefined = file; node; node = node.forEachChild(holdsPlace)) found = node
    if (found?.end !== end || found.getStart() !== start) return UNKNOWN
    return this.convert(this.program().getTypeChecker().getTypeAtLocation(found))
  }

  private convert(type: ts.Type): Type {
    if (!this.converted.has(type)) this.converted.set(type, this.variantsOf(type))
    return this.converted.get(type)!
  }

  private variantsOf(type: ts.Type): Type {
    const { TypeFlags, SymbolFlags } = this.typescript()
    const checker = this.program().getTypeChecker()
    const later = (find: () => ts.Type): LazyType => lazy(() => this.convert(find()))
    if (type.isUnion()) {
      const present = type.types.filter(({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.Undefined)))
      return present.length > 0 ? union(present.map((member) => this.convert(member))) : UNKNOWN
    }
    if (type.isStringLiteral()) return [{ kind: 'string', value: type.value, isDeclared: true }]
    if (type.isNumberLiteral()) return [{ kind: 'number', value: type.value, isDeclared: true }]
    if (type.flags & TypeFlags.BooleanLiteral)
      return [{ kind: 'boolean', value: checker.typeToString(type) === 'true', isDeclared: true }]
    if (type.flags & TypeFlags.StringLike) return [{ kind: 'string', isDeclared: true }]
    if (type.flags & TypeFlags.NumberLike) return [{ kind: 'number', isDeclared: true }]
    const parts = type.isIntersection() ? type.types : [type]
    if (!parts.every(({ flags }) => flags & TypeFlags.Object) || type.getCallSignatures().length > 0) return UNKNOWN

    const item = type.getNumberIndexType()
    if (item && checker.isArrayLikeType(type)) return [{ kind: 'array', items: later(() => item), isDeclared: true }]
    const fields = type
      .getProperties()
      .map((field): [string, LazyType] => [field.name, later(() => checker.getTypeOfSymbol(field))])
    if (fields.length === 0) return UNKNOWN
    // The type of a literal was only inferred, and an interface that extends a missing one has lost fields.
    const isInferred = parts.some(({ symbol }) => symbol && symbol.flags & SymbolFlags.ObjectLiteral)
    const isOpen = isInferred || !!item || !!type.getStringIndexType() || parts.some((part) => this.lacksBase(part))
    return [{ ...objectOf(fields, isOpen), isDeclared: !isInferred }]
  }

  private lacksBase({ symbol }: ts.Type, seen = new Set<ts.Symbol>()): boolean {
    if (!symbol || seen.has(symbol)) return false
    seen.add(symbol)
    const checker = this.program().getTypeChecker()
    const clauses = (symbol.declarations ?? []).flatMap(
      (node) => (node as ts.InterfaceDeclaration).heritageClauses ?? [],
    )
    const bases = clauses.flatMap(({ types }) => types).map((node) => checker.getTypeAtLocation(node))
    return bases.some((base) => base.flags & this.typescript().TypeFlags.Any || this.lacksBase(base, seen))
  }
}
