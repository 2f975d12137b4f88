import { Listeners } from '../listeners'

/** Joins a page with the one that opened it. A message that comes before any listener waits for the first. */
export class EventChannel extends Listeners {
  readonly #heard = new Set<string>()
  readonly #waiting = new Map<string, unknown[][]>()

  override on(...[name, listener]: Parameters<Listeners['on']>): void {
    super.on(name, listener)
    this.#deliver(name)
  }

  override once(...[name, listener]: Parameters<Listeners['once']>): void {
    super.once(name, listener)
    this.#deliver(name)
  }

  override emit(name: string, ...args: unknown[]): void {
    if (this.#heard.has(name)) super.emit(name, ...args)
    else this.#waiting.set(name, [...(this.#waiting.get(name) ?? []), args])
  }

  #deliver(name: string): void {
    const messages = this.#waiting.get(name) ?? []
    this.#heard.add(name)
    this.#waiting.delete(name)
    for (const args of messages) super.emit(name, ...args)
  }
}
