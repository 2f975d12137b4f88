import type { AppConfig } from './app/project'
import type { Instance } from './nodes'
import type { Services } from './services'
import type { PlainApi } from './wx/api'

interface CurrentPage {
  route: string
  instance: Instance
  /** The element that scrolls. */
  element: HTMLElement
}

/** What the built-in components and `wx` know of the running app. */
export interface PreviewContext extends Services {
  config: AppConfig
  /** The whole phone, for toasts, modals and pickers. */
  screen: HTMLElement
  currentPage(): CurrentPage | undefined
  /** The page's area, between the bars. */
  windowRect(): DOMRect
  wx(): Record<string, PlainApi>
}
