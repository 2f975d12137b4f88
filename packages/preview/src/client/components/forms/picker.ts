import { Control, type Changes } from '../control'
import { addPart, listOf } from '../parts'
import { modeOf, type Column } from './picker-modes'
import { Wheel } from './wheel'

const REGION_LEVELS = ['province', 'city', 'region', 'sub-district']

/** A tap opens a sheet at the foot of the screen. */
export class Picker extends Control {
  #sheet: HTMLElement | undefined
  #choice: number[] = []
  /** Fills the wheels again, while the sheet is open. */
  #refill: (() => void) | undefined

  override created(): void {
    this.on('tap', () => this.#open())
  }

  override formValue(): unknown {
    return this.value('value') ?? this.#emptyValue()
  }

  override resetValue(): void {
    this.commit('value', this.#emptyValue())
  }

  protected override update(changes: Changes): void {
    if (changes.has('value')) this.#choice = modeOf(this).initial()
    this.#refill?.()
  }

  /** The sheet goes when the picker's page does. */
  override resized(): void {
    if (!this.element.checkVisibility()) this.#close()
  }

  #emptyValue(): unknown {
    return this.text('mode') === 'region' ? [] : modeOf(this).empty
  }

  #open(): void {
    if (this.flag('disabled') || this.#sheet) return
    const sheet = (this.#sheet = addPart(this.context.screen, 'minac-picker'))
    const panel = Object.assign(addPart(sheet, 'minac-picker-panel'), { role: 'dialog' })
    const bar = addPart(panel, 'minac-picker-bar')
    const cancel = Object.assign(addPart(bar, '', 'button'), { textContent: '取消' })
    addPart(bar, '').textContent = this.text('headerText')
    const confirm = Object.assign(addPart(bar, 'minac-picker-confirm', 'button'), { textContent: '确定' })
    const body = addPart(panel, 'minac-picker-body')
    const read = this.text('mode') === 'region' ? this.#addRegionFields(body) : this.#addWheels(body)

    // A finger that opened the sheet is followed by a click on it, with no press of its own.
    let isPressed = false
    sheet.onpointerdown = () => (isPressed = true)
    sheet.onclick = ({ target, detail: clickCount }) => {
      if (!isPressed && clickCount > 0) return
      if (target === confirm) {
        const detail = read()
        this.#close()
        this.commit('value', detail.value)
        this.emit('change', detail)
      } else if (target === cancel || target === sheet) {
        this.#close()
        this.emit('cancel')
      }
    }
  }

  #close(): void {
    this.#sheet?.remove()
    this.#sheet = this.#refill = undefined
  }

  #addWheels(body: HTMLElement): () => { value: unknown } {
    const mode = modeOf(this)
    const wheels: Wheel[] = []
    let columns: Column[] = []
    const turned = (column: number): void => {
      const rows = columns.map(({ index }, each) => (each === column ? wheels[column]!.index : index))
      this.#choice = rows.map((row, each) => mode.numberAt(columns[each]!, row))
      this.#refill?.()
      if (this.text('mode') === 'multiSelector') this.emit('columnchange', { column, value: rows[column] })
    }
    this.#choice = mode.initial()
    this.#refill = () => {
      columns = mode.columns(this.#choice)
      while (wheels.length > columns.length) wheels.pop()!.rows.parentElement!.remove()
      columns.forEach(({ labels, index }, column) => {
        const wheel = (wheels[column] ??= new Wheel(body, { settled: (hasChanged) => hasChanged && turned(column) }))
        wheel.rows.replaceChildren()
        for (const label of labels) addPart(wheel.rows, '').textContent = label
        wheel.select(index)
      })
    }
    this.#refill()
    return () => ({ value: mode.valueOf(columns) })
  }

  /** The list of China's regions belongs to WeChat, so here their names are typed. */
  #addRegionFields(body: HTMLElement): () => { value: unknown; code: string[]; postcode: string } {
    const count = REGION_LEVELS.indexOf(this.text('level')) + 1 || 3
    const names = listOf(this.value('value'))
    const fields = REGION_LEVELS.slice(0, count).map((placeholder, level) =>
      Object.assign(addPart(body, '', 'input'), { placeholder, value: String(names[level] ?? '') }),
    )
    return () => ({ value: fields.map(({ value }) => value), code: [], postcode: '' })
  }
}
