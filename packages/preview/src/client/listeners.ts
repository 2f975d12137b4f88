type Listener = (...args: unknown[]) => void
type Subscribe = (listener: Listener) => void

/** An exception in one of the app's functions is reported, and stops nothing else. */
export function callSafely(callee: unknown, self: unknown, ...args: unknown[]): void {
  try {
    if (typeof callee === 'function') callee.apply(self, args)
  } catch (error) {
    reportError(error)
  }
}

export function callBack(callback: unknown, value?: unknown): void {
  callSafely(callback, undefined, value)
}

/** Listeners by the name of their event. This is also WeChat's `EventChannel`. */
export class Listeners {
  #entries: { name: string; listener: Listener; isOnce: boolean }[] = []

  on(name: string, listener: Listener): void {
    this.#entries.push({ name, listener, isOnce: false })
  }

  once(name: string, listener: Listener): void {
    this.#entries.push({ name, listener, isOnce: true })
  }

  /** With no listener, it removes all of that name. */
  off(name: string, listener?: Listener): void {
    this.#entries = this.#entries.filter((entry) => entry.name !== name || (listener && entry.listener !== listener))
  }

  emit(name: string, ...args: unknown[]): void {
    const called = this.#entries.filter((entry) => entry.name === name)
    this.#entries = this.#entries.filter((entry) => entry.name !== name || !entry.isOnce)
    for (const { listener } of called) callSafely(listener, undefined, ...args)
  }
}

/** For `Error`, the calls `onError` and `offError`; and so on. `prefix` stands before the name in both. */
export function listenerApis(listeners: Listeners, names: string[], prefix = ''): Record<string, Subscribe> {
  return Object.fromEntries(
    names.flatMap((name) => [
      [`on${prefix}${name}`, (listener: Listener) => listeners.on(name, listener)],
      [`off${prefix}${name}`, (listener: Listener) => listeners.off(name, listener)],
    ]),
  )
}
