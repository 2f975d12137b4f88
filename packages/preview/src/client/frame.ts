// In a wide window, the app is shown in an iframe as wide as a phone. So `vw`, `fixed` and media queries are right.
import { create } from './dom'

const WIDEST_PHONE = 500
const DEFAULT_WIDTH = 375
const HEIGHT_PER_WIDTH = 667 / 375
const SYNC_MILLISECONDS = 50

const parameters = new URLSearchParams(location.search)

export function needsFrame(): boolean {
  return !parameters.has('framed') && (innerWidth > WIDEST_PHONE || parameters.has('width'))
}

export function showFrame(): void {
  const width = Number(parameters.get('width')) || DEFAULT_WIDTH
  const frame = create('iframe', { src: `/?framed${location.hash}`, title: 'The app' })
  frame.style.cssText = `width:${width}px;height:${Math.round(width * HEIGHT_PER_WIDTH)}px;border:10px solid #18181b;border-radius:28px;background:#fff`
  document.body.style.cssText = 'margin:0;min-height:100vh;display:grid;place-items:center;background:#e4e4e7'
  document.body.append(frame)

  // `history.replaceState` in the app sends no event, so its address is looked at.
  let shown = location.hash
  setInterval(() => {
    const inner = frame.contentWindow?.location
    if (!inner || inner.origin !== location.origin) return
    if (location.hash !== shown) inner.replace(`/?framed${location.hash}`)
    else if (inner.hash !== shown) history.replaceState(null, '', inner.hash || '#')
    shown = location.hash
  }, SYNC_MILLISECONDS)
}
