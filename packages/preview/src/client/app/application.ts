// `App`, `getApp`, and the events of the app as a whole.
import { callSafely, listenerApis, Listeners } from '../listeners'
import type { Fields } from '../nodes'
import type { Api } from '../wx/api'
import { queryOf, type Address } from './address'

/** The scene of an app that is opened from WeChat's list of mini programs. */
const SCENE = 1001

export class Application {
  readonly listeners = new Listeners()
  #app: Fields | undefined
  /** What an independent subpackage has given the app before `App` was called. */
  readonly #defaultApp: Fields = {}
  #isReporting = false

  constructor(private readonly launch: Address) {
    window.addEventListener('error', ({ error, message }) => {
      // An exception in `onError` must not come back to it.
      if (this.#isReporting) return
      this.#isReporting = true
      this.emit('Error', error instanceof Error ? (error.stack ?? message) : message)
      this.#isReporting = false
    })
    window.addEventListener('unhandledrejection', ({ reason, promise }) => {
      this.emit('UnhandledRejection', { reason, promise })
    })
  }

  /** Calls the app's `onName`, and the listeners of `wx.onName`. */
  emit(name: string, ...args: unknown[]): void {
    callSafely(this.#app?.[`on${name}`], this.#app, ...args)
    this.listeners.emit(name, ...args)
  }

  launchOptions(): Fields {
    return { path: this.launch.route, query: queryOf(this.launch), scene: SCENE, referrerInfo: {} }
  }

  globals(): Fields {
    return {
      App: (definition: Fields) => this.#register(definition),
      getApp: (options?: { allowDefault?: boolean }) =>
        this.#app ?? (options?.allowDefault ? this.#defaultApp : undefined),
    }
  }

  /** `prefix` is what stands before `Show` and `Hide` in the names of the calls: `App`, or nothing in a game. */
  apis(prefix: string): Record<string, Api> {
    return {
      ...listenerApis(this.listeners, ['Show', 'Hide'], prefix),
      ...listenerApis(this.listeners, ['Error', 'UnhandledRejection', 'PageNotFound']),
      getLaunchOptionsSync: () => this.launchOptions(),
      getEnterOptionsSync: () => this.launchOptions(),
    }
  }

  #register(definition: Fields): void {
    const app: Fields = { ...definition, ...this.#defaultApp }
    for (const [key, value] of Object.entries(app)) {
      // A method keeps its `this` when it is passed on. A class, or a function with members, must stay what it is.
      const isMethod = typeof value === 'function' && Object.keys(value).length === 0
      if (isMethod) app[key] = Object.assign(value.bind(app), { prototype: value.prototype as unknown })
    }
    this.#app = app
    this.emit('Launch', this.launchOptions())
    this.emit('Show', this.launchOptions())
  }
}
