import type { PreviewContext } from '../../context'
import { callBack } from '../../listeners'

interface MediaQuery {
  width?: number
  minWidth?: number
  maxWidth?: number
  height?: number
  minHeight?: number
  maxHeight?: number
  orientation?: string
}

export class MediaQueryObserver {
  readonly #context: PreviewContext
  #observer: ResizeObserver | undefined

  constructor(context: PreviewContext) {
    this.#context = context
  }

  /** The listener gets the first answer, and then each change. */
  observe(query: MediaQuery, listener: unknown): void {
    this.disconnect()
    let before: boolean | undefined
    this.#observer = new ResizeObserver(() => {
      const matches = isMatch(query, this.#context.windowRect())
      if (matches !== before) callBack(listener, { matches })
      before = matches
    })
    this.#observer.observe(this.#context.screen)
  }

  disconnect(): void {
    this.#observer?.disconnect()
  }
}

function isMatch(query: MediaQuery, { width, height }: DOMRect): boolean {
  const orientation = width > height ? 'landscape' : 'portrait'
  return (
    isWithin(width, query.width ?? query.minWidth, query.width ?? query.maxWidth) &&
    isWithin(height, query.height ?? query.minHeight, query.height ?? query.maxHeight) &&
    (query.orientation ?? orientation) === orientation
  )
}

function isWithin(value: number, least = 0, most = Infinity): boolean {
  return value >= least && value <= most
}
