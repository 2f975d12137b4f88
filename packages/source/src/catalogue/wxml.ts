import type { Entries } from './entry'

export const wxmlEntries = {
  'unclosed-element': {
    level: 'error',
    message: '`<%tag%>` is never closed.',
    hint: 'Add `</%tag%>`, or end the start tag with `/>`. No element closes by itself in WXML.',
  },
  'unclosed-tag': {
    level: 'error',
    message: 'The start tag `<%tag%` has no `>`.',
    hint: 'End it with `>` or `/>`.',
  },
  'stray-end-tag': {
    level: 'error',
    message: '`</%tag%>` closes nothing.',
    hint: 'Remove it, or add the start tag. A tag that ends in `/>` needs no end tag.',
    fix: '',
  },
  'mismatched-end-tag': {
    level: 'error',
    message: 'Expected `</%expected%>`, but found `</%tag%>`.',
    hint: 'Give the start and end tags the same name.',
    fix: '</%expected%>',
  },
  'end-tag-case': {
    level: 'refused',
    message: 'WeChat refuses an end tag whose letter case differs from the start tag’s.',
    hint: 'Write `</%tag%>`.',
    fix: '</%tag%>',
  },
  'invalid-end-tag': {
    level: 'error',
    message: '`%written%` is not an end tag.',
    hint: 'An end tag holds the element’s name and nothing else: `</view>`.',
  },
  'reserved-tag': {
    level: 'refused',
    message: 'WeChat refuses `<%tag%>`: names that start with `wx-` are reserved.',
    hint: 'Leave out `wx-`, or give the component another name.',
  },
  'stray-less-than': {
    level: 'error',
    message: 'This `<` starts no tag.',
    hint: "To show the character, write `{{'<'}}`.",
    fix: "{{'<'}}",
  },
  'markup-declaration': {
    level: 'error',
    message: 'WXML has nothing like `%written%`.',
    hint: 'Remove it. A comment is written `<!-- like this -->`.',
    fix: '',
  },
  'ignored-declaration': {
    level: 'warning',
    message: '`%written%` means nothing in WXML, and is ignored.',
    hint: 'Remove it.',
    fix: '',
  },
  'dot-in-name': {
    level: 'refused',
    message: 'WeChat’s classic compiler refuses the `.` in `%name%`.',
    hint: 'Use letters, digits, `-`, `_` and `:`. WXML has no modifiers such as `.stop`: write `catch:tap`.',
  },
  'newer-attribute': {
    level: 'warning',
    message: 'In a classic template `%name%` is a plain attribute, and does nothing.',
    hint: 'Set `"componentFramework": "glass-easel"` in the JSON of this page or component, or in app.json.',
  },
  'refused-combination': {
    level: 'refused',
    message: 'glass-easel refuses `%name%` on an element that has %other%.',
    hint: '%advice%',
  },
  'refused-by-glass-easel': {
    level: 'refused',
    message: 'glass-easel refuses %construct%.',
    hint: '%advice%',
  },
  'invalid-local-name': {
    level: 'error',
    message: '`%name%` cannot name a variable.',
    hint: 'Use letters, digits, `_` and `-`, and do not start with a digit.',
  },
  'unsupported-by-gwx': {
    level: 'error',
    message: 'The gwx target cannot express %construct%.',
    hint: 'Build with `--target glass-easel` or `--target weapp`.',
  },
  'cannot-lower': {
    level: 'refused',
    message: 'minac cannot rewrite %construct% for WeChat’s classic framework.',
    hint: '%advice%',
  },
  'built-in-slot-value': {
    level: 'warning',
    message: 'Only WeChat’s own `<%tag%>` hands out this value, so it is undefined in the gwx target.',
    hint: 'Build with `--target weapp` to run this page in WeChat.',
  },
  'unclosed-comment': {
    level: 'warning',
    message: 'This comment is never closed, so it hides the rest of the file.',
    hint: 'End it with `-->`.',
  },
  'invalid-attribute': {
    level: 'error',
    message: '`%written%` is not an attribute.',
    hint: '%advice%',
  },
  'unclosed-attribute': {
    level: 'error',
    message: 'The value of `%name%` is never closed.',
    hint: 'End it with %quote%.',
  },
  'attribute-without-value': {
    level: 'warning',
    message: '`%name%=` has no value, so the attribute is dropped.',
    hint: 'Add a value in quotes, or remove the `=`.',
  },
  'missing-opening-quote': {
    level: 'warning',
    message: 'This value has no opening quote.',
    hint: 'Add it: only wcc lets this pass.',
  },
  'stray-character': {
    level: 'warning',
    message: 'This `%written%` is no part of the name, and is dropped.',
    hint: 'Remove it: only wcc lets this pass.',
    fix: '',
  },
  'unquoted-attribute': {
    level: 'refused',
    message: 'WeChat’s classic compiler refuses a value without quotes.',
    hint: 'Put the value in quotes, a binding too: `name="{{value}}"`.',
  },
  'line-break-in-attribute': {
    level: 'refused',
    message: 'WeChat’s classic compiler (wcc 0.5) refuses a line break in an attribute’s value.',
    hint: 'Write the value on one line.',
  },
  'nested-quotes': {
    level: 'refused',
    message: 'WeChat’s classic compiler refuses the attribute’s own quote inside its binding.',
    hint: 'Use the other kind of quote inside the binding.',
  },
  'brace-before-tag': {
    level: 'refused',
    message: 'WeChat’s classic compiler misses a tag that comes straight after `{`.',
    hint: "Write `{{'{'}}`.",
    fix: "{{'{'}}",
  },
  'unclosed-binding': {
    level: 'error',
    message: 'This binding is never closed.',
    hint: 'End it with `}}`.',
  },
  'unclosed-string': {
    level: 'error',
    message: 'This string is never closed.',
    hint: 'End it with the same quote, on the same line.',
  },
  'binding-syntax': {
    level: 'error',
    message: 'Expected %expected%, but found %found%.',
    hint: 'A binding holds one expression, such as `a.b + 1` or `on ? x : y`.',
  },
  'binding-unsupported': {
    level: 'error',
    message: '%construct% cannot stand in a binding.',
    hint: 'A binding only reads data. Compare with `===`, join text with `+`, and name an event’s handler as plain text.',
  },
  'newer-binding-syntax': {
    level: 'refused',
    message: 'WeChat’s classic compiler refuses %construct%.',
    hint: '%advice%',
  },
  'unknown-directive': {
    level: 'warning',
    message: '`%name%` is no directive, and does nothing.',
    hint: '%advice%',
  },
  'directive-without-value': {
    level: 'error',
    message: '`%name%` needs a value.',
    hint: 'Write `%name%="{{value}}"`.',
  },
  'branch-without-if': {
    level: 'error',
    message: '`%name%` has no `wx:if` to follow.',
    hint: '%advice%',
  },
  'else-with-value': {
    level: 'warning',
    message: '`wx:else` takes no condition, so this one is ignored.',
    hint: 'Write `wx:elif`, or remove the value.',
  },
  'conflicting-branches': {
    level: 'error',
    message: '`%name%` and `%other%` cannot stand on one element.',
    hint: 'Keep one of them; `wx:elif` means “else, if”.',
  },
  'loop-on-branch': {
    level: 'refused',
    message: 'WeChat’s classic compiler refuses `wx:for` and `%name%` on one element.',
    hint: 'Move `%name%` to a `<block>` round the element.',
  },
  'quote-in-loop-name': {
    level: 'refused',
    message: "WeChat’s classic compiler makes a broken script of a `'`, a line break or a last `\\` in `%name%`.",
    hint: 'Give a plain name, such as `id`: this value is never evaluated.',
  },
  'invalid-template-data': {
    level: 'error',
    message: 'Template data must be one binding.',
    hint: 'Write `data="{{name: value, ...object}}"`.',
  },
  'text-in-template-data': {
    level: 'warning',
    message: 'Text beside the binding makes this a string, so the template gets no data.',
    hint: 'Remove everything outside the braces, spaces too.',
  },
  'link-without-src': {
    level: 'warning',
    message: '`<%tag%>` has no `src`, so it does nothing.',
    hint: 'Add `src="./file.wxml"`.',
  },
  'wxs-without-module': {
    level: 'error',
    message: '`<wxs>` needs a `module` name.',
    hint: 'Write `<wxs module="name">`.',
  },
  'invalid-module-name': {
    level: 'error',
    message: '`%name%` cannot name a WXS module.',
    hint: 'Use letters, digits and `_`, and do not start with a digit.',
  },
  'wxs-with-src-and-body': {
    level: 'error',
    message: '`<wxs>` has both a `src` and a body.',
    hint: 'Keep one of them.',
  },
} as const satisfies Entries
