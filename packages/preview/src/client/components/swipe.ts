// Follows a finger over a component, by the touch events that the app's own handlers get.
import type { EventListener } from 'glass-easel'
import type { Point as TouchPoint } from '../app/finger'

export interface Touchable {
  on(type: string, listener: EventListener<unknown>, capture?: boolean): void
}

export interface Point {
  x: number
  y: number
}

interface SwipeHandlers {
  /** Called when the finger has first moved, with the way so far. Returns whether the component takes the swipe. */
  start(offset: Point): boolean
  move?(offset: Point): void
  /** `speed` is in pixels per millisecond. */
  end?(offset: Point, speed: Point): void
  /** The swipe is kept from other components, but it still scrolls. */
  scrolls?: boolean
}

/** A finger that moves less than this many pixels is at rest. */
export const SLOP = 5
/** A finger that has been still for this many milliseconds has no speed left. */
const PAUSE = 100

/** Who has the present swipe. The innermost component is asked first. */
let owner: SwipeHandlers | undefined

export function touchesOf(event: object, list: 'touches' | 'changedTouches'): TouchPoint[] {
  return (event as Partial<Record<typeof list, TouchPoint[]>>)[list] ?? []
}

export function pointOf(event: object): Point {
  const touch = touchesOf(event, 'changedTouches')[0]
  return { x: touch?.clientX ?? 0, y: touch?.clientY ?? 0 }
}

export function onSwipe(control: Touchable, handlers: SwipeHandlers): void {
  let origin: Point | undefined
  let offset = { x: 0, y: 0 }
  let speed = { x: 0, y: 0 }
  let movedAt = 0

  control.on('touchstart', (event) => {
    if (touchesOf(event, 'touches').length > 1) return
    owner = undefined
    origin = pointOf(event)
    offset = { x: 0, y: 0 }
    movedAt = performance.now()
  })

  control.on('touchmove', (event) => {
    if (!origin || (owner && owner !== handlers) || touchesOf(event, 'touches').length > 1) return
    const point = pointOf(event)
    const next = { x: point.x - origin.x, y: point.y - origin.y }
    if (!owner) {
      if (Math.hypot(next.x, next.y) < SLOP) return
      if (handlers.start(next)) owner = handlers
      else return void (origin = undefined)
    }
    if (!handlers.scrolls) event.preventDefault()
    const elapsed = Math.max(performance.now() - movedAt, 8)
    speed = { x: (next.x - offset.x) / elapsed, y: (next.y - offset.y) / elapsed }
    movedAt = performance.now()
    offset = next
    handlers.move?.(offset)
  })

  const finish = (): void => {
    origin = undefined
    if (owner !== handlers) return
    owner = undefined
    handlers.end?.(offset, performance.now() - movedAt > PAUSE ? { x: 0, y: 0 } : speed)
  }
  control.on('touchend', finish, true)
  control.on('touchcancel', finish, true)
}
