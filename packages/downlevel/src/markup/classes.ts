// Gives each class that WXSS cannot spell its safe name: now where the name is written out, and else at render time.
import { camelCase, isClassAttribute, type Attribute, type Expression, type Template, type Value } from '@minac/ir'
import { safeNameOf } from '../class-names'
import type { TemplatePlan } from '../plan'
import type { Lowering } from './lowering'
import { mapNodes, valueOf } from './rewrite'
import { asExpression } from './text'

type Rename = (text: string) => string

/** The binding with its strings renamed, if it can give only strings that are written in it. */
function renameChoices(node: Expression, rename: Rename): Expression | undefined {
  if (node.kind === 'literal') return typeof node.value === 'string' ? { ...node, value: rename(node.value) } : node
  if (node.kind !== 'conditional') return undefined
  const [whenTrue, whenFalse] = [renameChoices(node.whenTrue, rename), renameChoices(node.whenFalse, rename)]
  return whenTrue && whenFalse && { ...node, whenTrue, whenFalse }
}

/** The texts that a part can give, for one that `renameChoices` takes. */
function choicesOf(part: string | Expression): string[] {
  if (typeof part === 'string') return [part]
  if (part.kind === 'conditional') return [...choicesOf(part.whenTrue), ...choicesOf(part.whenFalse)]
  return part.kind === 'literal' ? [String(part.value ?? '')] : []
}

/** Whether a name may be put together from several parts, as in `w-{{half ? '1' : '2'}}/2`. */
function hasSplitNames(parts: Value['parts']): boolean {
  let mayEndInName = false
  for (const choices of parts.map(choicesOf)) {
    if (mayEndInName && choices.some((text) => /^\S/.test(text))) return true
    mayEndInName = choices.some((text) => /\S$/.test(text) || (text === '' && mayEndInName))
  }
  return false
}

function renameValue(value: Value, rename: Rename, lowering: Lowering): Value {
  const parts = value.parts.map((part) => (typeof part === 'string' ? rename(part) : renameChoices(part, rename)))
  if (parts.includes(undefined) || hasSplitNames(value.parts)) {
    return valueOf([lowering.call('classes', [asExpression(value, lowering)], value)], value)
  }
  const isSame = JSON.stringify(parts) === JSON.stringify(value.parts)
  return isSame ? value : valueOf(parts as Value['parts'], value)
}

/** Gives the same template where no attribute changes. */
export function renameClasses(
  template: Template,
  lowering: Lowering,
  { classes, externalClasses }: TemplatePlan,
): Template {
  const known = new Set(classes)
  const external = new Set(externalClasses.map(camelCase))
  const rename: Rename = (text) => text.replace(/[^ \t\n\r]+/g, (name) => (known.has(name) ? safeNameOf(name) : name))
  let hasChanged = false
  const renameIn = (attribute: Attribute): Attribute => {
    const { name, value } = attribute
    if (!value || !(isClassAttribute(name) || external.has(camelCase(name)))) return attribute
    const renamed = renameValue(value, rename, lowering)
    hasChanged ||= renamed !== value
    return { ...attribute, value: renamed }
  }
  const renamed = mapNodes(template, (node) =>
    node.kind === 'element' ? { ...node, attributes: node.attributes.map(renameIn) } : node,
  )
  return hasChanged ? renamed : template
}
