import type { Entries } from './entry'

export const optionEntries = {
  'config-failed': {
    level: 'error',
    message: 'The configuration cannot be loaded: %reason%',
    hint: 'It must export an object of options, as its default export or as `module.exports`.',
  },
  'unused-config': {
    level: 'warning',
    message: 'This file is not read, since `%used%` is.',
    hint: 'Keep one config file.',
  },
  'endless-variable': {
    level: 'error',
    message: 'The value of `%name%` has no end: the variables in it lead round in a circle.',
    hint: 'Break the circle, or write `\\$` for a plain dollar sign.',
  },
  'unknown-option': {
    level: 'warning',
    message: 'minac has no option `%key%`.',
    hint: '%advice%',
  },
  'unknown-rule': {
    level: 'warning',
    message: 'minac has no rule `%name%`, so this name silences nothing.',
    hint: '%advice%',
  },
} as const satisfies Entries
