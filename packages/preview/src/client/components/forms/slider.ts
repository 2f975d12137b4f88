import { Control } from '../control'
import { addPart, clamp } from '../parts'
import { onSwipe, pointOf } from '../swipe'

export class Slider extends Control {
  readonly #wrapper = addPart(this.element, 'wx-slider-wrapper')
  readonly #rail = addPart(addPart(this.#wrapper, 'wx-slider-tap-area'), 'wx-slider-handle-wrapper')
  readonly #track = addPart(this.#rail, 'wx-slider-track')
  readonly #thumb = addPart(this.#rail, 'wx-slider-thumb')
  readonly #label = addPart(this.#wrapper, 'wx-slider-value', 'span')

  override created(): void {
    this.element.role = 'slider'
    let startX = 0
    let isSwiped = false
    this.on('touchstart', (event) => {
      startX = pointOf(event).x
      isSwiped = false
    })
    onSwipe(this, {
      start: ({ x, y }) => (isSwiped = !this.flag('disabled') && Math.abs(x) >= Math.abs(y)),
      move: ({ x }) => {
        if (this.#slideTo(startX + x)) this.emit('changing', { value: this.formValue() })
      },
      end: () => this.emit('change', { value: this.formValue() }),
    })
    this.on('tap', () => {
      if (!isSwiped && !this.flag('disabled') && this.#slideTo(startX)) this.emit('change', { value: this.formValue() })
    })
  }

  override formValue(): number {
    return clamp(this.number('value'), this.number('min'), this.number('max', 100))
  }

  override resetValue(): void {
    this.commit('value', this.number('min'))
    this.update()
  }

  protected override update(): void {
    const [min, max, value] = [this.number('min'), this.number('max', 100), this.formValue()]
    const size = `${clamp(this.number('blockSize', 28), 12, 28)}px`
    const left = `${((value - min) / (max - min || 1)) * 100}%`
    this.#rail.style.backgroundColor = this.text('backgroundColor') || this.text('color')
    this.#track.style.width = left
    this.#track.style.backgroundColor = this.text('activeColor') || this.text('selectedColor')
    Object.assign(this.#thumb.style, { left, width: size, height: size, backgroundColor: this.text('blockColor') })
    this.#label.hidden = !this.flag('showValue')
    this.#label.style.minWidth = `${String(max).length}ch`
    this.#label.textContent = this.element.ariaValueNow = String(value)
  }

  /** Returns whether the value changed. */
  #slideTo(x: number): boolean {
    const [min, max, step] = [this.number('min'), this.number('max', 100), this.number('step') || 1]
    const { left, width } = this.#rail.getBoundingClientRect()
    const steps = Math.round((((x - left) / width) * (max - min)) / step)
    // Three steps of 0.1 are 0.3, not 0.30000000000000004.
    const value = clamp(Number((min + steps * step).toFixed(10)), min, max)
    if (value === this.formValue()) return false
    this.commit('value', value)
    this.update()
    return true
  }
}
