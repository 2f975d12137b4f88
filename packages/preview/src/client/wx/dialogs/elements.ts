import { create } from '../../dom'
import styles from './dialogs.css'

let shadow: ShadowRoot | undefined

/** Dialogs lie over the whole phone, in a shadow tree that the app's styles cannot reach. One goes when it is removed. */
export function show(screen: HTMLElement, element: HTMLElement): void {
  if (!shadow) {
    shadow = screen.appendChild(document.createElement('minac-dialogs')).attachShadow({ mode: 'open' })
    shadow.append(create('style', {}, styles))
  }
  shadow.append(element)
}

export function button(text: string, color: string, onclick: () => void): HTMLElement {
  const element = create('button', { onclick }, text)
  element.style.color = color
  return element
}
