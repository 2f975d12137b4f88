const QUIET_MILLISECONDS = 500
const REDRAW_MILLISECONDS = 100
const CLEAR_LINE = '\r\x1b[K'

/** One line that counts files, on a terminal, once a build has proved to be long. */
export class Progress {
  private nextDraw = 0
  private isShown = false

  async during<Result>(build: () => Promise<Result>): Promise<Result> {
    this.nextDraw = performance.now() + QUIET_MILLISECONDS
    try {
      return await build()
    } finally {
      if (this.isShown) process.stderr.write(CLEAR_LINE)
      this.isShown = false
    }
  }

  readonly update = (done: number, total: number): void => {
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return
    this.nextDraw = performance.now() + REDRAW_MILLISECONDS
    this.isShown = true
    process.stderr.write(`${CLEAR_LINE}Compiling: ${done} of ${total} files`)
  }
}
