// What is on the screen: the page on top, with its bars and its styles.
import { createBox } from '../dom'
import { writeHash, type Address } from './address'
import { CUSTOM_TAB_BAR, type Code } from './code'
import { OpenPage, type CreateRoot } from './page'
import { packageOf, type Project } from './project'
import { Styles } from './styles'
import type { TabBar } from './tab-bar'

export class Stage {
  /** Holds every open page. Only one is not hidden. */
  readonly area = createBox('minac-pages')
  page: OpenPage | undefined
  readonly #styles: Styles

  constructor(
    private readonly screen: HTMLElement,
    private readonly project: Project,
    private readonly code: Code,
    private readonly tabBar: TabBar,
    private readonly createRoot: CreateRoot,
  ) {
    this.#styles = new Styles(code, Boolean(project.config.darkmode))
    screen.append(this.area, tabBar.element)
  }

  /** Fetches and runs the code that a page needs. */
  async prepare(route: string): Promise<void> {
    for (const path of this.#rootsOf(route)) await this.code.prepare(path)
  }

  create(address: Address): OpenPage {
    const { window, page } = this.project.config
    return new OpenPage(address, { ...window, ...page?.[address.route]?.window })
  }

  /** Shows a page, and loads it if it is new. */
  show(page: OpenPage): void {
    const isNew = !page.element.isConnected
    this.showBars(page)
    page.element.hidden = false
    if (isNew) this.area.append(page.element)
    this.updateStyles()
    writeHash(page.address)
    if (isNew) page.load(this.createRoot, this.#rootsOf(page.route).includes(CUSTOM_TAB_BAR))
    page.show()
  }

  /** Shows the bars of a page, so that scripts measure the right sizes. */
  showBars(page: OpenPage): void {
    if (this.page) this.page.element.hidden = true
    this.page?.navigationBar.element.remove()
    this.page = page
    this.screen.prepend(page.navigationBar.element)
    this.tabBar.showFor(page.route)
  }

  updateStyles(): void {
    if (!this.page) return
    const { route } = this.page
    const isIndependent = packageOf(this.project, route).kind === 'independent'
    const usesAppStyles = !isIndependent && this.code.definitions.isolations.get(route)?.usesAppStyles
    this.#styles.show([...(usesAppStyles ? ['app'] : []), ...this.code.unitsOf(this.#rootsOf(route))])
  }

  #rootsOf(route: string): string[] {
    return this.tabBar.isCustom && this.tabBar.has(route) ? [CUSTOM_TAB_BAR, route] : [route]
  }
}
