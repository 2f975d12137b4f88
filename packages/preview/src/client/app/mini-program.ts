// Puts the parts of a mini program together, and opens its first page.
import { MiniProgramEnv } from 'glass-easel-miniprogram-adapter'
import { componentApis, registerBuiltIns } from '../components'
import type { PreviewContext } from '../context'
import type { Services } from '../services'
import { createWx } from '../wx'
import { queryOf, readHash, watchHash, type Address } from './address'
import { Application } from './application'
import { convertInlineStyles, forwardAnimationEvents, forwardErrors, PreviewBackend } from './backend'
import { Code } from './code'
import { watchGestures } from './gestures'
import { commonGlobals } from './globals'
import { updateViews } from './hot-reload'
import { extendInstances } from './instances'
import { navigationBarApis } from './navigation-bar'
import type { Project, RunningApp } from './project'
import { Router } from './router'
import { createScope } from './scope'
import { scrollApis } from './scroller'
import { Stage } from './stage'
import { subpackageApis } from './subpackages'
import { TabBar } from './tab-bar'
import { workerApis } from './worker'

function watchWindow(application: Application, stage: Stage): void {
  window.addEventListener('resize', () => stage.page?.resize())
  document.addEventListener('visibilitychange', () => {
    if (document.hidden) {
      stage.page?.hide()
      application.emit('Hide')
    } else {
      application.emit('Show', application.launchOptions())
      stage.page?.show()
    }
  })
}

export async function startMiniProgram(services: Services, project: Project, screen: HTMLElement): Promise<RunningApp> {
  const env = new MiniProgramEnv()
  const codeSpace = env.createCodeSpace('', true)
  const backend = new PreviewBackend()
  const associated = env.associateBackend(backend)
  const scope = createScope()
  const code = new Code(services, project, scope, codeSpace)
  const tabBar = new TabBar(project.config.tabBar, services.urlOf)
  const stage = new Stage(screen, project, code, tabBar, (tag, url) => associated.createRoot(tag, codeSpace, url))
  const router = new Router(project.config, stage, tabBar)
  const addressInHash = (): Address => (readHash().route ? readHash() : router.home)
  const application = new Application(addressInHash())
  code.onPackage = () => stage.updateStyles()

  const context: PreviewContext = {
    ...services,
    config: project.config,
    screen,
    currentPage() {
      const page = router.stack.at(-1)
      return page?.instance && { route: page.route, instance: page.instance, element: page.scroller.element }
    },
    windowRect: () => stage.area.getBoundingClientRect(),
    wx: () => wx as ReturnType<PreviewContext['wx']>,
  }
  const wx = createWx(context, {
    ...application.apis('App'),
    ...router.apis(),
    ...tabBar.apis(),
    ...navigationBarApis(async () => (await router.topPage()).navigationBar),
    ...scrollApis(() => router.topPage()),
    ...subpackageApis(services, project, (wanted) => code.load(wanted)),
    ...workerApis(services),
    ...componentApis(context),
  })
  // They go on the window, where a test or the console can reach them too.
  Object.assign(window, commonGlobals(services, project), application.globals(), code.definitions.globals(), {
    wx,
    getCurrentPages: () => router.stack.flatMap(({ instance }) => instance ?? []),
  })

  forwardErrors()
  convertInlineStyles()
  registerBuiltIns(codeSpace, backend, context)
  extendInstances(codeSpace)
  forwardAnimationEvents(stage.area)
  watchGestures(stage.area, context, () => stage.page?.scroller)

  async function openHash(): Promise<void> {
    const address = addressInHash()
    const exists = project.config.pages!.includes(address.route)
    // `onLaunch` already asks for the size of the window.
    if (!stage.page) stage.showBars(stage.create(exists ? address : router.home))
    await router.reLaunch(exists ? address : router.home)
    if (exists) return
    services.log(`There is no page "${address.route}".`)
    application.emit('PageNotFound', { path: address.route, query: queryOf(address), isEntryPage: true })
  }
  watchHash(() => void router.inTurn(openHash).catch(services.report))
  await router.inTurn(openHash).catch(services.report)
  watchWindow(application, stage)

  return { updateViews: () => router.inTurn(() => updateViews(code, codeSpace, router, stage)) }
}
