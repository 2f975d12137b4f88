// Errors of the build cover the app. An exception is a note at the bottom, since the app runs on.
import { create } from './dom'

const COMMON =
  'all:initial;position:fixed;z-index:2147483647;box-sizing:border-box;padding:12px;overflow:auto;font:12px/1.5 ui-monospace,monospace;white-space:pre-wrap;overflow-wrap:anywhere;'
const STYLES = {
  errors: `${COMMON}inset:0;background:#1c1917f2;color:#fecaca`,
  exception: `${COMMON}inset:auto 0 0;max-height:25%;background:#7f1d1df2;color:#fff;cursor:pointer`,
}

const CODE_FRAME = /((?:^ +\d* \|.*\n)+)/m

/** A code frame scrolls sideways, since its marks would point at the wrong place if its lines wrapped. */
function unwrapped(frame: string): HTMLElement {
  const block = create('div', { textContent: frame })
  block.style.cssText = 'white-space:pre;overflow-x:auto;margin:4px 0;color:#fff'
  return block
}

function show(kind: keyof typeof STYLES, text: string): HTMLElement | undefined {
  document.getElementById(`minac-${kind}`)?.remove()
  if (text === '') return undefined
  const parts = text.split(CODE_FRAME).map((part, index) => (index % 2 ? unwrapped(part) : part))
  const box = create('pre', { id: `minac-${kind}`, role: 'alert' }, ...parts)
  box.style.cssText = STYLES[kind]
  return document.documentElement.appendChild(box)
}

/** '' takes the overlay away. */
export function showErrors(text: string): void {
  show('errors', text)
}

export function showException(text: string): void {
  const box = show('exception', text)
  if (!box) return
  box.title = 'Click to close'
  box.addEventListener('click', () => box.remove())
}
