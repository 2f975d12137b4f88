// One open page: its elements, and its lifecycle.
import type { Root } from 'glass-easel-miniprogram-adapter'
import { createBox } from '../dom'
import { callSafely } from '../listeners'
import type { Instance } from '../nodes'
import { decodeIfValid, queryOf, type Address } from './address'
import { CUSTOM_TAB_BAR } from './code'
import { EventChannel } from './event-channel'
import { createIn } from './instances'
import { NavigationBar } from './navigation-bar'
import type { WindowConfig } from './project'
import { Scroller } from './scroller'

export type CreateRoot = (tag: string, url: string) => Root

let pageCount = 0

function attach(root: Root, parent: HTMLElement): void {
  root.attach(parent as never, parent.appendChild(document.createElement('div')) as never)
}

export class OpenPage {
  readonly id = ++pageCount
  readonly route: string
  readonly navigationBar: NavigationBar
  readonly scroller: Scroller
  /** The area between the bars. What is `position: fixed` is fixed to this. */
  readonly element: HTMLElement
  /** The page's `this`. It is set as soon as the page begins to be created. */
  instance!: Instance
  customTabBar: Instance | undefined
  /** A page that nobody opened has one too, since any page can be opened by its address here. */
  channel = new EventChannel()
  /** The page, and then its custom tab bar. Empty before it is loaded, and after it is unloaded. */
  readonly roots: Root[] = []
  #isShown = false

  constructor(
    readonly address: Address,
    config: WindowConfig,
  ) {
    this.route = address.route
    this.navigationBar = new NavigationBar(config)
    this.scroller = new Scroller(config, (name, ...args) => this.call(name, ...args))
    this.element = createBox('minac-window', this.scroller.dots, this.scroller.element)
    this.element.dataset.route = this.route
  }

  adopt(instance: Instance): void {
    this.instance = Object.assign(instance, { route: this.route, __route__: this.route })
  }

  /** Runs `created`, `attached` and `onLoad`. The components' `ready` and then `onReady` follow in the next task. */
  load(createRoot: CreateRoot, hasCustomTabBar: boolean): void {
    const options = queryOf(this.address)
    // The query also sets the page's properties, if it has any.
    const properties = Object.entries(options).map((pair) => pair.map(decodeIfValid).map(encodeURIComponent).join('='))
    const page = createIn(this, () => createRoot('page', `${this.route}?${properties.join('&')}`))
    this.roots.push(page)
    this.instance.options = options
    if (hasCustomTabBar) {
      const tabBar = createIn(this, () => createRoot('tab-bar', CUSTOM_TAB_BAR))
      this.roots.push(tabBar)
      this.customTabBar = tabBar.get() as unknown as Instance
      attach(tabBar, this.element)
    }
    attach(page, this.scroller.element)
    setTimeout(() => {
      if (this.roots.length === 0) return
      this.call('onReady')
      this.#announce('routeDone', 'onRouteDone')
    })
    this.call('onLoad', options)
  }

  show(): void {
    if (this.#isShown) return
    this.#isShown = true
    this.#announce('show', 'onShow')
  }

  hide(): void {
    if (!this.#isShown) return
    this.#isShown = false
    this.#announce('hide', 'onHide')
  }

  resize(): void {
    const size = { windowWidth: this.element.clientWidth, windowHeight: this.element.clientHeight }
    this.#announce('resize', 'onResize', { size })
  }

  unload(): void {
    this.call('onUnload')
    for (const root of this.roots.splice(0)) root.release()
    this.element.remove()
  }

  call(name: string, ...args: unknown[]): void {
    callSafely(this.instance[name], this.instance, ...args)
  }

  /** The components hear of it before the page does. */
  #announce(lifetime: string, handler: string, ...args: unknown[]): void {
    for (const root of this.roots) root.getComponent().triggerPageLifetime(lifetime, args)
    this.call(handler, ...args)
  }
}
