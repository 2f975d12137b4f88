import type { Entries } from './entry'

export const projectEntries = {
  'read-as-library': {
    level: 'warning',
    message:
      'The folder that was given has no app.json or game.json, so it is read as a component library. The app in `%folder%` is not built or checked as one.',
    hint: 'Give that folder, or add a project.config.json with `"miniprogramRoot": "%folder%/"`.',
  },
  'left-out-of-library': {
    level: 'warning',
    message:
      'Only the WXML, WXSS and WXS of this library are built. Its scripts, Less and Sass are left out: %count% in all.',
    hint: 'To build all of it, for npm, add `--library`.',
  },
  'unpacked-library-file': {
    level: 'warning',
    message: 'WeChat packs no file of this kind, so it is left out of the library.',
    hint: 'Write a script as `.js` or `.ts`, and an image as PNG, JPEG, GIF or SVG. Put a font in a `data:` URL.',
  },
  'missing-page': {
    level: 'error',
    message: 'The page `%page%` has no %missing% file.',
    hint: '%advice%',
  },
  'refused-missing-file': {
    level: 'refused',
    message: 'WeChat needs `%request%`, which cannot be found.',
    hint: '%advice%',
  },
  'missing-component': {
    level: 'error',
    message: 'Cannot find the component `%request%`.',
    hint: '%advice%',
  },
  'missing-auto-import': {
    level: 'warning',
    message: '`autoImport` gives `%request%` for `<%tag%>`, and there is no such component.',
    hint: '%advice%',
  },
  'missing-asset': {
    level: 'warning',
    message: 'Cannot find `%request%`.',
    hint: '%advice%',
  },
  'cross-package-reference': {
    level: 'error',
    isAdjustable: true,
    message: '`%target%` is in the subpackage `%root%`, which may not be loaded yet. Reached by: %chain%',
    hint: '%advice%',
  },
  'leaves-independent-package': {
    level: 'error',
    isAdjustable: true,
    message: '`%target%` is outside the independent subpackage `%root%`, which must run alone. Reached by: %chain%',
    hint: '%advice%',
  },
  'leaves-worker-folder': {
    level: 'error',
    isAdjustable: true,
    message: '`%target%` is outside the worker folder `%root%`. Reached by: %chain%',
    hint: 'A worker can load only what is in its folder: move or copy the file there.',
  },
  'leaves-open-data-context': {
    level: 'error',
    isAdjustable: true,
    message: '`%target%` is outside the open data context `%root%`. Reached by: %chain%',
    hint: 'The open data context can load only what is in its folder: move or copy the file there.',
  },
  'cross-package-asset': {
    level: 'warning',
    message: '`%target%` is in another package, so it is missing until that one is loaded. Reached by: %chain%',
    hint: 'Move or copy it into this package.',
  },
  'non-js-in-worker-folder': {
    level: 'warning',
    message: 'The worker folder can hold only JavaScript.',
    hint: 'Move this file out of it.',
  },
  'reserved-output-name': {
    level: 'warning',
    message: 'The output has a file of its own with this name, so this one is left out.',
    hint: 'Rename it, or list it in `packOptions.ignore`.',
  },
} as const satisfies Entries
