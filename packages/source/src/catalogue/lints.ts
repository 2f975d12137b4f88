import type { Entries } from './entry'

/** What WeChat lets through. Only `minac check` looks for these. */
export const lintEntries = {
  'constant-condition': {
    level: 'warning',
    message: 'This condition is text, so it is always true.',
    hint: '%advice%',
  },
  'loop-over-text': {
    level: 'warning',
    message: 'This is text, so the loop goes over its characters.',
    hint: '%advice%',
  },
  'missing-key': {
    level: 'warning',
    message: 'This loop has no `wx:key`, so its elements are matched by position when the list changes.',
    hint: 'Add `wx:key="id"`, naming a field that tells the items apart, or `wx:key="*this"`.',
  },
  'bound-key': {
    level: 'warning',
    message: 'The key of this loop, `%key%`, is not evaluated: `wx:key` takes the name of a field.',
    hint: '%advice%',
  },
  'invalid-model': {
    level: 'warning',
    message: '`%name%` cannot write back to this value.',
    hint: 'Bind one field of the data, as in `%name%="{{name}}"`. Only glass-easel also takes a path such as `a.b`.',
  },
  'unknown-template': {
    level: 'warning',
    message: 'No template `%name%` is known here, so nothing is rendered.',
    hint: '%advice%',
  },
  'unknown-tag': {
    level: 'warning',
    message: '`<%tag%>` is neither built in nor a declared component.',
    hint: '%advice%',
  },
  'unknown-export': {
    level: 'warning',
    message: 'The WXS module `%module%` does not export `%name%`.',
    hint: '%advice%',
  },
  'uncallable-function': {
    level: 'warning',
    message: 'A binding can call only the functions of WXS modules, so `%callee%()` gives nothing.',
    hint: 'Write a function for it in a WXS module, and call that, as in `{{tools.%name%(…)}}`.',
  },
  'css-component-selector': {
    level: 'warning',
    message: 'WeChat does not support the %kind% selector `%text%` in a component’s styles.',
    hint: 'Use a class, or `:host` for the component’s own element.',
  },
  'css-root-selector': {
    level: 'warning',
    message:
      'WeChat’s compiler mangles this rule: it drops `:root`, and what is left is invalid or matches other elements.',
    hint: 'Write `page`.',
    fix: 'page',
  },
  'css-mangled-rule': {
    level: 'warning',
    message: 'WeChat’s compiler mangles this rule: it %effect%.',
    hint: '%advice%',
  },
  'css-local-url': {
    level: 'warning',
    message: 'WeChat does not load the local file `%address%` from a style sheet.',
    hint: '%advice%',
  },
} as const satisfies Entries
