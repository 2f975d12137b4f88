// `minac/prettier`. A file is formatted while it is parsed, because the result must be read back before it is used.
import type { Language } from '@minac/ir'
import { doc, type Parser, type Plugin, type Printer, type SupportLanguage } from 'prettier'
import { formatFile } from './format-file'
import { FORMAT, hasPragma, insertPragma, NO_FORMAT } from './pragma'

interface FormattedFile {
  type: 'file'
  /** The length of the original. */
  end: number
  formatted: string
}

function parserFor(language: Language): Parser<FormattedFile> {
  return {
    astFormat: `minac-${language}`,
    parse: async (text, options) => ({
      type: 'file',
      end: text.length,
      formatted: await formatFile(language, text, options),
    }),
    hasPragma: (text) => hasPragma(FORMAT, language, text),
    hasIgnorePragma: (text) => hasPragma(NO_FORMAT, language, text),
    locStart: () => 0,
    locEnd: ({ end }) => end,
  }
}

function printerFor(language: Language): Printer<FormattedFile> {
  return {
    print: ({ node }) => doc.utils.replaceEndOfLine(node.formatted),
    insertPragma: (text) => insertPragma(language, text),
  }
}

const LANGUAGES: Language[] = ['wxml', 'wxss', 'wxs']

export const languages: SupportLanguage[] = LANGUAGES.map((language) => ({
  name: language.toUpperCase(),
  parsers: [language],
  extensions: [`.${language}`],
  vscodeLanguageIds: [language],
}))

export const parsers: Record<string, Parser> = Object.fromEntries(
  LANGUAGES.map((language) => [language, parserFor(language)]),
)

export const printers: Record<string, Printer> = Object.fromEntries(
  LANGUAGES.map((language) => [`minac-${language}`, printerFor(language)]),
)

/** Formats WXML, WXSS and WXS, and never changes what they render. */
const plugin: Plugin = { languages, parsers, printers }

export default plugin
