import type { PreviewContext } from '../context'
import { type Api, asyncApi, expectType, type Result } from './api'

const KB = 1024
const ENTRY_LIMIT = 1024 * KB
const TOTAL_LIMIT_KB = 10 * 1024

interface Entry {
  key: string
  value: unknown
}

/** Values are copied as JSON. A Date at the top stays a Date. */
interface Stored {
  data?: unknown
  isDate?: boolean
}

/** An asynchronous call about one key. */
function keyApi(run: (key: string, data: unknown) => Result): Api {
  return asyncApi(({ key, data }: { key: string; data: unknown }) => {
    expectType('key', key, 'String')
    return run(key, data)
  })
}

/** They use one project's part of `localStorage`, which all projects that are served on one port share. */
export function storageApis({ projectId }: PreviewContext): Record<string, Api> {
  const prefix = `minac:${projectId}:`
  const textOf = (key: string): string | null => localStorage.getItem(prefix + key)
  const remove = (key: string): void => localStorage.removeItem(prefix + key)
  const clear = (): void => listKeys().forEach(remove)
  const getAll = (keys: string[]): unknown[] => keys.map(get)
  const setAll = (entries: Entry[]): void => entries.forEach(({ key, value }) => set(key, value))

  function listKeys(): string[] {
    const ours = Object.keys(localStorage).filter((key) => key.startsWith(prefix))
    return ours.map((key) => key.slice(prefix.length)).sort()
  }

  /** A missing key reads as the empty string. */
  function get(key: string): unknown {
    const text = textOf(key)
    if (text === null) return ''
    const { data, isDate } = JSON.parse(text) as Stored
    return isDate ? new Date(data as string) : data
  }

  function set(key: string, data: unknown): void {
    const text = JSON.stringify({ data, isDate: data instanceof Date || undefined } satisfies Stored)
    if (new Blob([text]).size > ENTRY_LIMIT) throw new Error('exceed storage item max length')
    localStorage.setItem(prefix + key, text)
  }

  function info(): object {
    const keys = listKeys()
    const { size } = new Blob(keys.map((key) => key + textOf(key)))
    return { keys, currentSize: Math.ceil(size / KB), limitSize: TOTAL_LIMIT_KB }
  }

  return {
    getStorageSync: get,
    setStorageSync: set,
    removeStorageSync: remove,
    clearStorageSync: clear,
    getStorageInfoSync: info,
    batchGetStorageSync: getAll,
    batchSetStorageSync: setAll,

    getStorage: keyApi((key) => {
      if (textOf(key) === null) throw new Error('data not found')
      return { data: get(key) }
    }),
    setStorage: keyApi(set),
    removeStorage: keyApi(remove),
    clearStorage: asyncApi(clear),
    getStorageInfo: asyncApi(info),
    batchGetStorage: asyncApi(({ keyList }: { keyList: string[] }) => ({ dataList: getAll(keyList) })),
    batchSetStorage: asyncApi(({ kvList }: { kvList: Entry[] }) => setAll(kvList)),
  }
}
