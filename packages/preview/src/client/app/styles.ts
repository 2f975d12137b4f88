// The app's style sheets. In WeChat each page is a document of its own, so only those of the page on top are in force.
import { renameTagSelectors } from '../components/tags'
import { create } from '../dom'
import type { Code } from './code'

const LENGTH = /url\([^)]*\)|"[^"]*"|'[^']*'|(?<![\w.#\\]|[a-z_]-+)(\d*\.?\d+)(rpx|vh)\b/gi
const COLOR_SCHEME = /\(\s*prefers-color-scheme\s*:\s*(\w+)\s*\)/g

/** `75rpx` gives `10vw`. `10vh` gives `10cqh`, because the page's height leaves out the bars. */
export function convertUnits(declarations: string): string {
  return declarations.replace(LENGTH, (whole, amount?: string, unit?: string) => {
    if (!amount) return whole
    return unit!.toLowerCase() === 'vh' ? `${amount}cqh` : `${Number((Number(amount) / 7.5).toFixed(6))}vw`
  })
}

export class Styles {
  readonly #sheets = new Map<string, { element: HTMLStyleElement; source: string }>()
  #shown: HTMLStyleElement[] = []

  constructor(
    private readonly code: Code,
    private readonly hasDarkMode: boolean,
  ) {}

  /** Takes paths of units, or `app`, in the order of the cascade. */
  show(paths: string[]): void {
    const wanted = paths.flatMap((path) => this.#sheetOf(path) ?? [])
    if (wanted.length === this.#shown.length && wanted.every((sheet, index) => sheet === this.#shown[index])) return
    for (const sheet of this.#shown) sheet.remove()
    document.head.append(...wanted)
    this.#shown = wanted
  }

  #sheetOf(path: string): HTMLStyleElement | undefined {
    const { contents, definitions } = this.code
    const css = contents.styles.get(path)
    if (!css) return undefined
    const isShared = definitions.isolations.get(path)?.mode === 'shared'
    const source = isShared ? css.replaceAll(`.${contents.units.get(path)!.scopeName}--`, '.') : css
    if (this.#sheets.get(path)?.source !== source) {
      const element = create('style', { textContent: this.#adapt(source) })
      this.#sheets.set(path, { element, source })
    }
    return this.#sheets.get(path)!.element
  }

  #adapt(source: string): string {
    const css = renameTagSelectors(source).replace(/\{[^{}]*\}/g, convertUnits)
    if (this.hasDarkMode) return css
    // Without `darkmode` in app.json, an app is light whatever the system is.
    return css.replace(COLOR_SCHEME, (_query, scheme) => (scheme === 'dark' ? '(width:0)' : '(min-width:0)'))
  }
}
