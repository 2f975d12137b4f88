// `wx.createWorker`, on a Web Worker.
import { Listeners } from '../listeners'
import type { Services } from '../services'
import type { Api } from '../wx/api'
import { fromRoot } from './project'

type Factory = (require: (request: string) => unknown, module: object, exports: unknown) => void

/** The worker's side. It is sent there as text, so it must not name anything outside itself. */
function runInWorker(url: string, entry: string): void {
  const factories = new Map<string, Factory>()
  const modules = new Map<string, { exports: unknown }>()
  const { postMessage, importScripts } = self as unknown as Record<string, (argument: unknown) => void>
  const requireFrom = (from: string) => (request: string) => {
    const base = decodeURI(new URL(request, `file:///${from}`).pathname.slice(1))
    const path = [base, `${base}.js`, `${base}/index.js`].find((candidate) => factories.has(candidate))
    if (path === undefined) throw new Error(`Cannot find the module "${request}" in the worker.`)
    if (!modules.has(path)) {
      const module = { exports: {} }
      modules.set(path, module)
      factories.get(path)!.call(module.exports, requireFrom(path), module, module.exports)
    }
    return modules.get(path)!.exports
  }
  const worker = {
    postMessage: (message: unknown) => postMessage!({ message }),
    onMessage: (listener: (message: unknown) => void) => addEventListener('message', ({ data }) => listener(data)),
  }
  addEventListener('error', (event) => {
    event.preventDefault()
    postMessage!({ error: event.error instanceof Error ? event.error : new Error(event.message) })
  })
  Object.assign(self, { worker, define: (path: string, factory: Factory) => factories.set(path, factory) })
  importScripts!(url)
  requireFrom('')(entry)
}

export function workerApis({ urlOf, report }: Services): Record<string, Api> {
  return {
    createWorker(script: string) {
      const args = [new URL(urlOf('workers.js'), location.href).href, fromRoot(script)]
      const code = `(${String(runInWorker)})(...${JSON.stringify(args)})`
      const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))
      const thread = new Worker(url)
      URL.revokeObjectURL(url)
      const listeners = new Listeners()
      thread.onmessage = ({ data }: MessageEvent<{ message?: unknown; error?: Error }>) => {
        if (!data.error) return listeners.emit('message', data.message)
        report(data.error)
        listeners.emit('error', { error: data.error })
      }
      return {
        postMessage: (message: unknown) => thread.postMessage(message),
        onMessage: (listener: () => void) => listeners.on('message', listener),
        onError: (listener: () => void) => listeners.on('error', listener),
        // Only the system kills a worker, and a browser never does.
        onProcessKilled: () => {},
        terminate: () => thread.terminate(),
      }
    },
  }
}
