// The bar above a page. Each page has its own.
import { create, createBox } from '../dom'
import { asyncApi, type Api } from '../wx/api'
import type { WindowConfig } from './project'

export class NavigationBar {
  readonly element: HTMLElement
  readonly title = create('div', { className: 'minac-title', role: 'heading', ariaLevel: '1' })
  readonly spinner = create('div', { className: 'minac-spinner', role: 'progressbar', hidden: true })
  readonly corner = createBox('minac-corner')

  constructor(config: WindowConfig) {
    const capsule = createBox('minac-capsule', createBox('minac-more'), createBox('minac-close'))
    this.element = createBox('minac-navigation-bar', this.corner, this.spinner, this.title, capsule)
    this.element.classList.toggle('minac-custom', config.navigationStyle === 'custom')
    this.title.textContent = config.navigationBarTitleText ?? ''
    this.setColors(config.navigationBarTextStyle ?? 'white', config.navigationBarBackgroundColor ?? '#000')
  }

  setColors(color: string, background: string): void {
    Object.assign(this.element.style, { color, background })
  }

  addButton(label: 'Back' | 'Home', onclick: () => void): void {
    // Not a `<button>`, which the app's own tag selectors would match.
    const className = `minac-${label.toLowerCase()}`
    this.corner.append(create('div', { className, role: 'button', ariaLabel: label, onclick }))
  }
}

export function navigationBarApis(bar: () => Promise<NavigationBar>): Record<string, Api> {
  const change = <Options extends object>(apply: (bar: NavigationBar, options: Options) => unknown): Api =>
    asyncApi(async (options: Options) => void apply(await bar(), options))
  return {
    setNavigationBarTitle: change((shown, { title }: { title: string }) => (shown.title.textContent = title)),
    setNavigationBarColor: change((shown, options: { frontColor: string; backgroundColor: string }) =>
      shown.setColors(options.frontColor, options.backgroundColor),
    ),
    showNavigationBarLoading: change(({ spinner }) => (spinner.hidden = false)),
    hideNavigationBarLoading: change(({ spinner }) => (spinner.hidden = true)),
    hideHomeButton: change(({ corner }) => corner.querySelector('.minac-home')?.remove()),
  }
}
