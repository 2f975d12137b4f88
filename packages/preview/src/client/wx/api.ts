// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- apps may pass any arguments
export type PlainApi = Function

/** What a call adds to `errMsg`, if anything. */
export type Result = object | void

export interface Callbacks {
  success?: unknown
  fail?: unknown
  complete?: unknown
}

/** One call that has been made and not yet answered. */
interface Call {
  /** Does the work, unless a mock has answered. */
  run(): Result | Promise<Result>
  /** Returned to the app in place of a promise, as `wx.request` returns its RequestTask. */
  task?: object
  /** Takes the answer, ours or a mock's, and gives the one for the app. */
  finish?(answer: Promise<Result>): Promise<Result>
}

/** A call with `success`, `fail` and `complete`. It gets its name from its key in `wx`. */
export interface AsyncApi {
  begin(options: never, ...rest: never[]): Call
  /** Its callbacks run before it returns. */
  isImmediate?: boolean
}

export type Api = AsyncApi | PlainApi

/** A call that answers through callbacks, or through a promise if it is given none. Throwing fails it. */
export function asyncApi<Options extends object = Record<string, unknown>>(
  run: (options: Options, ...rest: never[]) => Result | Promise<Result>,
): AsyncApi {
  return { begin: (options: Options, ...rest) => ({ run: () => run(options, ...rest) }) }
}

/** A call that returns a task, and so answers through callbacks only. */
export function taskApi<Options extends object>(begin: (options: Options) => Call & { task: object }): AsyncApi {
  return { begin }
}

/** Fails a call whose parameter has the wrong type, in WeChat's words. */
export function expectType(name: string, value: unknown, type: 'String' | 'Array'): void {
  const actual = Object.prototype.toString.call(value).slice('[object '.length, -1)
  if (actual !== type) throw new Error(`parameter error: parameter.${name} should be ${type} instead of ${actual}`)
}
