import type { glassEasel } from 'glass-easel-miniprogram-adapter'
import type { PreviewContext } from '../../context'
import { callBack } from '../../listeners'
import { elementOf } from '../../nodes'
import { emptyRect, type Owner, type Rect, rectFrom, rectOf, selectAll, viewportRect } from './select'

/** Besides at each scroll, nodes are measured this often, since data and animations also move them. */
const CHECK_INTERVAL = 100

export interface IntersectionOptions {
  thresholds?: number[]
  initialRatio?: number
  observeAll?: boolean
}

type Margins = Partial<Record<'left' | 'top' | 'right' | 'bottom', number>>

/**
 * It measures rectangles, because the browser's observer cannot do what WeChat's does: take any node as the reference,
 * and several references at once.
 */
export class NodeIntersectionObserver {
  readonly #context: PreviewContext
  readonly #owner: Owner
  readonly #options: IntersectionOptions
  readonly #references: (() => Rect | undefined)[] = []
  readonly #stops: (() => void)[] = []

  constructor(context: PreviewContext, owner: Owner, options?: IntersectionOptions) {
    this.#context = context
    this.#owner = owner
    this.#options = options ?? {}
  }

  relativeTo(selector: string, margins?: Margins): this {
    let node: glassEasel.Element | undefined
    this.#references.push(() => {
      node ??= selectAll(this.#context, this.#owner, selector)[0]
      const rect = node && rectOf(this.#context, node)
      return rect && widen(rect, margins)
    })
    return this
  }

  relativeToViewport(margins?: Margins): this {
    this.#references.push(() => widen(viewportRect(this.#context), margins))
    return this
  }

  observe(selector: string, listener: unknown): this {
    if (this.#references.length === 0) this.relativeToViewport()
    // Later, so that an observer from `attached` or `onLoad` finds the nodes in place.
    const timer = setTimeout(() => this.#start(selector, listener))
    this.#stops.push(() => clearTimeout(timer))
    return this
  }

  disconnect(): void {
    for (const stop of this.#stops.splice(0)) stop()
  }

  #start(selector: string, listener: unknown): void {
    const { initialRatio = 0, observeAll } = this.#options
    const page = this.#context.currentPage()?.instance
    const targets = selectAll(this.#context, this.#owner, selector).slice(0, observeAll ? undefined : 1)
    const levels = new Map(targets.map((node) => [node, initialRatio > 0 ? this.#levelOf(initialRatio) : 0]))

    const check = (): void => {
      for (const node of levels.keys()) {
        if (!elementOf(node)?.isConnected) levels.delete(node)
      }
      if (levels.size === 0) return stop()
      // A page that another covers is not laid out, but nothing on it has moved.
      if (this.#context.currentPage()?.instance !== page) return

      const relativeRect = this.#references.map((measure) => measure()).reduce(overlap)
      for (const [node, before] of levels) {
        const rect = rectOf(this.#context, node)
        const shared = overlap(rect, relativeRect)
        const ratio = rect && shared ? ratioOf(shared, rect) : 0
        const level = ratio > 0 ? this.#levelOf(ratio) : 0
        if (level === before) continue
        levels.set(node, level)
        callBack(listener, {
          id: node.id,
          dataset: { ...node.dataset },
          intersectionRatio: ratio,
          intersectionRect: shared ?? emptyRect(),
          boundingClientRect: rect ?? emptyRect(),
          relativeRect: relativeRect ?? emptyRect(),
          time: Date.now(),
        })
      }
    }

    const timer = setInterval(check, CHECK_INTERVAL)
    addEventListener('scroll', check, { capture: true })
    function stop(): void {
      levels.clear()
      clearInterval(timer)
      removeEventListener('scroll', check, { capture: true })
    }
    this.#stops.push(stop)
    check()
  }

  /** The listener is told whenever this number changes. */
  #levelOf(ratio: number): number {
    return (this.#options.thresholds ?? [0]).filter((threshold) => ratio >= threshold).length
  }
}

function widen(rect: Rect, margins?: Margins): Rect {
  const { left = 0, top = 0, right = 0, bottom = 0 } = margins ?? {}
  return rectFrom(rect.left - left, rect.top - top, rect.right + right, rect.bottom + bottom)
}

function overlap(a: Rect | undefined, b: Rect | undefined): Rect | undefined {
  if (!a || !b) return undefined
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)]
  const [right, bottom] = [Math.min(a.right, b.right), Math.min(a.bottom, b.bottom)]
  return left <= right && top <= bottom ? rectFrom(left, top, right, bottom) : undefined
}

/** An empty node, such as a marker at the end of a list, is either all in or all out. */
function ratioOf(shared: Rect, whole: Rect): number {
  const area = whole.width * whole.height
  return area === 0 ? 1 : (shared.width * shared.height) / area
}
