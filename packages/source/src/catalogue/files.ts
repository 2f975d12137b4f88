import type { Entries } from './entry'

export const fileEntries = {
  'nested-too-deeply': {
    level: 'error',
    message: 'This %construct% goes more than %limit% levels deep.',
    hint: 'Split it into smaller parts.',
  },
  'too-many-faults': {
    level: 'error',
    message: 'This file has more than %limit% errors; the rest are not shown.',
    hint: 'Check that the file holds the language that its name promises.',
  },
  'missing-file': {
    level: 'error',
    message: 'Cannot find `%request%`.',
    hint: '%advice%',
  },
  'missing-optional-file': {
    level: 'warning',
    message: 'Cannot find `%request%`, so it gives nothing at run time.',
    hint: '%advice%',
  },
  'outside-project': {
    level: 'error',
    message: '`%request%` leads outside the project.',
    hint: 'Move the file into the project, or install it as an npm package.',
  },
  'import-cycle': {
    level: 'error',
    message: 'These style sheets import each other: %cycle%.',
    hint: 'Move what they share into a sheet that imports none of them.',
  },
  'file-too-large': {
    level: 'error',
    message: 'This file is larger than %limit% MB.',
    hint: 'Split it, or leave it out with `packOptions.ignore`.',
  },
  'unreadable-file': {
    level: 'error',
    message: 'This file cannot be read (%reason%).',
    hint: 'Check that it exists, and its permissions.',
  },
  'legacy-encoding': {
    level: 'warning',
    message: 'This file is not UTF-8, and was read as GBK.',
    hint: 'Save it as UTF-8, the one encoding that WeChat reads.',
  },
  'unknown-encoding': {
    level: 'error',
    message: 'This file is not UTF-8, UTF-16 or GBK.',
    hint: 'Save it as UTF-8.',
  },
  'output-conflict': {
    level: 'error',
    message: 'The build would overwrite this file, which %reason%.',
    hint: 'Move or delete it, or name another output folder. Nothing was written.',
  },
  'output-failed': {
    level: 'error',
    message: 'The output cannot be written here (%reason%).',
    hint: 'Check the path, its permissions and the free space.',
  },
} as const satisfies Entries
