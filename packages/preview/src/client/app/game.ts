// A game: one canvas that fills the screen, and touches.
import { createModuleSystem, type ModuleSystemOptions } from '@minac/runtime/module-system'
import type { PreviewContext } from '../context'
import { create } from '../dom'
import { listenerApis, Listeners } from '../listeners'
import type { Services } from '../services'
import { createWx } from '../wx'
import type { Api } from '../wx/api'
import { readHash } from './address'
import { Application } from './application'
import { watchTouches, type Point } from './finger'
import { commonGlobals } from './globals'
import { openDataContext } from './open-data'
import { packageOf, type Package, type Project, type RunningApp } from './project'
import { createScope, runScript, type Scope } from './scope'
import { subpackageApis } from './subpackages'
import { workerApis } from './worker'

const TOUCH_EVENTS = {
  touchstart: 'TouchStart',
  touchmove: 'TouchMove',
  touchend: 'TouchEnd',
  touchcancel: 'TouchCancel',
}

/** Games bring an adapter that makes up a `document` and more on the global object, which they also call `window`. */
function createGameScope(options: ModuleSystemOptions): Scope {
  const scope = createScope()
  return Object.assign(scope, createModuleSystem(options), { GameGlobal: scope, window: scope })
}

function createCanvas({ clientWidth, clientHeight }: HTMLElement): HTMLCanvasElement {
  return create('canvas', { width: clientWidth, height: clientHeight })
}

function drawingApis(screen: HTMLElement): Record<string, Api> {
  const shown = Object.assign(createCanvas(screen), { className: 'minac-game' })
  screen.append(shown)
  // The first canvas that the game asks for is the one on the screen.
  const unused = [shown]
  return { createCanvas: () => unused.pop() ?? createCanvas(screen), createImage: () => new Image() }
}

function touchApis(screen: HTMLElement): Record<string, Api> {
  const listeners = new Listeners()
  const touchOf = (point: Point): object => ({ ...point, pageX: point.clientX, pageY: point.clientY })
  watchTouches(screen, ({ type, touches, changedTouches, original }) => {
    const lists = { touches: touches.map(touchOf), changedTouches: changedTouches.map(touchOf) }
    listeners.emit(TOUCH_EVENTS[type], { type, ...lists, timeStamp: original.timeStamp })
  })
  return listenerApis(listeners, Object.values(TOUCH_EVENTS))
}

export async function startGame(services: Services, project: Project, screen: HTMLElement): Promise<RunningApp> {
  const { resolveAlias } = project.config
  const scope = createGameScope({ resolveAlias, loadPackageOf: (path) => load(packageOf(project, path)) })
  const loading = new Map<Package, Promise<unknown>>()
  async function load(wanted: Package): Promise<void> {
    const script = wanted.root.endsWith('.js') ? wanted.root : `${wanted.root}game.js`
    if (!loading.has(wanted)) loading.set(wanted, runScript(services.urlOf(script), scope).catch(reportError))
    await loading.get(wanted)
  }

  const application = new Application(readHash())
  document.addEventListener('visibilitychange', () => {
    application.emit(document.hidden ? 'Hide' : 'Show', application.launchOptions())
  })
  const context: PreviewContext = {
    ...services,
    config: project.config,
    screen,
    currentPage: () => undefined,
    windowRect: () => screen.getBoundingClientRect(),
    wx: () => wx as ReturnType<PreviewContext['wx']>,
  }
  const hasOpenData = project.packages.some(({ files }) => files.includes('subContext.js'))
  const wx = createWx(context, {
    ...application.apis(''),
    ...drawingApis(screen),
    ...touchApis(screen),
    ...subpackageApis(services, project, load),
    ...workerApis(services),
    ...(hasOpenData && openDataContext(context, createGameScope({ resolveAlias }), createCanvas(screen))),
  })
  Object.assign(window, commonGlobals(services, project), { wx })
  await load(project.packages[0]!)
  application.emit('Show', application.launchOptions())
  return { updateViews: async () => {} }
}
