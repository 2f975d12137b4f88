// What the server and the page say to each other.

/** The output of the build is served below this. */
export const APP_PATH = '/app/'

export const PATHS = {
  client: '/__minac/client.js',
  mocks: '/__minac/mocks.js',
  events: '/__minac/events',
  request: '/__minac/request',
  report: '/__minac/report',
} as const

export const TOKEN_HEADER = 'x-minac-token'

/** Written into the page, as the global `__minac`. */
export interface Boot {
  /** Changes with each run. Only the preview's own page can read it. */
  token: string
  isOffline: boolean
  /** Tells projects apart, for what a browser stores. */
  projectId: string
  state: BuildState
}

/** Sent when the page connects, and after each build. */
export interface BuildState {
  /** Changes when the server is started again. */
  run: string
  /** Counts the builds that succeeded; 0 while there is none. */
  version: number
  /** The last version that changed more than views, and so needs a reload. */
  logicVersion: number
  /** The errors of the last build, as text with code frames. */
  errors: string
}

/** Between the page and the server, a body is in base64. */
export interface ProxyRequest<Body = string> {
  url: string
  method: string
  headers: Record<string, string>
  body?: Body
  timeout?: number
}

export interface ProxyAnswer<Body = string> {
  status: number
  headers: Record<string, string>
  cookies: string[]
  body: Body
}

export type ProxyReply = ProxyAnswer | { failure: string }

/** An exception has a stack, and the reply is that stack in terms of the sources. */
export interface Report {
  text: string
  isException: boolean
}
