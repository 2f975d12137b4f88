// The comments that `--require-pragma` and `--check-ignore-pragma` look for, and that `--insert-pragma` adds.
import type { Language } from '@minac/ir'

const FIRST_MARKUP_COMMENT = /^\s*<!--[^]*?-->/
const FIRST_CODE_COMMENT = /^\s*\/\*[^]*?\*\//

export const FORMAT = /[\s*-]@(?:format|prettier)[\s*-]/
export const NO_FORMAT = /[\s*-]@no(?:format|prettier)[\s*-]/

export function hasPragma(pragma: RegExp, language: Language, text: string): boolean {
  const comment = (language === 'wxml' ? FIRST_MARKUP_COMMENT : FIRST_CODE_COMMENT).exec(text)?.[0] ?? ''
  return pragma.test(comment)
}

export function insertPragma(language: Language, text: string): string {
  if (language !== 'wxml') return `/** @format */\n\n${text}`
  // A line break before text would become part of that text.
  return text.startsWith('<') ? `<!-- @format -->\n\n${text}` : `<!-- @format -->${text}`
}
