// A game's open data context: scripts with globals of their own, which draw on a canvas that the game can show.
import type { PreviewContext } from '../context'
import { Listeners } from '../listeners'
import type { Api } from '../wx/api'
import { runScript, type Scope } from './scope'

export function openDataContext(context: PreviewContext, scope: Scope, canvas: HTMLCanvasElement): Record<string, Api> {
  const listeners = new Listeners()
  let started: Promise<unknown> | undefined
  function start(): Promise<unknown> {
    const wx: unknown = Object.create(context.wx(), {
      getSharedCanvas: { value: () => canvas },
      onMessage: { value: (listener: () => void) => listeners.on('message', listener) },
    })
    Object.assign(scope, { wx, sharedCanvas: canvas })
    return runScript(context.urlOf('subContext.js'), scope).catch(reportError)
  }
  const postMessage = (message: unknown): void => void started!.then(() => listeners.emit('message', message))
  return {
    getOpenDataContext() {
      started ??= start()
      return { canvas, postMessage }
    },
  }
}
