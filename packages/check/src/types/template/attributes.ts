// The attributes of an element: their names, their values, and the events that they listen to.
import { camelCase, kebabCase, staticTextOf, type Attribute, type ElementNode } from '@minac/ir'
import { COMMON_ATTRIBUTES, COMMON_EVENTS } from '@minac/platform'
import { excerpt } from '@minac/source'
import { SWITCHES } from '../../lints/directives'
import type { Use } from '../findings'
import { BOOLEAN, textsOf, type Type } from '@minac/ir/types'
import { typeOfValue } from './bindings'
import { describeKinds, fits } from './fits'
import { checkHandler } from './handlers'
import type { Scope } from './scope'
import type { Property, Tag } from './tags'

const LISTENER = /^((?:capture-)?(?:bind|catch|mut-bind):?)(.+)$/
/** Any other prefix, such as `mark:` or `generic:`, gives the name a meaning of its own. WeChat's own WeUI has `role` and `tabindex`. */
const FREE_NAME = /^(data|aria)-|^aria[A-Z]|^(role|tab[iI]ndex)$|:/
const COMMON_NAMES = new Set([...COMMON_ATTRIBUTES.keys()].map(camelCase))

export interface Element {
  node: ElementNode
  /** Undefined where nothing is known of the tag. */
  tag: Tag | undefined
  /** Whether a style sheet selects by this attribute, which gives any attribute a use. */
  isSelected(name: string): boolean
}

function useOfName({ name, start }: Attribute, { file }: Scope): Use {
  return { file, span: { start, end: start + name.length }, word: name }
}

/** Events bubble up from the components inside, so an event that is not listed may still come. */
function checkEvent(attribute: Attribute, prefix: string, event: string, { node, tag }: Element, scope: Scope): void {
  const use = useOfName(attribute, scope)
  const known = [...(tag?.events() ?? []), ...COMMON_EVENTS]
  if (!tag || known.includes(event) || tag.mayTrigger(event)) return scope.findings.accept(use)
  scope.findings.reject(use, () => ({
    isSure: false,
    known: () => known,
    name: event,
    spell: (name) => prefix + name,
    otherwise: '',
    report: (span, advice) => scope.file.reporter.report('unknown-event', span, { name: event, tag: node.tag, advice }),
  }))
}

function rejectName(attribute: Attribute, written: string, element: Element, scope: Scope): void {
  const { node, tag, isSelected } = element
  if (isWatched(written, node)) return
  const name = camelCase(written)
  const prefix = attribute.name.slice(0, -written.length)
  const usesCamelCase = /[A-Z]/.test(written) && !written.includes('-')
  scope.findings.reject(useOfName(attribute, scope), () => {
    const { isSure, known } = tag!.absenceOf(name, written)
    const events = [...tag!.events(), ...COMMON_EVENTS]
    const taken = new Set(node.attributes.map((other) => camelCase(other.name.replace(/^model:|:/, ''))))
    const listeners = events.flatMap((event) => [`bind${event}`, `catch${event}`])
    return {
      isSure: isSure && !isSelected(written),
      known: () => [...known(), ...COMMON_NAMES, ...listeners].filter((other) => !taken.has(other)),
      name,
      spell: (other) => prefix + (usesCamelCase ? other : kebabCase(other)),
      otherwise: tag!.isBuiltIn
        ? 'Remove it. To keep a value on an element, use `data-`.'
        : 'Remove it, or add it to the `properties` of the component.',
      report: (span, advice) =>
        scope.file.reporter.report('unknown-attribute', span, { name: written, tag: node.tag, advice }),
    }
  })
}

function checkValue({ name, value }: Attribute, type: Type, property: Property, element: Element, scope: Scope): void {
  if (!value) return
  const { file, findings } = scope
  const { tag } = element.node
  const { values } = property
  // WeChat's own demo writes `cursor-spacing="8px"`, so a built-in number may have a unit.
  const hasUnit =
    element.tag!.isBuiltIn && property.types.includes('number') && textsOf(type).every((each) => /r?px$/.test(each))
  const types = hasUnit ? [] : property.types
  const text = staticTextOf(value)
  const use = { file, span: value, word: text ?? '' }
  // The lint `constant-condition` has reported that.
  if (text === 'false' && SWITCHES.has(name)) return
  if (!fits(type, types)) {
    const details = {
      name,
      tag,
      expected: describeKinds([...types]),
      given: describeKinds(type.map(({ kind }) => kind)),
    }
    const otherwise =
      text === 'false' ? 'Any text counts as true. Write `{{false}}`.' : `Pass ${details.expected}, in one \`{{ }}\`.`
    findings.reject({ ...use, word: '' }, () => ({
      isSure: true,
      known: () => [],
      otherwise,
      report: (_, advice) => file.reporter.report('wrong-attribute-type', value, { ...details, advice }),
    }))
  } else if (values && text && !values.includes(text)) {
    findings.reject(use, () => ({
      isSure: true,
      known: () => values,
      otherwise: `Write one of ${values.map((choice) => `\`${choice}\``).join(', ')}.`,
      report: (span, advice) =>
        file.reporter.report('unknown-attribute-value', span, { name, tag, value: excerpt(text), advice }),
    }))
  }
}

/** `change:size="{{m.resize}}"` has WXS watch `size`, which any element may then have. */
function isWatched(name: string, { attributes }: ElementNode): boolean {
  return attributes.some(
    (other) => other.name.startsWith('change:') && camelCase(other.name) === `change:${camelCase(name)}`,
  )
}

export function checkAttributes(element: Element, scope: Scope): void {
  const { node, tag } = element
  for (const attribute of node.attributes) {
    const { value } = attribute
    const type = value ? typeOfValue(value, scope) : BOOLEAN
    const written = attribute.name.replace(/^model:/, '')
    const property = tag?.propertyOf(camelCase(written))
    const [, prefix, event] = LISTENER.exec(attribute.name) ?? []
    if (property) {
      scope.findings.accept(useOfName(attribute, scope))
      checkValue(attribute, type, property, element, scope)
    } else if (prefix && event) {
      checkEvent(attribute, prefix, event, element, scope)
      if (value) checkHandler(attribute.name, value, scope)
    } else if (value && attribute.name.startsWith('worklet:')) checkHandler(attribute.name, value, scope)
    else if (tag && written && !FREE_NAME.test(written) && !COMMON_NAMES.has(camelCase(written)))
      rejectName(attribute, written, element, scope)
  }
}
