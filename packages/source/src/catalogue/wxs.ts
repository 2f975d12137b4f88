import type { Entries } from './entry'

export const wxsEntries = {
  'wxs-syntax': {
    level: 'error',
    message: 'Expected %expected%, but found %found%.',
    hint: 'WXS is a subset of ES5. Look for a missing bracket, comma or semicolon just before this.',
  },
  'wxs-unsupported': {
    level: 'error',
    message: 'WXS has no %construct%.',
    hint: '%advice%',
  },
  'wxs-refused': {
    level: 'refused',
    message: 'WeChat’s compiler refuses %construct%.',
    hint: '%advice%',
  },
  'split-statement': {
    level: 'warning',
    message: 'WeChat starts a new statement at `%found%`, as if a semicolon stood before it.',
    hint: 'Add the missing operator or semicolon. WXS has no `throw` and no `instanceof`: both are plain names.',
  },
  'missing-comma': {
    level: 'warning',
    message: 'A comma is missing before this field.',
    hint: 'Add it: only wcc lets this pass.',
  },
  'invalid-require': {
    level: 'error',
    message: '`require` takes one string that ends in `.wxs`.',
    hint: "Write the path in full: `require('./tools.wxs')`.",
  },
  'invalid-target': {
    level: 'error',
    message: 'This cannot be assigned to.',
    hint: 'Assign to a variable or a member; compare with `===`.',
  },
  'misplaced-keyword': {
    level: 'error',
    message: '`%word%` can stand only inside %place%.',
    hint: 'Move it, or remove it.',
  },
} as const satisfies Entries
