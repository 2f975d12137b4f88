// What a tag accepts, in one form for built-in and custom components.
import { camelCase } from '@minac/ir'
import { builtInComponent } from '@minac/platform'
import { UNDECIDED, type Absence, type Instance } from '../instance'
import type { ValueKind } from '@minac/scripts'

export interface Property {
  types: readonly ValueKind[]
  values?: readonly string[]
}

/** Names of properties are in camel case, since WeChat takes `hover-class` and `hoverClass` alike. */
export interface Tag {
  isBuiltIn: boolean
  propertyOf(name: string): Property | undefined
  /** `written` is the name as the attribute spells it. */
  absenceOf(name: string, written: string): Absence
  events(): Iterable<string>
  /** Whether its code may send an event that is not listed. */
  mayTrigger(event: string): boolean
}

const builtIns = new Map<string, Tag>()

export function builtInTag(tag: string): Tag | undefined {
  const component = builtInComponent(tag)
  if (component && !builtIns.has(tag)) {
    const properties = new Map([...component.attributes].map(([name, property]) => [camelCase(name), property]))
    builtIns.set(tag, {
      isBuiltIn: true,
      propertyOf: (name) => properties.get(name),
      absenceOf: () => ({ isSure: !component.isOpen, known: () => properties.keys() }),
      events: () => component.events,
      mayTrigger: () => false,
    })
  }
  return builtIns.get(tag)
}

/** A component that xr-frame renders is a canvas, and takes these besides its own properties. */
const XR_FRAME_ATTRIBUTES = ['width', 'height', 'disableScroll']

export function customTag(instance: Instance, renderer: unknown): Tag {
  const extras = [...instance.externalClasses, ...(renderer === 'xr-frame' ? XR_FRAME_ATTRIBUTES : [])].map(camelCase)
  return {
    isBuiltIn: false,
    propertyOf(name) {
      const types = extras.includes(name) ? (['any'] as const) : instance.kindsOfProperty(name)
      return types && { types }
    },
    absenceOf(name, written) {
      const absence = instance.absenceOfProperty([written, name])
      return absence === UNDECIDED ? absence : { ...absence, known: () => [...extras, ...absence.known()] }
    },
    events: () => instance.events,
    mayTrigger: (event) => instance.mentions(event),
  }
}
