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

export function addHover(control: Pressable, defaults = VIEW): void {
  let timer: number | undefined
  let start: Point | undefined
  const hoverClass = (): string => control.text('hoverClass', defaults.className)
  const show = (className: string): void => control.node.setNodeClass(className, HOVER_LAYER)

  function showAfter(delay: number, className: string): void {
    clearTimeout(timer)
    timer = window.setTimeout(() => show(className), delay)
  }

  function press(event: object): void {
    if (isTouchKept || control.flag('disabled') || hoverClass() === 'none') return
    if (control.flag('hoverStopPropagation')) {
      isTouchKept = true
      queueMicrotask(() => (isTouchKept = false))
    }
    start = pointOf(event)
    showAfter(control.number('hoverStartTime', defaults.startTime), hoverClass())
  }

  function move(event: object): void {
    const { x, y } = pointOf(event)
    if (start && Math.hypot(x - start.x, y - start.y) > SLOP) cancel()
  }

  function release(): void {
    if (!start) return
    start = undefined
    show(hoverClass())
    showAfter(control.number('hoverStayTime', defaults.stayTime), '')
  }

  function cancel(): void {
    start = undefined
    clearTimeout(timer)
    show('')
  }

  control.on('touchstart', press)
  control.on('touchmove', move, true)
  control.on('touchend', release, true)
  control.on('touchcancel', cancel, true)
}
