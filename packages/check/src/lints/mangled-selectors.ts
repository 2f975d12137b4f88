// Selectors that wcsc accepts but changes the meaning of, where minac keeps it. `docs/wxss.md` lists them.
import { isHostRule, walkStyles, type StyleRule } from '@minac/ir'
import { excerpt, type Reporter, type Span } from '@minac/source'
import { selectorItemsOf, type SelectorItem } from '@minac/wxss'
import { eachFile, type Lint } from '../context'

/** Looks at one item of a selector list, which stands at `index` among `items`. */
type Check = (item: SelectorItem, index: number, items: SelectorItem[], reporter: Reporter) => void

function mangle(reporter: Reporter, span: Span, effect: string, advice: string): void {
  reporter.report('css-mangled-rule', span, { effect, advice })
}

function quote({ start, end }: Span, { source }: Reporter): string {
  return `\`${excerpt(source.text.slice(start, end))}\``
}

function isJoinedClass(item: SelectorItem | undefined, before: Span): boolean {
  return item?.kind === 'class' && item.start === before.end
}

const checkRoot: Check = (item, index, items, reporter) => {
  if (/^::?root$/i.test(item.text) && !isJoinedClass(items[index + 1], item)) reporter.report('css-root-selector', item)
}

const checkSlash: Check = (item, _index, _items, reporter) => {
  if (item.text === '/') mangle(reporter, item, 'drops `/` and the character after it', 'Remove the `/`.')
  if (item.text !== '/deep/') return
  const advice = 'To style the inside of a component, use its `externalClasses`, or a CSS variable.'
  mangle(reporter, item, 'reads `/deep/` as a tag `eep`, so nothing matches', advice)
}

const checkComment: Check = (item, index, items, reporter) => {
  const before = items[index - 1]
  const isSimple = ({ kind }: SelectorItem): boolean => /^(class|id|name|pseudo|attribute)$/.test(kind)
  if (!before || before.end === item.start || item.gap === ' ' || !isSimple(before) || !isSimple(item)) return
  const comment = { start: before.end, end: item.start }
  mangle(reporter, comment, 'reads this comment as a space', 'Move the comment out of the selector.')
}

function checkNegationOf(kind: 'tag' | 'class'): Check {
  return (item, index, items, reporter) => {
    if (item.text.toLowerCase() !== ':not' || items[index + 1]?.kind !== ',') return
    const [first, second] = item.argument?.filter((token) => token.kind !== 'combinator') ?? []
    const isRenamed = first?.text.startsWith('wx-')
    const isLost =
      kind === 'tag' ? first?.kind === 'name' && !isRenamed : (isRenamed ? second : first)?.kind === 'class'
    if (!isLost) return
    const effect = `does not rename the classes and tags in ${quote(item, reporter)} before a comma`
    mangle(reporter, item, effect, 'Put this selector last in the list, or give it a rule of its own.')
  }
}

/** wcsc takes `:host.a`, `:host([a])` and `:host-context(.a)` for `:host`, and keeps only the classes in the brackets. */
const checkHost: Check = (item, index, items, reporter) => {
  const areJoinedClasses = (list: SelectorItem[]): boolean =>
    list.slice(1).every((next, at) => isJoinedClass(next, list[at]!))
  if (index > 0 || !item.text.startsWith(':host') || !areJoinedClasses(items)) return
  const { argument } = item
  const hasPlainCondition = !argument || (argument[0]?.kind === 'class' && areJoinedClasses(argument))
  if ((item.text === ':host' && items.length === 1 && hasPlainCondition) || (argument && items.length > 1)) return
  const span = { start: item.start, end: items.at(-1)!.end }
  mangle(reporter, span, `loses part of ${quote(span, reporter)}`, 'Write `:host` or `:host(.name)`.')
}

function checkTags({ selector }: StyleRule, reporter: Reporter): void {
  for (const part of selector) {
    if (typeof part === 'string' || part.kind !== 'tag' || part.isVerbatim) continue
    const name = part.name.toLowerCase()
    const touchesClass = reporter.source.text[part.end] === '.'
    if (name === 'page' && touchesClass) {
      const effect = 'does not take `page` for the page when a class follows it'
      mangle(reporter, part, effect, 'Remove `page`, and keep the class.')
    } else if ((name === 'from' || name === 'to') && !touchesClass) {
      const effect = `takes the tag \`${part.name}\` for a keyframe, so nothing matches`
      mangle(reporter, part, effect, 'Select the element by a class.')
    }
  }
}

function eachSelector(checks: Check[], checkRule?: (rule: StyleRule, reporter: Reporter) => void): Lint {
  return eachFile('wxss', ({ ir, reporter }) => {
    walkStyles(ir.nodes, (rule) => {
      if (rule.kind !== 'rule') return
      const items = selectorItemsOf(rule, reporter.source)
      // The words after `//` are read as part of the selector, which has been reported.
      if (items.some(({ text }) => text === '//')) return
      for (const check of checks) items.forEach((item, index) => check(item, index, items, reporter))
      checkRule?.(rule, reporter)
    })
  })
}

/** A lint of its own, so that it can be left out for the weapp target, whose build mends or reports what it finds. */
export const mendableSelectors = eachSelector([checkRoot, checkNegationOf('tag')])

export const mangledSelectors = eachSelector([checkSlash, checkComment, checkHost, checkNegationOf('class')], checkTags)

export const movedHosts = eachFile('wxss', ({ ir, reporter }) => {
  walkStyles(ir.nodes, (node) => {
    if (node.kind !== 'at-rule') return
    for (const { start } of node.nodes?.filter(isHostRule) ?? []) {
      const effect = `moves \`:host\` out of its \`@${excerpt(node.name)}\`, so it always applies`
      mangle(
        reporter,
        { start, end: start + ':host'.length },
        effect,
        'Put these styles on an element inside the component.',
      )
    }
  })
})
