import type { Element as ViewElement, GeneralComponent } from 'glass-easel'
import { targetOf } from '../../nodes'
import { Control, controlOf } from '../control'

interface Field {
  name: string
  value: unknown
  reset(): void
}

function customField(component: GeneralComponent): Field {
  const { name, value } = component.data as { name: string; value: unknown }
  // The property's type turns null into its own empty value.
  return { name, value, reset: () => component.setData({ value: null }) }
}

/** A form does not see into a custom component, unless that has `wx://form-field-group`. */
function* fieldsBelow(parent: ViewElement): Generator<Field> {
  for (const child of parent.slotNodes ?? parent.childNodes) {
    const node = child.asElement()
    if (!node) continue
    const control = controlOf(node)
    if (control?.formValue)
      yield { name: control.text('name'), value: control.formValue(), reset: () => control.resetValue?.() }
    const component = node.asGeneralComponent()
    if (component?.hasBehavior('wx://form-field')) yield customField(component)
    if (component?.hasBehavior('wx://form-field-group')) yield* fieldsBelow(component.getShadowRoot()!)
    yield* fieldsBelow(node)
  }
}

/** A button reaches a form outside its own component only through `wx://form-field-button`. */
export function formAround(button: ViewElement): Form | undefined {
  for (let node: ViewElement | null = button; node; node = node.parentNode) {
    const control = controlOf(node)
    if (control instanceof Form) return control
  }
  const owner = button.ownerShadowRoot?.getHostNode()
  return owner?.hasBehavior('wx://form-field-button') ? formAround(owner) : undefined
}

export class Form extends Control {
  submit(button: Control): void {
    const named = [...fieldsBelow(this.node)].filter(({ name }) => name)
    const value = Object.fromEntries(named.map((field) => [field.name, field.value]))
    this.emit('submit', { value, target: targetOf(button.node) })
  }

  reset(button: Control): void {
    for (const field of [...fieldsBelow(this.node)]) field.reset()
    this.emit('reset', { target: targetOf(button.node) })
  }
}
