// WeChat's own tab bar. A custom one is a component, which each tab page has one of.
import { create, createBox } from '../dom'
import { asyncApi, type Api } from '../wx/api'
import { parseAddress } from './address'
import { fromRoot, type TabBarConfig, type TabConfig } from './project'

interface Tab extends TabConfig {
  /** '' is a red dot. */
  badge?: string
}

const STYLE_KEYS = ['color', 'selectedColor', 'backgroundColor', 'borderStyle']
const ITEM_KEYS = ['text', 'iconPath', 'selectedIconPath']

function pick(options: object, keys: string[]): object {
  return Object.fromEntries(Object.entries(options).filter(([key, value]) => keys.includes(key) && value !== undefined))
}

export class TabBar {
  readonly element = create('div', { className: 'minac-tab-bar', role: 'tablist', hidden: true })
  onTap: (tab: { index: number; pagePath: string; text?: string }) => void = () => {}
  readonly #config: TabBarConfig
  readonly #tabs: Tab[]
  #route = ''
  #isHiddenByApp = false

  constructor(
    config: TabBarConfig | undefined,
    private readonly urlOf: (path: string) => string,
  ) {
    this.#config = { list: [], ...config }
    this.#tabs = this.#config.list.map((tab) => ({ ...tab, pagePath: parseAddress(tab.pagePath).route }))
    this.element.classList.toggle('minac-top', config?.position === 'top')
  }

  get isCustom(): boolean {
    return Boolean(this.#config.custom)
  }

  has(route: string): boolean {
    return this.#tabs.some(({ pagePath }) => pagePath === route)
  }

  /** The bar is seen only on its own pages. */
  showFor(route: string): void {
    this.#route = route
    this.#render()
  }

  apis(): Record<string, Api> {
    const change = <Options extends object>(apply: (options: Options) => unknown): Api =>
      asyncApi((options: Options) => {
        if (this.#tabs.length === 0 || (this.#route && !this.has(this.#route))) throw new Error('not TabBar page')
        apply(options)
        this.#render()
      })
    const changeTab = (fieldsOf: (options: { text?: string }) => object): Api =>
      change((options: { index: number; text?: string }) => {
        const tab = this.#tabs[options.index]
        if (!tab) throw new Error(`there is no tab with the index ${options.index}`)
        Object.assign(tab, fieldsOf(options))
      })
    return {
      showTabBar: change(() => (this.#isHiddenByApp = false)),
      hideTabBar: change(() => (this.#isHiddenByApp = true)),
      setTabBarStyle: change((options) => Object.assign(this.#config, pick(options, STYLE_KEYS))),
      setTabBarItem: changeTab((options) => pick(options, ITEM_KEYS)),
      setTabBarBadge: changeTab(({ text }) => ({ badge: String(text) })),
      removeTabBarBadge: changeTab(() => ({ badge: undefined })),
      showTabBarRedDot: changeTab(() => ({ badge: '' })),
      hideTabBarRedDot: changeTab(() => ({ badge: undefined })),
    }
  }

  #render(): void {
    const { backgroundColor = '#fff', borderStyle } = this.#config
    this.element.hidden = this.isCustom || this.#isHiddenByApp || !this.has(this.#route)
    if (this.element.hidden) return
    Object.assign(this.element.style, { backgroundColor, borderColor: borderStyle === 'white' ? '#fff' : '' })
    this.element.replaceChildren(...this.#tabs.map((tab, index) => this.#renderTab(tab, index)))
  }

  #renderTab({ pagePath, text, iconPath, selectedIconPath, badge }: Tab, index: number): HTMLElement {
    const { color = '#7a7e83', selectedColor = '#07c160', position } = this.#config
    const isSelected = pagePath === this.#route
    const element = createBox('minac-tab', text ?? '')
    const path = (isSelected && selectedIconPath) || iconPath
    if (path && position !== 'top') {
      const icon = createBox('minac-tab-icon')
      icon.style.backgroundImage = `url(${JSON.stringify(path.includes(':') ? path : this.urlOf(fromRoot(path)))})`
      element.prepend(icon)
    }
    if (badge !== undefined) element.append(createBox('minac-badge', badge.length > 3 ? '…' : badge))
    element.style.color = isSelected ? selectedColor : color
    const onclick = (): void => this.onTap({ index, pagePath, text })
    return Object.assign(element, { role: 'tab', ariaSelected: String(isSelected), onclick })
  }
}
