// What the app in the page gets from the server.
import {
  APP_PATH,
  PATHS,
  TOKEN_HEADER,
  type Boot,
  type ProxyAnswer,
  type ProxyReply,
  type ProxyRequest,
  type Report,
} from '../protocol'
import { showException } from './overlay'

export type Outgoing = ProxyRequest<string | ArrayBuffer>

export interface Services {
  isOffline: boolean
  /** Tells projects apart, for what the browser stores. */
  projectId: string
  /** The address of a file of the output, in the newest build. */
  urlOf(outputPath: string): string
  /** Through the server, since the back ends of apps send no CORS headers. */
  request(outgoing: Outgoing, signal: AbortSignal): Promise<ProxyAnswer<ArrayBuffer>>
  /** The default export of the user's minac.mocks.js. */
  mocks: Record<string, (...args: unknown[]) => unknown>
  /** Shows an exception in the page and the terminal, in terms of the sources. */
  report(error: unknown): void
  /** Prints a line in the terminal. */
  log(text: string): void
  /** Says in the terminal, once, that the app has used something that the preview does not imitate. */
  noteMissing(what: string, advice?: string): void
}

/** A loop that throws on every frame must not flood the terminal. */
const MOST_REPORTS = 200

function toBase64(body: string | ArrayBuffer): string {
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : new Uint8Array(body)
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return `Uncaught ${typeof error === 'object' ? JSON.stringify(error) : String(error)}`
  const { name, message, stack = '' } = error
  return stack.includes(message) ? stack : `${name}: ${message}\n${stack}`
}

export function createServices(boot: Boot): Services {
  // An app may replace the global.
  const send = fetch.bind(window)
  const post = async <Reply>(path: string, body: Report | ProxyRequest, signal?: AbortSignal): Promise<Reply> => {
    const headers = { [TOKEN_HEADER]: boot.token }
    return (await send(path, { method: 'POST', headers, body: JSON.stringify(body), signal })).json()
  }
  // With the server gone, there is no terminal to tell.
  const log = (text: string): void => void post(PATHS.report, { text, isException: false }).catch(() => {})
  const reported = new Set<string>()
  const noted = new Set<string>()
  return {
    isOffline: boot.isOffline,
    projectId: boot.projectId,
    mocks: {},
    urlOf: (path) => `${APP_PATH}${path.split('/').map(encodeURIComponent).join('/')}?v=${boot.state.version}`,
    async request({ body, ...init }, signal) {
      if (boot.isOffline) throw new Error('offline')
      const encoded = { ...init, body: body === undefined ? undefined : toBase64(body) }
      const reply = await post<ProxyReply>(PATHS.request, encoded, signal)
      if ('failure' in reply) throw new Error(reply.failure)
      return { ...reply, body: Uint8Array.from(atob(reply.body), (character) => character.charCodeAt(0)).buffer }
    },
    report(error) {
      const text = describe(error)
      if (reported.has(text) || reported.size >= MOST_REPORTS) return
      reported.add(text)
      post<Report>(PATHS.report, { text, isException: true }).then(
        (mapped) => showException(mapped.text),
        () => showException(text),
      )
    },
    log,
    noteMissing(what, advice) {
      if (!noted.has(what)) log(`${what} is not imitated.${advice ? ` ${advice}` : ''}`)
      noted.add(what)
    },
  }
}
