// Types as the editor shows them.
import { HOLE, merged, UNKNOWN, type ObjectType, type Type } from '@minac/ir/types'
import { scriptOf } from '@minac/scripts'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import type { Entity } from './language'

/** Undefined where nothing is known. */
export function describeType(type: Type): string | undefined {
  const words = type.flatMap((variant) => {
    if (variant.kind === 'function') return `function (${variant.parameters.join(', ')})`
    if (variant.kind === 'unknown') return variant.name ?? []
    return /^(nothing|global|behavior)$/.test(variant.kind) ? [] : variant.kind
  })
  return [...new Set(words)].join(' | ') || undefined
}

/** A name that is worked out at run time is left out, and so is a number. */
export function entitiesOf({ fields }: ObjectType, kind: Entity['kind'] = Kind.Field): Entity[] {
  return [...fields].flatMap(([name, type]) => {
    const { place } = type
    const documentation = place?.source.path.endsWith('.js')
      ? scriptOf(place.source).commentAbove(place.start)
      : undefined
    return name.includes(HOLE) || /^\d/.test(name) ? [] : { name, kind, place, documentation, type }
  })
}

export function fieldsOf(type: Type): Entity[] {
  return entitiesOf(merged(type))
}

/** The first of each name counts. */
export function typeOfName(names: Entity[], name: string): Type {
  return names.find((entity) => entity.name === name)?.type?.() ?? UNKNOWN
}
