import type { StyleRule } from '@minac/ir'
import type { SourceFile, Span } from '@minac/source'
import { endOf, foldTrivia, NAME, STRING, TRIVIA } from './text'

export type SelectorTokenKind =
  'class' | 'id' | 'name' | 'pseudo' | 'attribute' | 'percentage' | 'combinator' | 'slash' | ',' | '(' | ')' | 'other'

export interface SelectorToken extends Span {
  kind: SelectorTokenKind
  text: string
  /** What stands for the white space and comments before it: a space, an empty comment or nothing. */
  gap: string
}

const TRIVIA_HERE = new RegExp(TRIVIA, 'y')
const NAME_HERE = new RegExp(NAME, 'y')
const PERCENTAGE_HERE = /(?:\d+(?:\.\d+)?|\.\d+)%/y
const ATTRIBUTE_HERE = new RegExp(String.raw`\[(?:[^\]"'\\]|\\[^]|${STRING})*\]`, 'y')
const SLASH_HERE = /\/(?:deep\/|\/)?/y

/** Scans a selector list that starts at the offset `base` of its file. */
export function scanSelector(text: string, base: number): SelectorToken[] {
  const tokens: SelectorToken[] = []
  let gap = ''
  let canCloseAttribute = true
  for (let start = 0, end: number; start < text.length; start = end) {
    const character = text[start]!
    let kind: SelectorTokenKind = 'other'
    end = start + 1
    switch (character) {
      case ' ':
      case '\t':
      case '\r':
      case '\n':
      case '\f':
      case '/':
        end = endOf(TRIVIA_HERE, text, start)
        if (end > start) {
          gap = foldTrivia(text, start, end)
          continue
        }
        kind = 'slash'
        end = endOf(SLASH_HERE, text, start)
        break
      case '#':
      case '@':
        kind = character === '#' ? 'id' : 'name'
        end = endOf(NAME_HERE, text, end)
        break
      case ':':
        kind = 'pseudo'
        end = endOf(NAME_HERE, text, text[end] === ':' ? end + 1 : end)
        break
      case '[':
        if (canCloseAttribute) end = Math.max(end, endOf(ATTRIBUTE_HERE, text, start))
        canCloseAttribute = end > start + 1
        if (canCloseAttribute) kind = 'attribute'
        break
      case '>':
      case '+':
      case '~':
        kind = 'combinator'
        break
      case ',':
      case '(':
      case ')':
        kind = character
        break
      default:
        // Only a digit or a point starts a percentage, and both sort before letters.
        end = character <= '9' ? endOf(PERCENTAGE_HERE, text, start) : start
        if (end > start) kind = 'percentage'
        else {
          end = endOf(NAME_HERE, text, character === '.' ? start + 1 : start)
          if (end > start) kind = character === '.' ? 'class' : 'name'
          else end++
        }
    }
    tokens.push({ kind, text: text.slice(start, end), gap, start: base + start, end: base + end })
    gap = ''
  }
  return tokens
}

/** A token outside all brackets. A pseudo-class takes in the brackets after it. */
export interface SelectorItem extends SelectorToken {
  argument?: SelectorToken[]
}

/** A rule's selector list as it was written. */
export function selectorItemsOf({ start, end, nodes }: StyleRule, { text }: SourceFile): SelectorItem[] {
  const items: SelectorItem[] = []
  let depth = 0
  for (const token of scanSelector(text.slice(start, nodes[0]?.start ?? end), start)) {
    if (token.text === '{') break
    const last = items.at(-1)
    if (token.kind === '(' && depth++ === 0 && last) last.argument = []
    else if (token.kind === ')' && depth > 0 && --depth === 0 && last) last.end = token.end
    else if (depth > 0) last?.argument?.push(token)
    else items.push(token)
  }
  return items
}
