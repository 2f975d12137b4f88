import type { LazyType, Type } from '@minac/ir/types'
import type { Node } from './tree'

/** What the parts of the evaluator ask of the whole. */
export interface Evaluation {
  typeOf(node: Node): Type
  /** What a value is under a TypeScript annotation, if it has one. */
  annotated(annotation: Node | null | undefined, seen: Type): Type
  /** What the module that a string names exports. */
  moduleOf(request: Node): Type
  /** The keys that a member or a property may stand for, with a hole for each part that is not known. */
  keysOf(node: Node): string[]
  /** What a member, or a property of a pattern, takes from `object`. */
  fieldRead(node: Node, object: LazyType): Type
  parameterOf(owner: Node, index: number): Type
}

/** The type that TypeScript gives an annotation or an expression. Unknown in JavaScript. */
export type DeclaredTypes = (node: Node, evaluation: Evaluation) => Type
