import {
  createReference,
  staticTextOf,
  type Attribute,
  type Definition,
  type Dialect,
  type Reference,
  type ReferenceKind,
  type Script,
  type ScriptModule,
  type TemplateNode,
} from '@minac/ir'
import type { Reporter, Span } from '@minac/source'
import type { WxmlNode } from '../syntax-tree'

export interface LoweringOptions {
  dialect: Dialect
  /** Compiles the range of this file that an inline `<wxs>` holds. */
  compileScript: (range: Span) => Script
}

/** What the lowering of one file gathers as it goes. */
export interface Lowering extends LoweringOptions {
  reporter: Reporter
  definitions: Map<string, Definition>
  modules: Map<string, ScriptModule>
  references: Reference[]
  lowerChildren(nodes: WxmlNode[]): TemplateNode[]
}

/** Of two attributes with one name, the last counts. */
export function findAttribute(attributes: Attribute[], name: string): Attribute | undefined {
  for (let i = attributes.length - 1; i >= 0; i--) if (attributes[i]!.name === name) return attributes[i]
  return undefined
}

/** The value of an attribute that is never evaluated, such as `src`: braces in it are plain text. */
export function literalOf(attribute: Attribute | undefined, { reporter }: Lowering): string {
  const value = attribute?.value
  if (!value) return ''
  return staticTextOf(value) ?? reporter.source.text.slice(value.start, value.end).replace(/^(["'])([^]*)\1$/, '$2')
}

export function addReference(kind: ReferenceKind, src: Attribute, lowering: Lowering): Reference {
  // In a path such as `parts\row.wxml`, `\r` is meant as a separator and a letter; a message must show it so.
  const escaped = src.value?.escaped
  const request = escaped?.includes('\\') ? escaped.replace(/^["']|["']$/g, '') : literalOf(src, lowering)
  const { reporter, dialect } = lowering
  const reference = createReference(kind, reporter.source.path, request, src.value ?? src, dialect !== 'classic')
  lowering.references.push(reference)
  return reference
}
