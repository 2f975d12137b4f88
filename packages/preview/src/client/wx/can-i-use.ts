import { isImitatedTag } from '../components'
import type { PreviewContext } from '../context'
import { createAnimation } from './animation'
import { NodeIntersectionObserver } from './nodes/intersection-observer'
import { MediaQueryObserver } from './nodes/media-query-observer'
import { NodesRef, SelectorQuery } from './nodes/selector-query'
import { RequestTask } from './request'

/** The parameters (`object`) and results (`success`) that work. */
const DETAILS: Record<string, string> = {
  'request.object': 'url data header timeout method dataType responseType',
  'request.object.method': 'OPTIONS GET HEAD POST PUT DELETE',
  'request.object.dataType': 'json',
  'request.object.responseType': 'text arraybuffer',
  'request.success': 'data statusCode header cookies',
  'showToast.object': 'title icon image duration mask',
  'showToast.object.icon': 'success error loading none',
  'showLoading.object': 'title mask',
  'hideToast.object': 'noConflict',
  'hideLoading.object': 'noConflict',
  'showModal.object':
    'title content showCancel cancelText cancelColor confirmText confirmColor editable placeholderText',
  'showModal.success': 'confirm cancel content',
  'showActionSheet.object': 'alertText itemList itemColor',
  'showActionSheet.success': 'tapIndex',
  'getStorage.object': 'key',
  'getStorage.success': 'data',
  'setStorage.object': 'key data',
  'removeStorage.object': 'key',
  'createAnimation.object': 'duration timingFunction delay transformOrigin',
  'createIntersectionObserver.object': 'thresholds initialRatio observeAll',
}

/** The results whose fields can be asked about, each with the call that gives a sample. */
const SAMPLES: Record<string, string> = {
  'getSystemInfo.success': 'getSystemInfoSync',
  'getSystemInfoAsync.success': 'getSystemInfoSync',
  'getSystemInfoSync.return': 'getSystemInfoSync',
  'getWindowInfo.return': 'getWindowInfo',
  'getDeviceInfo.return': 'getDeviceInfo',
  'getAppBaseInfo.return': 'getAppBaseInfo',
  'getSystemSetting.return': 'getSystemSetting',
  'getMenuButtonBoundingClientRect.return': 'getMenuButtonBoundingClientRect',
  'getStorageInfo.success': 'getStorageInfoSync',
  'getStorageInfoSync.return': 'getStorageInfoSync',
}

const OBJECTS = {
  console,
  Animation: createAnimation(),
  IntersectionObserver: NodeIntersectionObserver.prototype,
  MediaQueryObserver: MediaQueryObserver.prototype,
  NodesRef: NodesRef.prototype,
  RequestTask: RequestTask.prototype,
  SelectorQuery: SelectorQuery.prototype,
}

/** `wx.canIUse`, which answers false wherever it cannot tell that the preview has the feature. */
export function canIUse(context: PreviewContext, isAnswered: (call: string) => boolean, schema: string): boolean {
  const path = String(schema).split('.')
  if (isAnswered(schema) || hasPath(OBJECTS, path)) return true
  const sample = ownValue(SAMPLES, path.slice(0, 2).join('.'))
  if (sample) return hasPath(context.wx()[sample]?.(), path.slice(2))
  const details = ownValue(DETAILS, path.slice(0, -1).join('.'))
  if (details) return details.split(' ').includes(path.at(-1) ?? '')
  return isImitatedTag(schema)
}

function ownValue(table: Record<string, string>, key: string): string | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined
}

function hasPath(value: unknown, [key, ...rest]: string[]): boolean {
  if (key === undefined) return true
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return false
  return hasPath((value as Record<string, unknown>)[key], rest)
}
