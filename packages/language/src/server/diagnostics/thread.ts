// Checks projects in a thread of its own, so that requests are answered meanwhile.
import { parentPort } from 'node:worker_threads'
import { choicesIn, UsageError, watchInputs, type InputWatcher, type Watched } from '@minac/compiler'
import { languageOf } from '@minac/ir'
import type { Choices } from '@minac/project'
import type { Diagnostic } from '@minac/source'
import { Readings } from '../workspace/project-view'
import { EditedProject, type Job } from './edited-project'
import { StrayFiles } from './stray-files'

export type Order = { check: Job } | { forget: string }
export type Report = { diagnostics: Diagnostic[]; choices?: Choices; failure?: string } | { changed: string }

function send(report: Report): void {
  parentPort!.postMessage(report)
}

class Session {
  private readonly project: EditedProject
  private readonly strays: StrayFiles
  private readonly readings: Readings
  private readonly watched: Watched
  readonly watcher: InputWatcher

  constructor(private readonly root: string) {
    const { builder } = (this.project = new EditedProject(root))
    this.readings = new Readings(root)
    const strays = (this.strays = new StrayFiles(this.readings))
    this.watched = {
      get inputs() {
        const all = [builder, ...strays.builders].map(({ inputs }) => inputs)
        const union = (key: keyof (typeof all)[0]): string[] => all.flatMap((inputs) => inputs[key])
        return { files: union('files'), folders: union('folders'), passed: union('passed'), missing: union('missing') }
      },
      rescan: () => [builder, ...strays.builders].map((each) => each.rescan()).includes(true),
    }
    this.watcher = watchInputs(this.watched, () => send({ changed: root }))
  }

  /** What the last check newly depends on was not watched until now, and may have changed meanwhile. */
  watch(): void {
    this.watcher.update()
    if (this.watched.rescan()) send({ changed: this.root })
  }

  async check(job: Job): Promise<Report> {
    const { builder } = this.project
    this.project.setUnsaved(job.unsaved)
    const templates = Object.keys(job.unsaved).filter((file) => languageOf(file) === 'wxml')
    const ofProject = job.home.isProject ? await builder.check({ types: templates }) : []
    const unread = Object.keys(job.unsaved).filter((file) => languageOf(file) && !builder.hasRead(file))
    const choices = (this.readings.choices = choicesIn(this.root, builder.config))
    return { diagnostics: [...ofProject, ...(await this.strays.check(job, unread, builder.config))], choices }
  }
}

/** To renew the watchers takes a look at every file, so it waits for a pause in the typing. */
const WATCH_AFTER_MILLISECONDS = 200

const sessions = new Map<string, Session>()
let watchTimer: NodeJS.Timeout | undefined

async function check(job: Job): Promise<void> {
  const { root } = job.home
  clearTimeout(watchTimer)
  try {
    if (!sessions.has(root)) sessions.set(root, new Session(root))
    send(await sessions.get(root)!.check(job))
  } catch (error) {
    send({ diagnostics: [], failure: error instanceof UsageError ? error.message : String((error as Error).stack) })
  }
  watchTimer = setTimeout(() => sessions.forEach((session) => session.watch()), WATCH_AFTER_MILLISECONDS)
}

parentPort!.on('message', (order: Order) => {
  if ('check' in order) return void check(order.check)
  sessions.get(order.forget)?.watcher.close()
  sessions.delete(order.forget)
})
