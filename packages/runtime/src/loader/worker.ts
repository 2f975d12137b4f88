import path from 'node:path'
import { Worker } from 'node:worker_threads'

/** A worker in a thread of its own, as `wx.createWorker` gives it. Messages are copied. */
export interface AppWorker {
  postMessage(message: unknown): void
  onMessage(listener: (message: unknown) => void): void
  /** With no listener, an error in the worker is thrown in this thread. */
  onError(listener: (error: Error) => void): void
  terminate(): Promise<void>
}

export interface WorkerJob {
  /** The path of `workers.js`. */
  script: string
  entry: string
  resolveAlias?: Record<string, string>
}

export function startWorker(job: WorkerJob): AppWorker {
  const thread = new Worker(path.join(__dirname, 'runtime-thread.cjs'), { workerData: job })
  return {
    postMessage: (message) => thread.postMessage(message),
    onMessage: (listener) => void thread.on('message', listener),
    onError: (listener) => void thread.on('error', listener),
    terminate: async () => void (await thread.terminate()),
  }
}
