import type { Entries } from './entry'

export const projectEntries = {
  'json-syntax': {
    level: 'error',
    message: 'This is not valid JSON: %problem%.',
    hint: 'Keys and strings need double quotes, and items need commas between them.',
  },
  'invalid-config': {
    level: 'error',
    message: '`%key%` must be %expected%.',
    hint: 'Correct the value.',
  },
  'refused-config': {
    level: 'refused',
    message: 'WeChat refuses this: `%key%` must be %expected%.',
    hint: 'Correct the value.',
  },
  'config-failed': {
    level: 'error',
    message: 'The configuration cannot be loaded: %reason%',
    hint: 'It must export an object of options, as its default export or as `module.exports`.',
  },
  'unknown-option': {
    level: 'warning',
    message: 'minac has no option `%key%`.',
    hint: '%advice%',
  },
  'missing-page': {
    level: 'error',
    message: 'The page `%page%` has no %missing% file.',
    hint: '%advice%',
  },
  'duplicate-page': {
    level: 'error',
    message: 'The page `%page%` is listed twice.',
    hint: 'Remove one of them.',
  },
  'page-in-subpackage': {
    level: 'error',
    message: 'The page `%page%` is listed for the main package, but lies in the subpackage `%root%`.',
    hint: 'List it in that subpackage’s `pages`, or move it out.',
  },
  'tab-page-in-subpackage': {
    level: 'error',
    message: 'The tab page `%page%` lies in the subpackage `%root%`.',
    hint: 'A tab page must be in the main package: move it there.',
  },
  'nested-roots': {
    level: 'error',
    message: 'The root `%inner%` is, or lies inside, the root `%outer%`.',
    hint: 'Give each package a folder of its own, outside all others.',
  },
  'missing-component': {
    level: 'error',
    message: 'Cannot find the component `%request%`.',
    hint: '%advice%',
  },
  'missing-module': {
    level: 'error',
    message: 'Cannot find the module `%request%`.',
    hint: '%advice%',
  },
  'missing-asset': {
    level: 'warning',
    message: 'Cannot find `%request%`.',
    hint: '%advice%',
  },
  'loose-require': {
    level: 'refused',
    message: 'WeChat does not find a module by %form%.',
    hint: 'Write `%request%`.',
  },
  'cross-package-reference': {
    level: 'error',
    message: '`%target%` is in the subpackage `%root%`, which may not be loaded yet. Reached by: %chain%',
    hint: '%advice%',
  },
  'leaves-independent-package': {
    level: 'error',
    message: '`%target%` is outside the independent subpackage `%root%`, which must run alone. Reached by: %chain%',
    hint: '%advice%',
  },
  'leaves-worker-folder': {
    level: 'error',
    message: '`%target%` is outside the worker folder `%root%`. Reached by: %chain%',
    hint: 'A worker can load only what is in its folder: move or copy the file there.',
  },
  'leaves-open-data-context': {
    level: 'error',
    message: '`%target%` is outside the open data context `%root%`. Reached by: %chain%',
    hint: 'The open data context can load only what is in its folder: move or copy the file there.',
  },
  'cross-package-asset': {
    level: 'warning',
    message: '`%target%` is in another package, so it is missing until that one is loaded. Reached by: %chain%',
    hint: 'Move or copy it into this package.',
  },
  'wx-in-worker': {
    level: 'warning',
    message: 'A worker has no `wx` API.',
    hint: 'Send a message with `worker.postMessage`, and call `wx` in the main thread.',
  },
  'non-js-in-worker-folder': {
    level: 'warning',
    message: 'The worker folder can hold only JavaScript.',
    hint: 'Move this file out of it.',
  },
  'logic-syntax': {
    level: 'error',
    message: '%problem%',
    hint: 'Correct the JavaScript or TypeScript here.',
  },
  'preprocessor-error': {
    level: 'error',
    message: '%tool%: %problem%',
    hint: 'Correct the style sheet here.',
  },
  'missing-tool': {
    level: 'error',
    message: '%purpose% needs the npm package `%name%`, which the project does not have.',
    hint: 'Run `npm install --save-dev %name%`.',
  },
  'reserved-output-name': {
    level: 'warning',
    message: 'The output has a file of its own with this name, so this one is left out.',
    hint: 'Rename it, or list it in `packOptions.ignore`.',
  },
} as const satisfies Entries
