import type { Element as ViewElement } from 'glass-easel'
import { elementOf } from '../../nodes'
import { Control, type Changes } from '../control'
import { addPart } from '../parts'
import { onSwipe, type Point } from '../swipe'
import { Refresher } from './refresher'

interface ScrollTarget {
  top?: number
  left?: number
  animated?: boolean
}

export class ScrollView extends Control {
  readonly #scroller = addPart(this.element, 'wx-scroll-view')
  readonly #refresher = new Refresher(this, this.#scroller)
  #last = { top: 0, left: 0 }
  /** The edges that the view is near. Each has one event, until the view leaves it or the content grows. */
  readonly #reached = new Map<string, number>()
  /** Positions that were asked for while the element had no layout. */
  readonly #wanted = new Set<string>()

  override created(): void {
    const scroller = this.#scroller
    this.holdChildrenIn(addPart(scroller, 'wx-scroll-view-content'))
    scroller.addEventListener('scroll', () => this.#scrolled())
    // Queries and tests ask the outer element.
    for (const name of ['scrollTop', 'scrollLeft', 'scrollWidth', 'scrollHeight'] as const) {
      const set = (value: number): void => void Reflect.set(scroller, name, value)
      Object.defineProperty(this.element, name, { get: () => scroller[name], set })
    }
    onSwipe(this, { start: (offset) => this.#canFollow(offset), scrolls: true })
    this.#reportDrags()
  }

  protected override update(changes: Changes): void {
    this.#scroller.style.overflowX = this.flag('scrollX') ? 'auto' : 'hidden'
    this.#scroller.style.overflowY = this.flag('scrollY') ? 'auto' : 'hidden'
    this.#refresher.update(changes)
    for (const name of ['scrollTop', 'scrollLeft', 'scrollIntoView']) if (changes.has(name)) this.#wanted.add(name)
    this.resized()
  }

  override resized(): void {
    const wanted = this.#wanted
    if (wanted.size === 0 || this.element.offsetWidth === 0) return
    const animated = this.flag('scrollWithAnimation')
    const top = wanted.has('scrollTop') ? this.pixels('scrollTop') : undefined
    const left = wanted.has('scrollLeft') ? this.pixels('scrollLeft') : undefined
    this.#scrollTo({ top, left, animated })
    // `scroll-into-view` beats `scroll-top`.
    const id = wanted.has('scrollIntoView') ? this.text('scrollIntoView') : ''
    if (id) this.#reveal(this.#findById(id), animated)
    wanted.clear()
  }

  override queriedNode(): object {
    return {
      scrollTo: (target: ScrollTarget) => this.#scrollTo({ animated: true, ...target }),
      scrollIntoView: (selector: string, options?: ScrollTarget) =>
        this.#reveal(this.node.querySelector(selector), options?.animated ?? true),
    }
  }

  /** The element may have come through a slot, from another template. */
  #findById(id: string): ViewElement | undefined {
    const nodes = [...this.#scroller.querySelectorAll<Element & { __wxElement?: ViewElement }>('*')]
    return nodes.find((element) => element.__wxElement?.id === id)?.__wxElement
  }

  #reveal(node: ViewElement | null | undefined, animated: boolean): void {
    const target = elementOf(node)?.getBoundingClientRect()
    if (!target) return
    const { scrollTop, scrollLeft } = this.#scroller
    const frame = this.#scroller.getBoundingClientRect()
    const offset = this.number('scrollIntoViewOffset')
    const top = scrollTop + target.top - frame.top + offset
    this.#scrollTo({ top, left: scrollLeft + target.left - frame.left + offset, animated })
  }

  #scrollTo({ top, left, animated }: ScrollTarget): void {
    this.#scroller.scrollTo({
      top: this.flag('scrollY') ? top : undefined,
      left: this.flag('scrollX') ? left : undefined,
      behavior: animated ? 'smooth' : 'instant',
    })
  }

  /** A swiper around the view gets the swipe only when the view is at its end. */
  #canFollow({ x, y }: Point): boolean {
    const { scrollTop, scrollLeft, scrollHeight, scrollWidth, clientHeight, clientWidth } = this.#scroller
    const hasRoom = (way: number, position: number, most: number): boolean =>
      (way > 0 ? position : most - position) >= 1
    if (Math.abs(x) > Math.abs(y)) return this.flag('scrollX') && hasRoom(x, scrollLeft, scrollWidth - clientWidth)
    return this.flag('scrollY') && hasRoom(y, scrollTop, scrollHeight - clientHeight)
  }

  #scrolled(): void {
    const { scrollTop, scrollLeft, scrollHeight, scrollWidth, clientHeight, clientWidth } = this.#scroller
    const deltaX = this.#last.left - scrollLeft
    const deltaY = this.#last.top - scrollTop
    this.#last = { top: scrollTop, left: scrollLeft }
    this.commit('scrollTop', scrollTop)
    this.commit('scrollLeft', scrollLeft)
    this.emit('scroll', { scrollLeft, scrollTop, scrollHeight, scrollWidth, deltaX, deltaY })
    this.#checkEdge('upper', 'top', scrollTop, deltaY > 0, 0)
    this.#checkEdge('upper', 'left', scrollLeft, deltaX > 0, 0)
    this.#checkEdge('lower', 'bottom', scrollHeight - clientHeight - scrollTop, deltaY < 0, scrollHeight)
    this.#checkEdge('lower', 'right', scrollWidth - clientWidth - scrollLeft, deltaX < 0, scrollWidth)
  }

  #checkEdge(end: 'upper' | 'lower', direction: string, distance: number, isNearing: boolean, position: number): void {
    if (Math.floor(distance) > this.pixels(`${end}Threshold`, 50)) this.#reached.delete(direction)
    else if (isNearing && this.#reached.get(direction) !== position) {
      this.#reached.set(direction, position)
      this.emit(`scrollto${end}`, { direction })
    }
  }

  #reportDrags(): void {
    const events = { touchstart: 'dragstart', touchmove: 'dragging', touchend: 'dragend' }
    for (const [touch, type] of Object.entries(events)) {
      this.on(touch, () => {
        const { scrollTop, scrollLeft } = this.#scroller
        if (this.flag('enhanced')) this.emit(type, { scrollTop, scrollLeft })
      })
    }
  }
}
