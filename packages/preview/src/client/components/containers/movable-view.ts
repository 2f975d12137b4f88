import { Control, controlOf, controlsIn, type Changes } from '../control'
import { clamp } from '../parts'
import { onSwipe, touchesOf, type Point } from '../swipe'

type Source = 'touch' | 'touch-out-of-bounds' | 'out-of-bounds' | 'friction' | ''

/** With `inertia` and the default friction, the view glides as far as it would go in this many milliseconds. */
const GLIDE = 150

/** Calls `zoom` with the factor by which two fingers have moved apart since the last call. */
function onPinch(control: Control, zoom: (factor: number) => void): void {
  let last = 0
  control.on('touchstart', () => void (last = 0))
  control.on('touchmove', (event) => {
    const [a, b] = touchesOf(event, 'touches')
    if (!a || !b) return
    const distance = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY)
    if (last > 0) zoom(distance / last)
    last = distance
    event.preventDefault()
  })
}

export class MovableArea extends Control {
  override created(): void {
    onPinch(this, (factor) => {
      if (this.flag('scaleArea')) this.#views().forEach((view) => view.zoom(factor))
    })
  }

  override resized(): void {
    this.#views().forEach((view) => view.resized())
  }

  #views(): MovableView[] {
    return controlsIn(this.element, 'movable-view', MovableView)
  }
}

export class MovableView extends Control {
  /** Of the top left corner as it is shown, after scaling. */
  #place: Point = { x: 0, y: 0 }
  #scale = 1
  #isDragged = false
  #isPlaced = false

  override created(): void {
    let start = this.#place
    let firstMove = ''
    const freePlace = (offset: Point): Point => ({
      x: start.x + (this.#allows('horizontal') ? offset.x : 0),
      y: start.y + (this.#allows('vertical') ? offset.y : 0),
    })
    onSwipe(this, {
      start: ({ x, y }) => {
        const way = Math.abs(x) > Math.abs(y) ? 'horizontal' : 'vertical'
        start = this.#place
        firstMove = way === 'horizontal' ? 'htouchmove' : 'vtouchmove'
        return (this.#isDragged = !this.flag('disabled') && this.#allows(way))
      },
      move: (offset) => {
        this.emit(firstMove, {}, { bubbles: true })
        this.#drag(freePlace(offset))
      },
      end: (offset, speed) => {
        this.#isDragged = false
        const bounded = this.#bound(this.#place)
        if (bounded.x !== this.#place.x || bounded.y !== this.#place.y) return this.#moveTo(bounded, 'out-of-bounds')
        if (!this.flag('inertia')) return
        const time = (GLIDE * 2) / (this.number('friction') > 0 ? this.number('friction') : 2)
        this.#moveTo(this.#bound(freePlace({ x: offset.x + speed.x * time, y: offset.y + speed.y * time })), 'friction')
      },
    })
    onPinch(this, (factor) => {
      if (!controlOf(this.#area())?.flag('scaleArea')) this.zoom(factor)
    })
  }

  protected override update(changes: Changes): void {
    const asked = { x: this.value('x'), y: this.value('y') }
    if (changes.has('scaleValue') && this.flag('scale')) this.#setScale(this.number('scaleValue', 1))
    // Scaling moves the view too, but a place that the app has asked for wins.
    const moved = (['x', 'y'] as const).filter((name) => changes.has(name))
    for (const name of moved) if (this.value(name) !== asked[name]) this.commit(name, asked[name])
    if (moved.length > 0) this.resized()
  }

  override resized(): void {
    if (this.#isDragged || this.element.offsetWidth === 0) return
    this.#moveTo(this.#bound({ x: this.pixels('x'), y: this.pixels('y') }), '')
    this.#isPlaced = true
  }

  zoom(factor: number): void {
    if (this.flag('scale') && !this.flag('disabled')) this.#setScale(this.#scale * factor)
  }

  #area(): HTMLElement | null {
    return this.element.closest('movable-area')
  }

  #allows(way: 'horizontal' | 'vertical'): boolean {
    return ['all', way].includes(this.text('direction'))
  }

  /** A view that is smaller than its area stays inside it. One that is larger keeps it covered. */
  #bound({ x, y }: Point): Point {
    const { offsetWidth, offsetHeight, offsetLeft, offsetTop } = this.element
    const area = this.#area()
    const within = (value: number, room: number, offset: number): number =>
      clamp(value, Math.min(0, room) - offset, Math.max(0, room) - offset)
    return {
      x: within(x, (area?.clientWidth ?? 0) - offsetWidth * this.#scale, offsetLeft),
      y: within(y, (area?.clientHeight ?? 0) - offsetHeight * this.#scale, offsetTop),
    }
  }

  #drag(free: Point): void {
    const { x, y } = this.#bound(free)
    if (!this.flag('outOfBounds') || (x === free.x && y === free.y)) this.#moveTo({ x, y }, 'touch')
    else this.#moveTo({ x: x + (free.x - x) / 4, y: y + (free.y - y) / 4 }, 'touch-out-of-bounds')
  }

  #setScale(wanted: number): void {
    const scale = clamp(wanted, this.number('scaleMin', 0.5), this.number('scaleMax', 10))
    const growth = scale - this.#scale
    if (growth === 0) return
    this.#scale = scale
    if (!this.#isPlaced) return
    // It grows about its middle.
    const { offsetWidth, offsetHeight } = this.element
    const place = { x: this.#place.x - (offsetWidth * growth) / 2, y: this.#place.y - (offsetHeight * growth) / 2 }
    this.#moveTo(this.#bound(place), '')
    this.commit('scaleValue', scale)
    this.emit('scale', { ...this.#place, scale })
  }

  #moveTo(place: Point, source: Source): void {
    const [x, y] = [Math.round(place.x * 10) / 10 + 0, Math.round(place.y * 10) / 10 + 0]
    const hasMoved = x !== this.#place.x || y !== this.#place.y
    const isAnimated = this.#isPlaced && !this.#isDragged && this.flag('animation', true)
    this.#place = { x, y }
    const transition = isAnimated ? 'transition:transform 0.3s ease-out' : ''
    this.setLayout(`transform-origin:0 0;transform:translate(${x}px,${y}px) scale(${this.#scale});${transition}`)
    if (!hasMoved || !this.#isPlaced) return
    this.commit('x', x)
    this.commit('y', y)
    this.emit('change', { x, y, source })
  }
}
