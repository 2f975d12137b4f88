// glass-easel hands its own objects to a WXS handler: an event, a component. The script sees them through a proxy,
// which translates field names and keeps prototypes and constructors out of reach.
import { mapExports, tagOf } from './copy'
import { receiver } from './script-library'
import { isUnsafeKey, type Fields } from './values'

const HOST_OBJECTS = new WeakMap<object, object>()
const SCRIPT_VIEWS = new WeakMap<object, object>()

type Callable = (...args: unknown[]) => unknown

function translated(
  callee: Callable,
  inward: (value: unknown) => unknown,
  outward: (value: unknown) => unknown,
): Callable {
  return function (this: unknown) {
    return outward(callee.apply(inward(receiver(this)), Array.prototype.map.call(arguments, inward)))
  }
}

function viewOf(host: Fields): object {
  const nameOf = (key: PropertyKey): string | undefined => {
    const name = typeof key === 'string' && key.slice(0, 3) === 'nv_' ? key.slice(3) : undefined
    return name === undefined || isUnsafeKey(name) ? undefined : name
  }
  return new Proxy({} as Fields, {
    get: (own, key) => (nameOf(key) === undefined ? own[key] : intoScript(host[nameOf(key)!])),
    set: (_, key, value) => nameOf(key) === undefined || Reflect.set(host, nameOf(key)!, intoHost(value)) || true,
    deleteProperty: (_, key) => nameOf(key) === undefined || Reflect.deleteProperty(host, nameOf(key)!) || true,
    ownKeys: () => Object.keys(host).map((name) => 'nv_' + name),
    getOwnPropertyDescriptor: (_, key) => (nameOf(key)! in host ? { configurable: true, enumerable: true } : undefined),
  })
}

function intoScript(value: unknown): unknown {
  if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return value
  if (Array.isArray(value)) return value.map(intoScript)
  if (/^(Date|RegExp)$/.test(tagOf(value))) return value
  if (!SCRIPT_VIEWS.has(value)) {
    const view =
      typeof value === 'function' ? translated(value as Callable, intoHost, intoScript) : viewOf(value as Fields)
    SCRIPT_VIEWS.set(value, view)
    HOST_OBJECTS.set(view, value)
  }
  return SCRIPT_VIEWS.get(value)
}

function hostFunctionFor(callee: Callable): object {
  if (!HOST_OBJECTS.has(callee)) HOST_OBJECTS.set(callee, translated(callee, intoScript, intoHost))
  return HOST_OBJECTS.get(callee)!
}

/** A WXS value, for the host. One function always gives the same wrapper, so that listeners can be compared. */
export function intoHost(value: unknown): unknown {
  return HOST_OBJECTS.get(value as object) || mapExports(value, hostFunctionFor)
}
