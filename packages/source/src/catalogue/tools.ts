import type { Entries } from './entry'

export const toolEntries = {
  'logic-syntax': {
    level: 'error',
    message: '%problem%',
    hint: 'Correct the JavaScript or TypeScript here.',
  },
  'refused-script': {
    level: 'refused',
    message: "WeChat's compiler reads this script as a module, and refuses it: %problem%.",
    hint: 'Rewrite it, or list the file in `setting.%setting%.ignore` in project.config.json.',
  },
  'unclosed-condition': {
    level: 'warning',
    message: 'This `#if` has no `#endif`, so WeChat keeps every branch of every `#if` in this file.',
    hint: 'Add `#endif`, in a comment on a line of its own.',
  },
  'misplaced-condition': {
    level: 'warning',
    message: 'This `#%name%` %problem%.',
    hint: 'Write `#if`, any number of `#elif`, at most one `#else`, then `#endif`.',
  },
  'unreadable-condition': {
    level: 'warning',
    message: 'WeChat cannot read this condition to its end, and %outcome%.',
    hint: 'Use names such as `MP`, strings, brackets, `!`, `&&`, `||`, `==` and `!=`. `defined()` does not work.',
  },
  'unknown-condition-directive': {
    level: 'warning',
    message: 'WeChat takes this line as a plain comment, not as a directive.',
    hint: 'In this file, a directive looks like `%example%` and fills its line. The others are `#elif CONDITION`, `#else`, `#endif` and `#define NAME VALUE`.',
  },
  'preprocessor-error': {
    level: 'error',
    message: '%tool%: %problem%',
    hint: 'Correct the style sheet here.',
  },
  'uncompiled-package-sheet': {
    level: 'warning',
    message: 'This sheet of an installed package cannot be compiled, so it is left empty. %problem%',
    hint: 'Install the tool if it is missing. Else the package was published without its styles.',
  },
  'plugin-warning': {
    level: 'warning',
    message: '%plugin%: %problem%',
    hint: 'This comes from a plugin in the project’s PostCSS config.',
  },
  'missing-tool': {
    level: 'error',
    message: '%purpose% needs the npm package `%name%`, which the project does not have.',
    hint: 'Run `npm install --save-dev %name%`.',
  },
} as const satisfies Entries
