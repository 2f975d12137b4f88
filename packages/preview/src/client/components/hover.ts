// `hover-class`: the classes that an element has while it is pressed.
import type { NativeNode } from 'glass-easel'
import { pointOf, SLOP, type Point, type Touchable } from './swipe'

interface Pressable extends Touchable {
  node: NativeNode
  flag(name: string): boolean
  text(name: string, fallback: string): string
  number(name: string, fallback: number): number
}

export interface HoverDefaults {
  className: string
  startTime: number
  stayTime: number
}

const VIEW: HoverDefaults = { className: 'none', startTime: 50, stayTime: 400 }
/** A layer of classes that neither the template nor WXS writes to. */
const HOVER_LAYER = 2

/** Set while a touch bubbles on from an element with `hover-stop-propagation`. */
let isTouchKept = false

export class Hover {
  #timer: number | undefined
  #start: Point | undefined

  constructor(
    private readonly control: Pressable,
    private readonly defaults = VIEW,
  ) {
    control.on('touchstart', (event) => this.#press(pointOf(event)))
    control.on('touchmove', (event) => this.#move(pointOf(event)), true)
    control.on('touchend', () => this.#release(), true)
    control.on('touchcancel', () => this.#cancel(), true)
  }

  #press(point: Point): void {
    const { control, defaults } = this
    if (isTouchKept || control.flag('disabled') || this.#className() === 'none') return
    if (control.flag('hoverStopPropagation')) {
      isTouchKept = true
      queueMicrotask(() => (isTouchKept = false))
    }
    this.#start = point
    this.#after(control.number('hoverStartTime', defaults.startTime), this.#className())
  }

  #move({ x, y }: Point): void {
    if (this.#start && Math.hypot(x - this.#start.x, y - this.#start.y) > SLOP) this.#cancel()
  }

  #release(): void {
    if (!this.#start) return
    this.#start = undefined
    this.#show(this.#className())
    this.#after(this.control.number('hoverStayTime', this.defaults.stayTime), '')
  }

  #cancel(): void {
    this.#start = undefined
    clearTimeout(this.#timer)
    this.#show('')
  }

  #className(): string {
    return this.control.text('hoverClass', this.defaults.className)
  }

  #after(delay: number, className: string): void {
    clearTimeout(this.#timer)
    this.#timer = window.setTimeout(() => this.#show(className), delay)
  }

  #show(className: string): void {
    this.control.node.setNodeClass(className, HOVER_LAYER)
  }
}
