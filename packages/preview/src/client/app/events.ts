// Events as WeChat's handlers get them: plain data, which scripts copy, pass on and print.
import { glassEasel } from 'glass-easel-miniprogram-adapter'
import { targetOf, type Fields } from '../nodes'
import type { Unit } from './packages'

type Procedure = ReturnType<Unit['template']['content']>

/** The adapter stands an object of its own in for a component, and keeps the element in `_$`. */
function plainTarget(target: glassEasel.Element | { _$: glassEasel.Element }): object {
  const element = '_$' in target ? target._$ : target
  // The helpers that serve WXS handlers find the element there.
  return Object.defineProperty(targetOf(element), '_$', { value: element })
}

function plainEvent(event: glassEasel.ShadowedEvent<unknown>): Fields {
  const plain = {
    type: event.type,
    timeStamp: event.timeStamp,
    target: plainTarget(event.target),
    currentTarget: plainTarget(event.currentTarget),
    mark: event.mark ?? {},
    detail: event.detail === undefined ? {} : event.detail,
    ...event.extraFields,
  }
  // Those helpers know an event by this method.
  return Object.defineProperty(plain, 'getOriginalEvent', { value: () => undefined })
}

const callHandler: glassEasel.template.EventListenerWrapper = (instance, event, handler) => {
  const result = handler.call(instance, plainEvent(event) as never)
  // An <input> takes the result as its new text.
  if (result !== false) return result
  // Only a WXS handler can stop an event by its result: in WeChat a method runs later, in another thread.
  const methods = [...Object.values(instance), ...Object.values(Object.getPrototypeOf(instance) as Fields)]
  return methods.includes(handler) ? undefined : false
}

export function withPlainEvents(procedure: Procedure): Procedure {
  return (wrapper, ...rest) => {
    wrapper.setEventListenerWrapper(callHandler)
    return procedure(wrapper, ...rest)
  }
}

/** The element of the app that a DOM node belongs to. */
export function elementAt(target: EventTarget | null): glassEasel.Element | undefined {
  for (let node = target as Node | null; node; node = node.parentNode) {
    const element = (node as { __wxElement?: glassEasel.Node }).__wxElement?.asElement()
    if (element) return element
  }
  return undefined
}
