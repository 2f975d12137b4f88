// Tells a selector that is wrong from one that only WeChat refuses, and says which part is at fault.
import { excerpt, LIMITS, type Reporter } from '@minac/source'
import { reportLineComment } from './line-comment'
import type { SelectorToken } from './selector-tokens'
import { NAME, STRING, tidy } from './text'
import { findRefusedToken, FOREIGN_CHARACTER } from './wcsc-selector'

const CSS_ATTRIBUTE = new RegExp(
  String.raw`^\[ ?(?:(?:\*|${NAME})\|(?!=))?(?![\d\] =])${NAME} ?(?:[~|^$*]?= ?(?:${STRING}|(?![\] ])${NAME})(?: ?[isIS])? ?)?\]$`,
)
const ADVICE: Partial<Record<SelectorToken['kind'], string>> = {
  attribute: 'Write `[name]` or `[name="value"]`, without flags, escapes or comments.',
  percentage: 'Write a zero before the point, as in `0.5%`.',
}

/** Reports the faults of a selector list. Returns false if it is too deep to compile. */
export function checkSelector(tokens: readonly SelectorToken[], isNested: boolean, reporter: Reporter): boolean {
  let depth = 0
  for (const token of tokens) {
    if (token.kind === ')') depth = Math.max(depth - 1, 0)
    else if (token.kind === '(') depth++
    if (depth > LIMITS.styleNesting) {
      reporter.report('nested-too-deeply', token, { construct: 'selector', limit: LIMITS.styleNesting })
      return false
    }
  }
  const refused = findRefusedToken(tokens)
  // The words after `//` become part of the selector, so they are the likely cause if it is refused.
  const comments = tokens.filter(({ text }) => text === '//').slice(0, refused ? 1 : undefined)
  const invalid = refused && findInvalidToken(tokens)
  if (comments.length > 0) for (const { start } of comments) reportLineComment(start, !refused, reporter)
  else if (invalid) reporter.report('css-invalid-selector', invalid, { text: excerpt(invalid.text) })
  // A nested rule is refused as a whole already.
  else if (refused && !isNested) reportRefusal(tokens, refused, reporter)
  return true
}

function findInvalidToken(tokens: readonly SelectorToken[]): SelectorToken | undefined {
  const open: SelectorToken[] = []
  const invalid = tokens.find((token, index) => {
    const before = tokens[index - 1]
    const after = tokens[index + 1]
    const endsHere = after === undefined || after.kind === ',' || after.kind === ')'
    switch (token.kind) {
      case '(':
        open.push(token)
        return before?.kind !== 'pseudo'
      case ')':
        return open.pop() === undefined
      case ',':
        return before === undefined || endsHere
      case 'combinator':
        return endsHere || after.kind === 'combinator'
      case 'attribute':
        return !CSS_ATTRIBUTE.test(tidy(token.text))
      case 'pseudo':
        return /^::?(?:\d|$)/.test(token.text)
      case 'name':
        return token.text[0] === '@' || (open.length === 0 && /^\d/.test(token.text))
      case 'slash':
        return token.text !== '/deep/'
      case 'other':
        // The argument of `:lang()` may be a string.
        return !'*&|'.includes(token.text) && !(open.length > 0 && `"'`.includes(token.text))
      default:
        return false
    }
  })
  return invalid ?? open[0]
}

function reportRefusal(tokens: readonly SelectorToken[], token: SelectorToken, reporter: Reporter): void {
  const index = tokens.indexOf(token)
  const text = excerpt(token.text)
  const pseudo = findEnclosingPseudo(tokens, index)
  const combinator = [token, tokens[index - 1]].find((other) => other?.kind === 'combinator')
  if (token.text === '*') reporter.report('css-universal-selector', token)
  else if (token.kind !== 'attribute' && FOREIGN_CHARACTER.test(token.text)) {
    reporter.report('css-selector-character', token, { text })
  } else if (pseudo) reporter.report('css-selector-argument', token, { text: excerpt(pseudo.text) })
  else if (combinator) reporter.report('css-combinator', combinator, { text: combinator.text })
  else {
    const advice = ADVICE[token.kind] ?? 'Select the element by a class.'
    reporter.report('css-unsupported-selector', token, { text, advice })
  }
}

/** The pseudo-class whose brackets hold the token, or are the token. */
function findEnclosingPseudo(tokens: readonly SelectorToken[], index: number): SelectorToken | undefined {
  let closed = 0
  for (let at = index; at > 0; at--) {
    const { kind } = tokens[at]!
    if (kind === ')' && at < index) closed++
    else if (kind === '(') {
      if (closed === 0) return tokens[at - 1]
      closed--
    }
  }
  return undefined
}
