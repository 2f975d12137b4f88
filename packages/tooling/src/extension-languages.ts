// What the VS Code extension says of each language. Its files cannot include one another, so they are written from here.

const BRACKETS = [
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
]
const CLOSED_BRACKETS = BRACKETS.map(([open, close]) => ({ open, close }))
const START_TAG = String.raw`<[\w:-]+(?:"[^"]*"|[^<>"])*(?<!/)>\s*$`

function closedQuotes(notIn: string[]): object[] {
  return ['"', "'"].map((quote) => ({ open: quote, close: quote, notIn }))
}

const CODE = { brackets: BRACKETS, autoClosingPairs: [...CLOSED_BRACKETS, ...closedQuotes(['comment', 'string'])] }

const CONFIGS = {
  wxml: {
    comments: { blockComment: ['<!--', '-->'] },
    brackets: BRACKETS,
    autoClosingPairs: [
      ...CLOSED_BRACKETS,
      ...closedQuotes(['comment']),
      { open: '<!--', close: '-->', notIn: ['comment', 'string'] },
    ],
    autoCloseBefore: '"\'<>/}]) \n\t',
    wordPattern: String.raw`[\w$]+(?:-\w+)*`,
    onEnterRules: [
      { beforeText: START_TAG, afterText: String.raw`^\s*</`, action: { indent: 'indentOutdent' } },
      { beforeText: START_TAG, action: { indent: 'indent' } },
    ],
  },
  wxss: { comments: { blockComment: ['/*', '*/'] }, ...CODE, wordPattern: String.raw`[.#@]?[\w-]+` },
  wxs: { comments: { lineComment: '//', blockComment: ['/*', '*/'] }, ...CODE },
}

const configFileOf = (id: string): string => `${id}.language.json`

export const LANGUAGE_FILES = Object.fromEntries(
  Object.entries(CONFIGS).map(([id, value]) => [configFileOf(id), value]),
)

function grammarOf(language: string, scopeName: string): object {
  return { language, scopeName, path: `./grammars/${language}.tmLanguage.json` }
}

/** That key of the extension's package.json. */
export const CONTRIBUTES = {
  languages: Object.keys(CONFIGS).map((id) => ({
    id,
    aliases: [id.toUpperCase()],
    extensions: [`.${id}`],
    configuration: `./${configFileOf(id)}`,
  })),
  grammars: [
    { ...grammarOf('wxml', 'text.wxml'), embeddedLanguages: { 'meta.embedded.block.wxs': 'wxs' } },
    grammarOf('wxss', 'source.wxss'),
    grammarOf('wxs', 'source.wxs'),
  ],
}
