import { Control, controlsIn, type Changes } from '../control'
import { addPart, clamp, tween } from '../parts'
import { onSwipe, type Point } from '../swipe'

type Source = 'touch' | 'autoplay' | ''

const easeOut = (share: number): number => 1 - (1 - share) ** 3
const EASINGS = new Map<string, (share: number) => number>([
  ['linear', (share) => share],
  ['easeInCubic', (share) => share ** 3],
  ['easeInOutCubic', (share) => (share < 0.5 ? 4 * share ** 3 : 1 - 4 * (1 - share) ** 3)],
])
/** A swipe faster than this, in pixels per millisecond, turns the page however short it is. */
const FLICK = 0.3

export class Swiper extends Control {
  readonly #wrapper = addPart(this.element, 'wx-swiper-wrapper')
  readonly #slides = addPart(this.#wrapper, 'wx-swiper-slides')
  readonly #frame = addPart(this.#slides, 'wx-swiper-slide-frame')
  readonly #dots = addPart(this.#wrapper, 'wx-swiper-dots')
  #items: Control[] = []
  #current = 0
  /** In items, with a fraction while it moves. In a circular swiper it may pass either end. */
  #position = 0
  /** Where the present move began. Undefined at rest. */
  #origin: number | undefined
  #stop: (() => void) | undefined
  #timer: number | undefined

  override created(): void {
    this.holdChildrenIn(this.#frame)
    let start = 0
    onSwipe(this, {
      start: ({ x, y }) => {
        if (this.flag('disableTouch') || this.flag('vertical') !== Math.abs(y) > Math.abs(x)) return false
        this.#stop?.()
        clearTimeout(this.#timer)
        this.#origin = start = this.#position
        return true
      },
      move: (offset) => {
        const free = start - this.#along(offset) / this.#itemSize()
        const bounded = this.#bound(free)
        this.#move(bounded + (free - bounded) / 3)
      },
      end: (_, speed) => {
        const flick = this.#along(speed)
        const round = flick < -FLICK ? Math.ceil : flick > FLICK ? Math.floor : Math.round
        this.#slideTo(this.#bound(round(this.#position)), 'touch')
      },
    })
  }

  protected override update(changes: Changes): void {
    const hadItems = this.#items.length > 0
    this.#items = controlsIn(this.#frame, 'swiper-item', Control).filter(
      ({ element }) => element.closest('swiper') === this.element,
    )
    this.#arrange()
    if (this.#items.length === 0) return
    const byId = this.#items.findIndex((item) => item.text('itemId') === this.value('currentItemId'))
    const asked = byId >= 0 && this.flag('currentItemId') && !changes.has('current') ? byId : this.number('current')
    const index = clamp(Math.trunc(asked), 0, this.#lastIndex())
    if (!hadItems) this.#position = this.#current = index
    if (index !== this.#current) this.#slideTo(this.#nearestTurn(index, this.#position), '')
    this.#draw()
    if (!hadItems || changes.has('autoplay') || changes.has('interval')) this.#scheduleNext()
  }

  override resized(): void {
    if (this.#origin === undefined) this.#scheduleNext()
  }

  #shownCount(): number {
    return Math.max(1, this.number('displayMultipleItems', 1))
  }

  #isCircular(): boolean {
    return this.flag('circular') && this.#items.length > this.#shownCount()
  }

  #lastIndex(): number {
    return Math.max(0, this.#items.length - (this.#isCircular() ? 1 : this.#shownCount()))
  }

  #bound(position: number): number {
    return this.#isCircular() ? position : clamp(position, 0, this.#lastIndex())
  }

  /** In a circle an item has a place on each turn. This is the one nearest to a position. */
  #nearestTurn(index: number, position: number): number {
    const count = this.#items.length
    return this.#isCircular() ? index + count * Math.round((position - index) / count) : index
  }

  #along({ x, y }: Point): number {
    return this.flag('vertical') ? y : x
  }

  #itemSize(): number {
    return this.#along({ x: this.#frame.offsetWidth, y: this.#frame.offsetHeight }) || 1
  }

  #arrange(): void {
    const isVertical = this.flag('vertical')
    const [before, after] = [this.pixels('previousMargin'), this.pixels('nextMargin')]
    const size = `${100 / this.#shownCount()}%`
    this.#slides.style.inset = isVertical ? `${before}px 0 ${after}px` : `0 ${after}px 0 ${before}px`
    Object.assign(this.#frame.style, isVertical ? { width: '100%', height: size } : { width: size, height: '100%' })
    this.#dots.className = `wx-swiper-dots wx-swiper-dots-${isVertical ? 'vertical' : 'horizontal'}`
    const dotCount = this.flag('indicatorDots') ? this.#items.length : 0
    while (this.#dots.children.length > dotCount) this.#dots.lastChild!.remove()
    while (this.#dots.children.length < dotCount) addPart(this.#dots, 'wx-swiper-dot')
  }

  #draw(): void {
    const translate = (items: number): string => `translate${this.flag('vertical') ? 'Y' : 'X'}(${items * 100}%)`
    const middle = this.#position + (this.#shownCount() - 1) / 2
    this.#frame.style.transform = translate(-this.#position)
    this.#items.forEach((item, index) => {
      const transform = translate(this.#nearestTurn(index, middle))
      item.setLayout(`position:absolute;width:100%;height:100%;transform:${transform}`)
      const dot = this.#dots.children[index] as HTMLElement | undefined
      if (!dot) return
      const isActive = (index - this.#current + this.#items.length) % this.#items.length < this.#shownCount()
      dot.classList.toggle('wx-swiper-dot-active', isActive)
      dot.style.backgroundColor = this.text(isActive ? 'indicatorActiveColor' : 'indicatorColor')
    })
  }

  #move(position: number): void {
    this.#position = position
    this.#draw()
    const distance = (position - this.#origin!) * this.#itemSize()
    this.emit('transition', this.flag('vertical') ? { dx: 0, dy: distance } : { dx: distance, dy: 0 })
  }

  #slideTo(target: number, source: Source): void {
    const count = this.#items.length || 1
    const current = ((target % count) + count) % count
    const detail = { current, currentItemId: this.#items[current]?.text('itemId') ?? '', source }
    const from = this.#position
    const ease = EASINGS.get(this.text('easingFunction')) ?? easeOut
    this.#origin ??= from
    this.#stop?.()
    this.#stop = tween(this.number('duration', 500), (share) => {
      this.#move(from + (target - from) * ease(share))
      if (share < 1) return
      this.#position = current
      this.#origin = undefined
      this.#draw()
      this.emit('animationfinish', detail)
    })
    this.#scheduleNext()
    if (current === this.#current) return
    this.#current = current
    if (this.flag('currentItemId')) this.commit('currentItemId', detail.currentItemId)
    this.commit('current', current)
    this.emit('change', detail)
  }

  /** Autoplay stops while the swiper has no size, and `resized` starts it again. */
  #scheduleNext(): void {
    clearTimeout(this.#timer)
    if (!this.flag('autoplay')) return
    const advance = (): void => {
      if (this.element.offsetWidth === 0) return
      if (this.#lastIndex() === 0) return this.#scheduleNext()
      const next = this.#nearestTurn(this.#current, this.#position) + 1
      this.#slideTo(this.#bound(next) === next ? next : 0, 'autoplay')
    }
    this.#timer = window.setTimeout(advance, this.number('interval', 5000))
  }
}
