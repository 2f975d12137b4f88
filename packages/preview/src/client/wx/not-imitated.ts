// The calls that the preview does not imitate. Each is logged once, and none succeeds.
import type { Services } from '../services'
import { type Api, asyncApi, type PlainApi, taskApi } from './api'
import type { Kind } from './catalogue'
import { expose, hasCallbacks, NotImitated } from './expose'

const REASON = 'not imitated by minac dev'
const ADVICE = 'You can answer it in minac.mocks.js.'

export function missingCall({ noteMissing }: Services, name: string, kind: Kind): Api {
  const note = (): void => noteMissing(`wx.${name}`, ADVICE)
  const fail = (): never => {
    note()
    throw new NotImitated(REASON)
  }
  switch (kind) {
    case 'async':
      return asyncApi(fail)
    case 'tasks':
      return taskApi(() => ({ run: fail, task: standIn(name) }))
    case 'events':
    case 'commands':
      return note
    case 'objects':
      return () => {
        note()
        return standIn(name)
      }
    case 'values':
      return () => {
        note()
        throw new Error(`wx.${name} is ${REASON}. ${ADVICE}`)
      }
  }
}

/** An object such as `wx.worklet`, which modules take apart as they load. */
export function missingNamespace({ noteMissing }: Services, name: string): object {
  const get = (_target: object, key: string | symbol): unknown => {
    noteMissing(`wx.${name}`)
    return Reflect.get(standIn(name), key)
  }
  return new Proxy({}, { get })
}

/**
 * Takes the place of a manager, a context or a task. Apps make these while they start, as in
 * `wx.getUpdateManager().onUpdateReady(…)` or `wx.cloud.database().collection('a')`, and must get past that line.
 * So it has every method, and each one fails.
 */
function standIn(name: string, outcome?: Promise<never>): PlainApi {
  const assigned = new Map<string | symbol, unknown>()
  return new Proxy(function () {}, {
    get: (target, key) => {
      if (key === 'prototype') return target.prototype as object
      if (assigned.has(key)) return assigned.get(key)
      if (key === 'then' || key === 'catch' || key === 'finally') return outcome?.[key].bind(outcome)
      if (key === Symbol.toPrimitive) return () => ''
      return typeof key === 'symbol' || key === 'toJSON' ? undefined : standIn(key)
    },
    set: (_target, key, value) => Boolean(assigned.set(key, value)),
    apply: (_target, _this, [options]: unknown[]) => {
      if (name.endsWith('Sync')) throw new Error(`${name}:fail ${REASON}`)
      const failing = asyncApi(() => Promise.reject(new NotImitated(REASON)))
      const answer = expose(name, failing)(hasCallbacks(options) ? options : {}) as Promise<never> | undefined
      return standIn(name, answer)
    },
  })
}
