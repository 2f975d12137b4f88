// <checkbox>, <radio>, their groups, and <switch>.
import { Control, controlOf, controlsIn } from '../control'
import { addPart } from '../parts'

/** The other choices differ from it only in what a tap does, and in who is told. */
export class Checkbox extends Control {
  readonly #wrapper = addPart(this.element, `wx-${this.node.is}-wrapper`)
  readonly #box = addPart(this.#wrapper, '')

  override created(): void {
    this.holdChildrenIn(this.#wrapper)
    this.element.role = this.node.is
    this.on('tap', () => this.activate())
  }

  override activate(): void {
    if (this.flag('disabled')) return
    this.setChecked(!this.flag('checked'))
    this.announce()
  }

  protected announce(): void {
    groupOf(this)?.announce()
  }

  setChecked(isChecked: boolean): void {
    this.commit('checked', isChecked)
    this.update()
  }

  protected override update(): void {
    const look = this.text('type') === 'checkbox' ? 'checkbox' : this.node.is
    const states = ['checked', 'disabled'].filter((state) => this.flag(state))
    this.#box.className = [`wx-${look}-input`, ...states.map((state) => `wx-${look}-input-${state}`)].join(' ')
    this.#box.style.setProperty('--wx-color', this.text('color'))
    this.element.toggleAttribute('checked', this.flag('checked'))
    this.element.ariaChecked = String(this.flag('checked'))
  }
}

export class Switch extends Checkbox {
  protected override announce(): void {
    this.emit('change', { value: this.flag('checked') })
  }

  override formValue(): boolean {
    return this.flag('checked')
  }

  override resetValue(): void {
    this.setChecked(false)
  }
}

export class CheckboxGroup extends Control {
  members(): Checkbox[] {
    const tag = this.node.is
    const choices = controlsIn(this.element, tag.replace('-group', ''), Checkbox)
    return choices.filter(({ element }) => element.closest(tag) === this.element)
  }

  announce(): void {
    this.emit('change', { value: this.formValue() })
  }

  override resetValue(): void {
    for (const member of this.members()) member.setChecked(false)
  }

  override formValue(): string | string[] {
    return this.members().flatMap((member) => (member.flag('checked') ? [member.text('value')] : []))
  }
}

export class RadioGroup extends CheckboxGroup {
  override formValue(): string {
    return super.formValue()[0] ?? ''
  }
}

function groupOf({ element, node }: Checkbox): CheckboxGroup | undefined {
  const group = controlOf(element.closest(`${node.is}-group`))
  return group instanceof CheckboxGroup ? group : undefined
}

export class Radio extends Checkbox {
  override activate(): void {
    if (!this.flag('checked')) super.activate()
  }

  protected override update(): void {
    super.update()
    if (!this.flag('checked')) return
    // Only those that are already shown as checked give way, so of several that are set together the last wins.
    for (const other of groupOf(this)?.members() ?? [])
      if (other !== this && other.element.ariaChecked === 'true') other.setChecked(false)
  }
}
