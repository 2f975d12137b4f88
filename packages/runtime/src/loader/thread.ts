// What runs in a worker's thread.
import { parentPort, workerData } from 'node:worker_threads'
import { Realm } from './realm'
import type { WorkerJob } from './worker'

const { script, entry, resolveAlias } = workerData as WorkerJob
const worker = {
  postMessage: (message: unknown): void => parentPort!.postMessage(message),
  onMessage: (listener: (message: unknown) => void): void => void parentPort!.on('message', listener),
}
const realm = new Realm({ worker }, { resolveAlias })
realm.run(script)
realm.require(entry)
