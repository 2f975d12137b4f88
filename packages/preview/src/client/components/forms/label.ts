import { Control, controlOf, controlsIn } from '../control'

export class Label extends Control {
  override created(): void {
    this.on('tap', (event) => {
      // A tap on a field inside the label has done its work already.
      const tapped = controlOf(event.target)?.element
      if (!this.#fields().some(({ element }) => tapped && element.contains(tapped))) this.#target()?.activate?.()
    })
  }

  #fields(): Control[] {
    return controlsIn(this.element, '*', Control).filter((control) => control.activate)
  }

  #target(): Control | undefined {
    const id = this.text('for')
    return id ? controlOf(this.node.ownerShadowRoot?.getElementById(id)) : this.#fields()[0]
  }
}
