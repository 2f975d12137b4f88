import type { PreviewContext } from '../context'
import { callBack } from '../listeners'
import { type Api, asyncApi } from './api'

// As app/screen.css draws them.
const STATUS_BAR_HEIGHT = 20
const MENU_BUTTON = { width: 87, height: 32, top: STATUS_BAR_HEIGHT + 6, fromRight: 7 }

const DEVICE = { brand: 'devtools', model: 'minac dev', system: 'iOS 17.0', platform: 'devtools', benchmarkLevel: -1 }

// Libraries choose their code by these versions, so they name a recent WeChat.
const BASE = {
  SDKVersion: '3.8.0',
  version: '8.0.60',
  language: 'zh_CN',
  enableDebug: false,
  fontSizeScaleFactor: 1,
  fontSizeSetting: 16,
}

const PERMISSIONS = `album bluetooth camera location microphone notification notificationAlert notificationBadge
  notificationSound phoneCalendar`.split(/\s+/)

/** The preview has no device to ask, so nothing is allowed. */
function permissions(refusal: false | 'denied'): object {
  const entries = PERMISSIONS.map((name) => [`${name}Authorized`, refusal])
  return { ...Object.fromEntries(entries), locationReducedAccuracy: false }
}

function resizeApis(context: PreviewContext): Record<string, Api> {
  const listeners = new Set<unknown>()
  addEventListener('resize', () => {
    const { width: windowWidth, height: windowHeight } = context.windowRect()
    for (const listener of listeners) callBack(listener, { size: { windowWidth, windowHeight } })
  })
  return {
    onWindowResize: (listener: unknown) => void listeners.add(listener),
    offWindowResize(listener?: unknown) {
      if (listener) listeners.delete(listener)
      else listeners.clear()
    },
  }
}

export function systemApis(context: PreviewContext): Record<string, Api> {
  function getWindowInfo(): object {
    const { width, height } = context.screen.getBoundingClientRect()
    const area = context.windowRect()
    const top = STATUS_BAR_HEIGHT
    return {
      pixelRatio: devicePixelRatio,
      screenWidth: width,
      screenHeight: height,
      windowWidth: area.width,
      windowHeight: area.height,
      screenTop: area.top,
      statusBarHeight: top,
      safeArea: { left: 0, right: width, top, bottom: height, width, height: height - top },
    }
  }

  /** WeChat tells the theme only to an app that has `darkmode`. */
  function getAppBaseInfo(): object {
    const theme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'
    return { ...BASE, ...(context.config.darkmode && { theme }) }
  }

  function getSystemSetting(): object {
    const deviceOrientation = innerWidth > innerHeight ? 'landscape' : 'portrait'
    return { bluetoothEnabled: false, locationEnabled: false, wifiEnabled: !context.isOffline, deviceOrientation }
  }

  function getMenuButtonBoundingClientRect(): object {
    const { width, height, top, fromRight } = MENU_BUTTON
    const right = context.screen.getBoundingClientRect().width - fromRight
    return { width, height, top, bottom: top + height, left: right - width, right }
  }

  const systemInfo = (): object => ({
    ...DEVICE,
    ...getAppBaseInfo(),
    ...getWindowInfo(),
    ...getSystemSetting(),
    ...permissions(false),
  })
  const skylineInfo = (): object => ({ isSupported: false, version: '', reason: 'client not supported' })

  return {
    ...resizeApis(context),
    getWindowInfo,
    getSystemSetting,
    getMenuButtonBoundingClientRect,
    getDeviceInfo: () => ({ ...DEVICE }),
    getAppBaseInfo,
    getAppAuthorizeSetting: () => permissions('denied'),
    getSystemInfoSync: systemInfo,
    // WeChat documents that this one call runs its callbacks at once, and apps rely on it in onLaunch.
    getSystemInfo: { ...asyncApi(systemInfo), isImmediate: true },
    getSystemInfoAsync: asyncApi(systemInfo),
    getSkylineInfoSync: skylineInfo,
    getSkylineInfo: asyncApi(skylineInfo),
    getAccountInfoSync: () => ({ miniProgram: { appId: '', envVersion: 'develop', version: '' } }),
    getExptInfoSync: () => ({}),
    getExtConfigSync: () => ({}),
    getExtConfig: asyncApi(() => ({ extConfig: {} })),
  }
}
