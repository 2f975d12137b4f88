import type { PreviewContext } from '../context'
import { callBack } from '../listeners'
import type { Outgoing } from '../services'
import { type Api, expectType, type Result, taskApi } from './api'

const DEFAULT_TIMEOUT = 60_000

interface RequestOptions {
  url: string
  method?: string
  data?: unknown
  header?: Record<string, unknown>
  timeout?: number
  dataType?: string
  responseType?: string
}

/** What `wx.request` returns. */
export class RequestTask {
  readonly #controller: AbortController
  readonly #listeners: Set<unknown>

  constructor(controller: AbortController, headerListeners: Set<unknown>) {
    this.#controller = controller
    this.#listeners = headerListeners
  }

  abort(): void {
    this.#controller.abort(new Error('abort'))
  }

  onHeadersReceived(listener: unknown): void {
    this.#listeners.add(listener)
  }

  offHeadersReceived(listener?: unknown): void {
    if (listener) this.#listeners.delete(listener)
    else this.#listeners.clear()
  }
}

export function requestApis(context: PreviewContext): Record<string, Api> {
  const request = taskApi((options: RequestOptions) => {
    const controller = new AbortController()
    const headerListeners = new Set<unknown>()
    const timeout = options.timeout || context.config.networkTimeout?.request || DEFAULT_TIMEOUT

    // A mock's answer comes this way too, so it can be aborted or be late.
    async function finish(answer: Promise<Result>): Promise<Result> {
      const timer = setTimeout(() => controller.abort(new Error('timeout')), timeout)
      const result = await Promise.race([rejectionOn(controller.signal), answer]).finally(() => clearTimeout(timer))
      controller.signal.throwIfAborted()
      const response = { statusCode: 200, header: {}, cookies: [], data: '', ...result }
      const { statusCode, header, cookies } = response
      for (const listener of headerListeners) callBack(listener, { statusCode, header, cookies })
      return response
    }

    async function run(): Promise<Result> {
      expectType('url', options.url, 'String')
      if (!/^https?:\/\//i.test(options.url)) throw new Error(`invalid url "${options.url}"`)
      const { status, headers, cookies, body } = await context.request(
        { ...encode(options), timeout },
        controller.signal,
      )
      return { statusCode: status, header: headers, cookies, data: decode(body, options) }
    }

    return { task: new RequestTask(controller, headerListeners), run, finish }
  })
  return { request }
}

function rejectionOn(signal: AbortSignal): Promise<never> {
  return new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(signal.reason)))
}

function encode({ url, method: givenMethod, header, data }: RequestOptions): Outgoing {
  const method = (givenMethod || 'GET').toUpperCase()
  const headers: Record<string, string> = { 'content-type': 'application/json' }
  for (const [name, value] of Object.entries(header ?? {})) {
    if (value !== undefined) headers[name.toLowerCase()] = String(value)
  }
  delete headers.referer

  if (data === undefined || data === null) return { url, method, headers }
  if (method === 'GET' || method === 'HEAD') return { url: withQuery(url, queryOf(data)), method, headers }
  if (typeof data === 'string' || data instanceof ArrayBuffer) return { url, method, headers, body: data }
  const isForm = headers['content-type']?.includes('application/x-www-form-urlencoded')
  return { url, method, headers, body: isForm ? queryOf(data) : JSON.stringify(data) }
}

function queryOf(data: NonNullable<unknown>): string {
  if (typeof data !== 'object') return String(data)
  const pairs = Object.entries(data).map(([key, value]) => {
    const text = typeof value === 'object' ? JSON.stringify(value) : String(value)
    return `${encodeURIComponent(key)}=${encodeURIComponent(text)}`
  })
  return pairs.join('&')
}

function withQuery(url: string, query: string): string {
  const address = new URL(url)
  address.search = [address.search.slice(1), query].filter(Boolean).join('&')
  return address.href
}

function decode(body: ArrayBuffer, { responseType, dataType = 'json' }: RequestOptions): unknown {
  if (responseType === 'arraybuffer') return body
  const text = new TextDecoder().decode(body)
  if (dataType !== 'json') return text
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}
