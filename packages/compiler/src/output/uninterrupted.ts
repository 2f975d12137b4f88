const SIGNALS = ['SIGINT', 'SIGTERM'] as const

/** Signals belong to the process, so all builds share one pair of listeners. */
let holders = 0

function release(): void {
  for (const signal of SIGNALS) process.off(signal, passOn)
}

function passOn(signal: NodeJS.Signals): void {
  release()
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
}

function hold(): void {
  if (holders++ === 0) for (const signal of SIGNALS) process.prependListener(signal, passOn)
}

/**
 * Node drops a signal that comes just before its last listener is removed, and nothing can tell that it has. So a
 * command that builds again and again keeps the listeners. A library must not: they hold off Ctrl-C in all busy code.
 */
export const keepSignalListeners = hold

/** While a signal has a listener it cannot stop synchronous code, so Ctrl-C never leaves half of each output. */
export function uninterrupted(action: () => void): void {
  hold()
  try {
    action()
  } finally {
    // A signal that came meanwhile is delivered within two turns of the event loop.
    setImmediate(() => setImmediate(() => --holders || release()))
  }
}
