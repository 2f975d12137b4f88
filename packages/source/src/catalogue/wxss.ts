import type { Entries } from './entry'

export const wxssEntries = {
  'css-unclosed': {
    level: 'error',
    message: 'This %construct% is never closed.',
    hint: 'Add the closing `%closer%`.',
  },
  'css-stray-brace': {
    level: 'error',
    message: 'This `}` closes no block.',
    hint: 'Remove it, or add the `{` that it belongs to.',
    fix: '',
  },
  'css-missing-selector': {
    level: 'error',
    message: 'This block has no selector.',
    hint: 'Write a selector before the `{`, as in `.name { … }`.',
  },
  'css-invalid-selector': {
    level: 'error',
    message: 'A selector cannot have `%text%` here.',
    hint: 'Write a selector such as `.list > .item:hover`, and check that the rule before it is closed.',
  },
  'css-invalid-property': {
    level: 'error',
    message: '`%text%` is not the name of a property.',
    hint: 'Write `name: value;`. Variables are written `--name`.',
  },
  'css-outside-rule': {
    level: 'error',
    message: '`%text%` stands outside any rule.',
    hint: 'Put declarations inside a rule, and give each selector a block: `.name { color: red }`.',
  },
  'css-unreadable-line-comment': {
    level: 'error',
    message: '`//` does not start a comment in WXSS, and the words after it are not valid CSS.',
    hint: 'Write `/* … */`.',
  },
  'css-invalid-at-rule': {
    level: 'error',
    message: 'This at-rule is not complete.',
    hint: 'Write it as `%form%`.',
  },

  'css-universal-selector': {
    level: 'refused',
    message: 'WeChat refuses the selector `*`.',
    hint: 'Name the elements, as in `view, text`, or give them a class.',
  },
  'css-selector-character': {
    level: 'refused',
    message: 'WeChat refuses escapes and characters outside ASCII in a selector, as in `%text%`.',
    hint: 'Use a name made of ASCII letters, digits, `-` and `_`.',
  },
  'css-combinator': {
    level: 'refused',
    message: 'WeChat refuses `%text%` between these selectors.',
    hint: 'Put a class or tag straight after `>`, `+` and `~`. Before `~`, put only classes or a tag, with no other combinator before them.',
  },
  'css-selector-argument': {
    level: 'refused',
    message: 'WeChat refuses this argument of `%text%()`.',
    hint: 'Give a pseudo-class one simple selector, as in `:not(.a):not(.b)`; write `2n-1` without spaces; use a class in place of `::name()`.',
  },
  'css-unsupported-selector': {
    level: 'refused',
    message: 'WeChat refuses `%text%` in a selector.',
    hint: '%advice%',
  },
  'css-nesting': {
    level: 'refused',
    message: 'WeChat refuses a rule inside a rule.',
    hint: 'Move it to the top level, and write its selector in full.',
  },
  'css-unsupported-at-rule': {
    level: 'refused',
    message: 'WeChat refuses this `@%name%` rule.',
    hint: 'Write its rules without it. Only `@media`, `@supports`, `@keyframes` and `@-webkit-keyframes` may hold rules.',
  },
  'css-empty-at-rule': {
    level: 'refused',
    message: 'WeChat refuses an empty `@%name%` rule.',
    hint: 'Remove it.',
  },
  'css-import-form': {
    level: 'refused',
    message: 'WeChat refuses an `@import` with %feature%.',
    hint: 'Write `@import "./file.wxss";`, with any condition inside that file.',
  },
  'css-stray-semicolon': {
    level: 'refused',
    message: 'WeChat refuses a `;` that ends nothing.',
    hint: 'Remove it.',
    fix: '',
  },
  'css-unsupported-property': {
    level: 'refused',
    message: 'WeChat refuses the property name `%text%`.',
    hint: 'Use only ASCII letters, digits, `-` and `_`, with the colon straight after them.',
  },
  'css-unsupported-value': {
    level: 'refused',
    message: 'WeChat cannot tell where this value ends.',
    hint: 'Move comments out of the value, write an escaped quote as `\\22 ` or `\\27 `, quote the address in `url()`, and end an empty value with `;`.',
  },
  'css-refused-by-upload': {
    level: 'refused',
    message:
      'A bracket or comment in this value is never closed, which WeChat’s `postcss` and `minifyWXSS` steps refuse.',
    hint: 'Close it, or add the `}` that is missing before the next rule.',
  },

  'css-missing-semicolon': {
    level: 'warning',
    message: 'No `;` ends the value of `%property%`, so the next line is part of it and both are ignored.',
    hint: 'Add a `;`.',
  },
  'css-missing-colon': {
    level: 'warning',
    message: '`%text%` is not a declaration, so it is ignored.',
    hint: 'Write `name: value;`.',
  },
  'css-line-comment': {
    level: 'warning',
    message: '`//` does not start a comment in WXSS; WeChat reads the words after it as CSS.',
    hint: 'Write `/* … */`.',
  },
  'css-unclosed-comment': {
    level: 'warning',
    message: 'This comment is never closed, so it hides the rest of the file.',
    hint: 'Add the closing `*/`.',
  },
  'css-unbalanced-value': {
    level: 'warning',
    message: 'A bracket or comment in this value is never closed, so the rules after it may be ignored.',
    hint: 'Close it, or add the `}` that is missing before the next rule.',
  },
  'css-inexact-rewrite': {
    level: 'warning',
    message: 'The upload may not mean what this rule does: %reason%.',
    hint: '%advice%',
  },
  'css-multiplied-rpx': {
    level: 'warning',
    message: 'WeChat rounds the rpx in `%length%` down to whole pixels before this product, which is not a constant.',
    hint: 'Write the product in rpx, or use `vw`. A variable is a constant if it has one value, for `:root` in app.wxss.',
  },
  'css-newer-color': {
    level: 'warning',
    message: 'Older WebViews drop this declaration: they lack `%name%()`, and its colour cannot be worked out now.',
    hint: 'Put it inside `@supports`, after a declaration with a plain colour.',
  },
  'css-nested-import': {
    level: 'warning',
    message: 'An `@import` inside a block imports nothing.',
    hint: 'Move it to the top level.',
  },
} as const satisfies Entries
