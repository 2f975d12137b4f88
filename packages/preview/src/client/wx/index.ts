import { builtInComponent } from '@minac/platform'
import type { PreviewContext } from '../context'
import { createAnimation } from './animation'
import type { Api, PlainApi } from './api'
import { canIUse } from './can-i-use'
import { documentedCalls, type Kind } from './catalogue'
import { dialogApis } from './dialogs'
import { expose, hasCallbacks } from './expose'
import { nodeApis } from './nodes'
import { missingCall, missingNamespace } from './not-imitated'
import { requestApis } from './request'
import { storageApis } from './storage'
import { systemApis } from './system'

const CLOUD: Record<string, Kind> = {
  init: 'commands',
  database: 'objects',
  callFunction: 'async',
  callContainer: 'async',
  connectContainer: 'async',
  uploadFile: 'tasks',
  downloadFile: 'tasks',
  deleteFile: 'async',
  getTempFileURL: 'async',
}

/** Mocks that answer no call of `wx`: `requirePlugin`, and the `open-type` values of a button. */
const OTHER_MOCKS = ['requirePlugin', ...builtInComponent('button')!.attributes.get('open-type')!.values!]

/** The app's `wx`. It is a plain object, since apps add to it, replace its calls, and loop over it. */
export function createWx(context: PreviewContext, own: Record<string, Api>): Record<string, unknown> {
  const mocks = new Map(Object.entries(context.mocks))
  const isAnswered = (name: string): boolean => Object.hasOwn(imitated, name) || mocks.has(name)
  const imitated: Record<string, Api> = {
    ...storageApis(context),
    ...requestApis(context),
    ...dialogApis(context),
    ...nodeApis(context),
    createAnimation,
    ...systemApis(context),
    nextTick: (callback: () => void) => void setTimeout(callback),
    canIUse: (schema: string) => canIUse(context, isAnswered, schema),
    ...own,
  }

  const kinds = documentedCalls('createCanvas' in own)
  for (const name of mocks.keys()) {
    const isInCloud = name.startsWith('cloud.') && Object.hasOwn(CLOUD, name.slice('cloud.'.length))
    if (kinds.has(name) || name in imitated || isInCloud || OTHER_MOCKS.includes(name)) continue
    context.log(`minac.mocks.js answers wx.${name}, which minac does not know. Is the name right?`)
    kinds.set(name, name.endsWith('Sync') ? 'values' : 'async')
  }

  const exposeMissing = (name: string, kind: Kind): PlainApi =>
    expose(name, missingCall(context, name, kind), mocks.get(name))
  const cloud: Record<string, unknown> = {}
  for (const [name, kind] of Object.entries(CLOUD)) {
    const callOf = (as: Kind): PlainApi => exposeMissing(`cloud.${name}`, as)
    // Here a task is returned only to a caller with callbacks. Any other gets a promise.
    cloud[name] =
      kind === 'tasks' ? (options: unknown) => callOf(hasCallbacks(options) ? kind : 'async')(options) : callOf(kind)
  }

  const wx: Record<string, unknown> = {
    env: { USER_DATA_PATH: 'http://usr' },
    cloud,
    router: missingNamespace(context, 'router'),
    worklet: missingNamespace(context, 'worklet'),
  }
  for (const [name, kind] of kinds) wx[name] = exposeMissing(name, kind)
  for (const [name, api] of Object.entries(imitated)) wx[name] = expose(name, api, mocks.get(name))
  return wx
}
