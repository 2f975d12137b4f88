import { callBack } from '../listeners'
import { type Api, type AsyncApi, type Callbacks, type PlainApi, type Result } from './api'

/** The failure of a call that the preview does not imitate. The terminal has already been told. */
export class NotImitated extends Error {}

/** Makes the function that apps call. The user's mock, if there is one, is asked first. */
export function expose(name: string, api: Api, mock?: PlainApi): PlainApi {
  if (typeof api !== 'function') return exposeAsync(name, api, mock)
  if (!mock) return api
  // Not an arrow function, since apps write `new wx.createAnimation()`.
  return function (...args: unknown[]): unknown {
    const answer: unknown = mock(...args)
    return answer === undefined ? api(...args) : answer
  }
}

export function hasCallbacks(options: unknown): options is Callbacks {
  const { success, fail, complete } = (options ?? {}) as Callbacks
  return [success, fail, complete].some((callback) => typeof callback === 'function')
}

function exposeAsync(name: string, api: AsyncApi, mock?: PlainApi): PlainApi {
  return (given: Callbacks | undefined, ...rest: never[]): unknown => {
    const options = given ?? {}
    const { success, fail, complete } = options
    let settle!: Record<'resolve' | 'reject', (answer: object) => void>
    const promise = new Promise<object>((resolve, reject) => (settle = { resolve, reject }))
    const call = api.begin(options as never, ...rest)
    const returnsPromise = !call.task && !hasCallbacks(options)

    function succeed(result: Result): void {
      const answer = { errMsg: `${name}:ok`, ...result }
      callBack(success, answer)
      callBack(complete, answer)
      settle.resolve(answer)
    }

    function failWith(error: unknown): void {
      const answer = failureOf(name, error)
      callBack(fail, answer)
      callBack(complete, answer)
      // Apps call the likes of `wx.showShareMenu()` and never look at the promise. That is no fault of theirs.
      if (error instanceof NotImitated) promise.catch(() => {})
      if (returnsPromise) settle.reject(answer)
    }

    let answer: Result | Promise<Result>
    try {
      const mocked = mock?.(options, ...rest) as Result | Promise<Result>
      answer = mocked instanceof Promise ? mocked.then((result) => result ?? call.run()) : (mocked ?? call.run())
    } catch (error) {
      answer = Promise.reject(error)
    }

    if (api.isImmediate && !(answer instanceof Promise)) {
      succeed(answer)
    } else {
      // A new task, so that an app that tries again from `fail` cannot freeze the window.
      const pending = Promise.resolve(answer)
      void (call.finish?.(pending) ?? pending).then(
        (result) => setTimeout(succeed, 0, result),
        (error: unknown) => setTimeout(failWith, 0, error),
      )
    }
    return returnsPromise ? promise : call.task
  }
}

/** A thrown plain object keeps its fields, so a mock can give `errno` or a whole `errMsg`. */
function failureOf(name: string, error: unknown): object {
  if (error instanceof Error) return { errMsg: `${name}:fail ${error.message}` }
  if (typeof error === 'object') return { errMsg: `${name}:fail`, ...error }
  return { errMsg: `${name}:fail ${String(error)}` }
}
