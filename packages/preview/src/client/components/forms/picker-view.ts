import { convertUnits } from '../../app/styles'
import { Control, controlOf, controlsIn } from '../control'
import { addPart, listOf } from '../parts'
import { onSwipe } from '../swipe'
import { Wheel } from './wheel'

export class PickerView extends Control {
  override created(): void {
    this.holdChildrenIn(addPart(this.element, 'wx-picker-view-wrapper'))
  }

  override formValue(): number[] {
    return this.#columns().map(({ wheel }) => wheel.index)
  }

  override resetValue(): void {
    this.commit('value', this.formValue().fill(0))
    this.resized()
  }

  protected override update(): void {
    this.resized()
  }

  override resized(): void {
    const indexes = listOf(this.value('value'))
    this.#columns().forEach(({ wheel }, column) => {
      for (const part of ['indicator', 'mask'] as const) {
        wheel[part].className = `wx-picker-view-${part} ${this.scopedClasses(this.text(`${part}Class`))}`
        wheel[part].style.cssText = convertUnits(this.text(`${part}Style`))
      }
      wheel.select(Number(indexes[column]) || 0)
    })
  }

  picked(hasChanged: boolean): void {
    if (hasChanged) {
      const value = this.formValue()
      this.commit('value', value)
      this.emit('change', { value })
    }
    this.emit('pickend')
  }

  #columns(): PickerViewColumn[] {
    return controlsIn(this.element, 'picker-view-column', PickerViewColumn)
  }
}

export class PickerViewColumn extends Control {
  readonly wheel = new Wheel(this.element, {
    started: () => this.#view()?.emit('pickstart'),
    settled: (hasChanged) => this.#view()?.picked(hasChanged),
  })

  override created(): void {
    this.holdChildrenIn(this.wheel.rows)
    // The wheel follows the finger itself. This only keeps the page from scrolling with it.
    onSwipe(this, { start: ({ x, y }) => Math.abs(y) >= Math.abs(x) })
  }

  protected override update(): void {
    this.wheel.select()
  }

  #view(): PickerView | undefined {
    const view = controlOf(this.element.closest('picker-view'))
    return view instanceof PickerView ? view : undefined
  }
}
