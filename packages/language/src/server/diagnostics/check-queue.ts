// Feeds one checking thread. Edits that come while it is busy make one more check, not one each.
import path from 'node:path'
import { Worker } from 'node:worker_threads'
import type { Choices } from '@minac/project'
import type { Diagnostic } from '@minac/source'
import type { Job } from './edited-project'
import type { Order, Report } from './thread'

export interface CheckListener {
  /** Asked when the project's turn comes. Undefined where it has no open file any more. */
  jobFor(root: string): Job | undefined
  onResult(job: Job, diagnostics: Diagnostic[], choices?: Choices): void
  onFailure(text: string): void
  onDiskChange(root: string): void
}

export class CheckQueue {
  private worker: Worker | undefined
  private readonly waiting = new Set<string>()
  private running: Job | undefined
  private readonly whenIdle: (() => void)[] = []

  constructor(private readonly listener: CheckListener) {}

  add(root: string): void {
    this.waiting.add(root)
    if (!this.running) this.startNext()
  }

  forget(root: string): void {
    this.worker?.postMessage({ forget: root } satisfies Order)
  }

  idle(): Promise<void> {
    return this.running ? new Promise((resolve) => this.whenIdle.push(resolve)) : Promise.resolve()
  }

  private startNext(): void {
    this.running = undefined
    for (const root of this.waiting) {
      this.waiting.delete(root)
      this.running = this.listener.jobFor(root)
      if (!this.running) continue
      this.worker ??= this.startWorker()
      return this.worker.postMessage({ check: this.running } satisfies Order)
    }
    for (const resolve of this.whenIdle.splice(0)) resolve()
  }

  private receive(report: Report): void {
    if ('changed' in report) return this.listener.onDiskChange(report.changed)
    if (report.failure !== undefined) this.listener.onFailure(report.failure)
    if (this.running) this.listener.onResult(this.running, report.diagnostics, report.choices)
    this.startNext()
  }

  private startWorker(): Worker {
    // A config script may print, and standard output belongs to the protocol.
    const worker = new Worker(path.join(__dirname, 'lsp-thread.cjs'), { stdout: true })
    worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk))
    worker.on('message', (report: Report) => this.receive(report))
    worker.on('error', (error) => this.listener.onFailure(String(error)))
    worker.on('exit', () => {
      this.worker = undefined
      this.receive({ diagnostics: [], failure: 'The check stopped early. The next edit starts it again.' })
    })
    return worker
  }
}
