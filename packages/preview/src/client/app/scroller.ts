// A page's scrolling: `onPageScroll`, `onReachBottom`, and pull-down refresh.
import { createBox } from '../dom'
import { elementOf, type Instance } from '../nodes'
import { asyncApi, type Api } from '../wx/api'
import type { Pullable } from './drag'
import type { WindowConfig } from './project'

/** In pixels: how far the page must come down to refresh, and where it stays until the refresh is stopped. */
const REFRESH_HEIGHT = 50
const DEFAULT_BOTTOM_DISTANCE = 50

export class Scroller implements Pullable {
  readonly element = createBox('minac-scroller')
  /** Behind the page, to be seen when it is pulled down. */
  readonly dots = createBox('minac-refresh', '•••')
  #pulled = 0
  #isRefreshing = false
  #scrollTop = 0
  /** The height that the page had when its bottom was reached. It is forgotten when the user scrolls away. */
  #reachedHeight: number | undefined

  constructor(
    private readonly config: WindowConfig,
    private readonly callPage: (name: string, ...args: unknown[]) => void,
  ) {
    this.dots.style.background = config.backgroundColor ?? ''
    this.dots.style.color = config.backgroundTextStyle === 'light' ? '#fff' : '#888'
    if (config.disableScroll) this.element.style.overflowY = 'hidden'
    this.element.addEventListener('scroll', () => this.#onScroll())
    this.#lower(0)
  }

  pull(distance: number): void {
    if (!this.config.enablePullDownRefresh || this.#isRefreshing) return
    this.#pulled = Math.max(0, distance / 2)
    this.#lower(this.#pulled)
  }

  release(): void {
    if (this.#pulled >= REFRESH_HEIGHT) this.startRefresh()
    else if (this.#pulled > 0) this.#lower(0)
    this.#pulled = 0
  }

  startRefresh(): void {
    this.#isRefreshing = true
    this.#lower(REFRESH_HEIGHT)
    this.callPage('onPullDownRefresh')
  }

  stopRefresh(): void {
    this.#isRefreshing = false
    this.#lower(0)
  }

  #lower(distance: number): void {
    this.element.style.top = this.dots.style.height = `${distance}px`
    this.dots.hidden = distance === 0
  }

  #onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.element
    // A page that is covered has no height, and has not moved.
    if (clientHeight === 0 || scrollTop === this.#scrollTop) return
    const isGoingDown = scrollTop > this.#scrollTop
    this.#scrollTop = scrollTop
    this.callPage('onPageScroll', { scrollTop })
    const distance = this.config.onReachBottomDistance ?? DEFAULT_BOTTOM_DISTANCE
    if (Math.floor(scrollHeight - clientHeight - scrollTop) > distance) this.#reachedHeight = undefined
    else if (isGoingDown && this.#reachedHeight !== scrollHeight) {
      this.#reachedHeight = scrollHeight
      this.callPage('onReachBottom')
    }
  }
}

type ScrollingPage = { scroller: Scroller; instance: Instance }

interface ScrollOptions {
  scrollTop?: number
  selector?: string
  offsetTop?: number
  duration?: number
}

function scrollPage(page: ScrollingPage, { scrollTop, selector, offsetTop = 0, duration }: ScrollOptions): void {
  const { element } = page.scroller
  let top = Number(scrollTop ?? 0)
  if (selector !== undefined) {
    const target = elementOf(page.instance._$.getShadowRoot()!.querySelector(selector))
    if (!target) throw new Error(`nothing matches "${selector}"`)
    top = element.scrollTop + target.getBoundingClientRect().top - element.getBoundingClientRect().top + offsetTop
  }
  element.scrollTo({ top, behavior: duration === 0 ? 'instant' : 'smooth' })
}

export function scrollApis(page: () => Promise<ScrollingPage>): Record<string, Api> {
  return {
    startPullDownRefresh: asyncApi(async () => (await page()).scroller.startRefresh()),
    stopPullDownRefresh: asyncApi(async () => (await page()).scroller.stopRefresh()),
    pageScrollTo: asyncApi(async (options: ScrollOptions) => scrollPage(await page(), options)),
    setBackgroundColor: asyncApi(async (options: { backgroundColor?: string; backgroundColorTop?: string }) => {
      const { style } = (await page()).scroller.dots
      style.background = options.backgroundColorTop ?? options.backgroundColor ?? style.background
    }),
    setBackgroundTextStyle: asyncApi(async ({ textStyle }: { textStyle: string }) => {
      const { style } = (await page()).scroller.dots
      style.color = textStyle === 'light' ? '#fff' : '#888'
    }),
  }
}
