import type { Entries } from './entry'

export const moduleEntries = {
  'missing-module': {
    level: 'error',
    isAdjustable: true,
    message: 'Cannot find the module `%request%`.',
    hint: '%advice%',
  },
  'loose-require': {
    level: 'refused',
    message: 'WeChat does not find a %kind% by %form%.',
    hint: 'Write `%request%`.',
  },
  'refused-component': {
    level: 'refused',
    message: 'WeChat does not find a component by the path `%request%`.',
    hint: '%advice%',
  },
  'wx-in-worker': {
    level: 'warning',
    message: 'A worker has no `wx` API.',
    hint: 'Send a message with `worker.postMessage`, and call `wx` in the main thread.',
  },
} as const satisfies Entries
