// Selectors that wcsc accepts but changes the meaning of, where minac keeps it. `docs/wxss.md` lists them.
import { isHostRule, walkStyles, type StyleRule } from '@minac/ir'
import { excerpt, type Reporter, type Span } from '@minac/source'
import type { Lint, LintContext } from '../context'
import { COMMENT_MARK, maskBrackets, maskCss } from '../masked-css'

interface Selector {
  rule: StyleRule
  /** Its source, masked. A comment is white space to `\s`. */
  text: string
  /** The same, with what is in brackets masked too. */
  outline: string
  reporter: Reporter
}

const ROOT = /::?root(?![\w.-])/gi
const SLASH = /\/(?:deep\/)?/g
const PARTING_COMMENT = new RegExp(String.raw`(?<=[\w\])-])${COMMENT_MARK}+(?=[\w.#:[])`, 'g')
const NEGATION_BEFORE_COMMA = /:not\((_+)\)(?=\s*,)/gi
const NEGATED_TAG = /^[\s>+]*(?!wx-)[A-Za-z]/
const NEGATED_CLASS = /^[\s>+]*(?:wx-[\w-]*)?\.[A-Za-z_-]/
/** wcsc takes all of these for `:host`, and keeps only the classes in the brackets. */
const READ_AS_HOST = /^:host[\w.-]*(?:\(_*\))?(?=\s*$)/
const SOUND_HOST = /^:host(?:\(\s*\.[\w.-]+\s*\))?\s*$/

/** A lint of its own, so that it can be left out for the weapp target, whose build mends or reports what it finds. */
export const mendableSelectors: Lint = (context) => {
  forEachSelector(context, (selector) => {
    for (const match of selector.outline.matchAll(ROOT)) {
      selector.reporter.report('css-root-selector', spanOf(match, selector))
    }
    checkNegations(selector, NEGATED_TAG)
  })
}

export const mangledSelectors: Lint = (context) => {
  forEachSelector(context, (selector) => {
    for (const check of [checkSlashes, checkComments, checkHost, checkTags]) check(selector)
    checkNegations(selector, NEGATED_CLASS)
  })
  for (const { ir, reporter } of context.all('wxss')) {
    walkStyles(ir.nodes, (node) => {
      if (node.kind !== 'at-rule') return
      for (const { start } of node.nodes?.filter(isHostRule) ?? []) {
        reporter.report(
          'css-mangled-rule',
          { start, end: start + ':host'.length },
          {
            effect: `moves \`:host\` out of its \`@${excerpt(node.name)}\`, so it always applies`,
            advice: 'Put these styles on an element inside the component.',
          },
        )
      }
    })
  }
}

function forEachSelector(context: LintContext, visit: (selector: Selector) => void): void {
  for (const { ir, reporter } of context.all('wxss')) {
    walkStyles(ir.nodes, (rule) => {
      if (rule.kind !== 'rule') return
      const head = reporter.source.text.slice(rule.start, rule.nodes[0]?.start ?? rule.end)
      const text = maskCss(head).split('{', 1)[0]!
      // The words after `//` are read as part of the selector, which has been reported.
      if (!text.includes('//')) visit({ rule, text, outline: maskBrackets(text), reporter })
    })
  }
}

function spanOf(match: RegExpExecArray, { rule }: Selector): Span {
  const start = rule.start + match.index
  return { start, end: start + match[0].length }
}

function quote({ start, end }: Span, { reporter }: Selector): string {
  return `\`${excerpt(reporter.source.text.slice(start, end))}\``
}

function checkSlashes(selector: Selector): void {
  for (const match of selector.outline.matchAll(SLASH)) {
    const isDeep = match[0] !== '/'
    selector.reporter.report('css-mangled-rule', spanOf(match, selector), {
      effect: isDeep ? 'reads `/deep/` as a tag `eep`, so nothing matches' : 'drops `/` and the character after it',
      advice: isDeep
        ? 'To style the inside of a component, use its `externalClasses`, or a CSS variable.'
        : 'Remove the `/`.',
    })
  }
}

function checkComments(selector: Selector): void {
  for (const match of selector.outline.matchAll(PARTING_COMMENT)) {
    selector.reporter.report('css-mangled-rule', spanOf(match, selector), {
      effect: 'reads this comment as a space',
      advice: 'Move the comment out of the selector.',
    })
  }
}

function checkNegations(selector: Selector, argument: RegExp): void {
  for (const match of selector.outline.matchAll(NEGATION_BEFORE_COMMA)) {
    const argumentStart = match.index + ':not('.length
    if (!argument.test(selector.text.slice(argumentStart, argumentStart + match[1]!.length))) continue
    const span = spanOf(match, selector)
    selector.reporter.report('css-mangled-rule', span, {
      effect: `does not rename the classes and tags in ${quote(span, selector)} before a comma`,
      advice: 'Put this selector last in the list, or give it a rule of its own.',
    })
  }
}

function checkHost(selector: Selector): void {
  const match = READ_AS_HOST.exec(selector.outline)
  if (!match || SOUND_HOST.test(selector.text)) return
  const span = spanOf(match, selector)
  selector.reporter.report('css-mangled-rule', span, {
    effect: `loses part of ${quote(span, selector)}`,
    advice: 'Write `:host` or `:host(.name)`.',
  })
}

function checkTags({ rule, reporter }: Selector): void {
  for (const part of rule.selector) {
    if (typeof part === 'string' || part.kind !== 'tag' || part.isVerbatim) continue
    const name = part.name.toLowerCase()
    const touchesClass = reporter.source.text[part.end] === '.'
    if (name === 'page' && touchesClass) {
      reporter.report('css-mangled-rule', part, {
        effect: 'does not take `page` for the page when a class follows it',
        advice: 'Remove `page`, and keep the class.',
      })
    } else if ((name === 'from' || name === 'to') && !touchesClass) {
      reporter.report('css-mangled-rule', part, {
        effect: `takes the tag \`${part.name}\` for a keyframe, so nothing matches`,
        advice: 'Select the element by a class.',
      })
    }
  }
}
