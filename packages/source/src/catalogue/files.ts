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
} as const satisfies Entries
