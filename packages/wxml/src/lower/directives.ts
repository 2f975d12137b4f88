import type { Attribute } from '@minac/ir'
import { didYouMean, nearestTo, type MendingAdvice } from '@minac/source'
import type { Lowering } from './context'

/** An element's attributes, sorted into those that steer rendering and the rest. */
export interface Directives {
  if?: Attribute
  elif?: Attribute
  else?: Attribute
  for?: Attribute
  /** The old spelling of `wx:for`, which wins over it. */
  forItems?: Attribute
  item?: Attribute
  index?: Attribute
  key?: Attribute
  scopeData?: Attribute
  /** A misspelt `wx:if` or `wx:elif`. It is not yet reported, since the message depends on the next element. */
  misspeltBranch?: UnknownDirective
  attributes: Attribute[]
}

export interface UnknownDirective {
  attribute: Attribute
  advice: MendingAdvice
}

export const DIRECTIVES = new Map<string, Exclude<keyof Directives, 'attributes' | 'misspeltBranch'>>([
  ['wx:if', 'if'],
  ['wx-if', 'if'],
  ['wx:elif', 'elif'],
  ['wx:else', 'else'],
  ['wx:for', 'for'],
  ['wx:for-items', 'forItems'],
  ['wx:for-item', 'item'],
  ['wx:for-index', 'index'],
  ['wx:key', 'key'],
  ['wx:scope-data', 'scopeData'],
])

/** A directive with the prefix of another framework, or a mistyped one. */
const WITH_OTHER_PREFIX = /^(?:v-|s-|[a-z]{0,3}:)(if|elif|else-?if|else|for|for-item|for-index)$/

const ALL_DIRECTIVES = 'There are `wx:if`, `wx:elif`, `wx:else`, `wx:for`, `wx:for-item`, `wx:for-index` and `wx:key`.'

export function reportUnknownDirective({ attribute, advice }: UnknownDirective, { reporter }: Lowering): void {
  reporter.report('unknown-directive', attribute, { name: attribute.name, advice })
}

function addUnknown(attribute: Attribute, name: string, directives: Directives, lowering: Lowering): void {
  const known = [...DIRECTIVES.keys()].filter((each) => each.startsWith('wx:'))
  const meant = nearestTo(name.replace(/else-?if$/, 'elif').replace(/for-?key$/, 'key'), known)
  const advice = meant ? didYouMean(meant, attribute.name) : { text: ALL_DIRECTIVES, mends: [] }
  const isBranch = meant === 'wx:if' || meant === 'wx:elif'
  if (isBranch && !directives.misspeltBranch) directives.misspeltBranch = { attribute, advice }
  else reportUnknownDirective({ attribute, advice }, lowering)
}

export function readDirectives(attributes: Attribute[], lowering: Lowering): Directives {
  const directives: Directives = { attributes: [] }
  for (const attribute of attributes) {
    const { name } = attribute
    const isReserved = name.startsWith('wx:') || (lowering.dialect === 'classic' && name.startsWith('wx-'))
    if (!isReserved) {
      directives.attributes.push(attribute)
      const meant = WITH_OTHER_PREFIX.exec(name)?.[1]
      if (meant) addUnknown(attribute, `wx:${meant}`, directives, lowering)
    } else if (DIRECTIVES.has(name)) directives[DIRECTIVES.get(name)!] = attribute
    else addUnknown(attribute, name, directives, lowering)
  }
  return directives
}
