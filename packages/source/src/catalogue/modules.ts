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
  'missing-tsconfig': {
    level: 'warning',
    message: 'Cannot find `%request%`, so any aliases in it are not known.',
    hint: 'Correct the path, or install the package that has the file.',
  },
  'computed-alias': {
    level: 'warning',
    message: 'This path is worked out as the app runs, when aliases are no longer known.',
    hint: 'Start it with `./` or `../`.',
  },
  'unset-variable': {
    level: 'warning',
    message: 'Nothing sets `%name%`, so it is undefined.',
    hint: '%advice%',
  },
  'unsupported-import-meta': {
    level: 'warning',
    message: 'In a mini program, `import.meta` has only `env`. All else in it is undefined.',
    hint: 'Remove this, or give it a value with the option `define`.',
  },
  'unguarded-process-env': {
    level: 'warning',
    message: 'A mini program has no `process`, so this throws. Only `process.env.NODE_ENV` is replaced.',
    hint: 'Use `import.meta.env`, give it a value with the option `define`, or test `typeof process` first.',
  },
  'wx-in-worker': {
    level: 'warning',
    message: 'A worker has no `wx` API.',
    hint: 'Send a message with `worker.postMessage`, and call `wx` in the main thread.',
  },
} as const satisfies Entries
