// WXML. Text is never trimmed when it is rendered, so a line break can go only where no text touches it.
import { parseWxml } from '@minac/compiler/files'
import type { WxmlElement, WxmlNode } from '@minac/wxml'
import { doc, type Doc, type ParserOptions } from 'prettier'
import { tidyBindings } from './binding'
import { lineBreakFor, render, verbatim } from './layout'
import { readOriginal, type Original } from './reading'
import { formatScript } from './script'
import { printStartTag, type MarkupContext } from './start-tag'

const { group, hardline, indent, literalline, softline } = doc.builders

/** A node that is not blank, or a run of nodes between `prettier-ignore-start` and `prettier-ignore-end`. */
interface Child {
  node: WxmlNode
  end: number
  /** The white space before it, which renders nothing. */
  gap: string
  isIgnored: boolean
}

const BLANK = /^[ \t\r\n]*$/

function isComment(node: WxmlNode | undefined, words: string): boolean {
  return node?.kind === 'comment' && node.text.trim() === words
}

/** `start` is the offset at which the list begins. */
function listChildren(nodes: WxmlNode[], start: number, text: string): Child[] {
  const children: Child[] = []
  const rangeEnds = nodes.filter((node) => isComment(node, 'prettier-ignore-end'))
  for (const node of nodes) {
    const previous = children.at(-1)
    const reached = previous?.end ?? start
    if (node.start < reached || BLANK.test(text.slice(node.start, node.end))) continue
    const rangeEnd = isComment(node, 'prettier-ignore-start')
      ? rangeEnds.find((other) => other.start > node.start)
      : undefined
    const isIgnored = rangeEnd !== undefined || isComment(previous?.node, 'prettier-ignore')
    children.push({ node, end: (rangeEnd ?? node).end, gap: text.slice(reached, node.start), isIgnored })
  }
  return children
}

function isText(child: Child | undefined): boolean {
  return child?.node.kind === 'text'
}

/** Among text, tags stay on the lines that they were on. A comment stays beside what it is about. */
function separatorBefore(child: Child, previous: Child | undefined, isAmongText: boolean): Doc {
  const { node, gap } = child
  if (isText(child) || isText(previous)) return ''
  const followsLeadingComment =
    previous?.node.kind === 'comment' && (previous.gap.includes('\n') || previous.node.start === previous.gap.length)
  if (!gap.includes('\n') && (isAmongText || node.kind === 'comment' || followsLeadingComment)) return gap && ' '
  return previous ? lineBreakFor(gap) : hardline
}

/** `<view><text>a</text></view>` may stay on its line. */
function isLoneLeaf([child, second]: Child[]): boolean {
  if (second || child?.node.kind !== 'element' || child.gap.includes('\n')) return false
  return child.node.children.every((node) => node.kind === 'text')
}

async function printScript(code: string, depth: number, { options }: MarkupContext): Promise<Doc> {
  if (BLANK.test(code)) return ''
  if (options.embeddedLanguageFormatting === 'off') return verbatim(code)
  const original = readOriginal('wxs', code)
  const formatted = original.error ? undefined : await formatScript(original, options, depth + 1)
  return formatted?.trim() ? [literalline, verbatim(formatted.trimEnd()), hardline] : verbatim(code)
}

async function printContent(element: WxmlElement, start: number, depth: number, context: MarkupContext): Promise<Doc> {
  const { text } = context
  const [first] = element.children
  if (first?.kind === 'script') return printScript(first.text, depth, context)
  const children = listChildren(element.children, start, text)
  const last = children.at(-1)
  if (!last) return ''
  if (isLoneLeaf(children)) return [indent([softline, await printChild(last, depth + 1, context)]), softline]

  const inside = indent(await printChildren(children, depth + 1, context))
  const lastGap = text.slice(last.end, text.lastIndexOf('<', element.end - 1))
  const isOneComment = children.length === 1 && last.node.kind === 'comment' && !last.gap.includes('\n')
  const staysOnLine = !lastGap.includes('\n') && (isOneComment || children.some(isText))
  return [inside, isText(last) || staysOnLine ? lastGap && ' ' : hardline]
}

async function printChild({ node, end, isIgnored }: Child, depth: number, context: MarkupContext): Promise<Doc> {
  const written = context.text.slice(node.start, end)
  if (node.kind === 'text' && !isIgnored) return verbatim(tidyBindings(written, context.bindings))
  const startTag = node.kind === 'element' && !isIgnored && printStartTag(node, context)
  if (!startTag) return verbatim(written)
  if (startTag.closesItself) return startTag.layout
  return group([startTag.layout, await printContent(node, startTag.end, depth, context), `</${node.tag}>`])
}

async function printChildren(children: Child[], depth: number, context: MarkupContext): Promise<Doc[]> {
  const isAmongText = children.some(isText)
  const parts: Doc[] = []
  for (const [index, child] of children.entries()) {
    parts.push(separatorBefore(child, children[index - 1], isAmongText), await printChild(child, depth, context))
  }
  return parts
}

export async function formatMarkup({ text, readings }: Original, options: ParserOptions): Promise<string> {
  const { dialect } = readings[0]!
  const bindings = { dialect, bracketSpacing: options.bracketSpacing !== false, changesQuotes: true }
  const children = listChildren(parseWxml(text, { dialect }).ast.children, 0, text)
  if (children.length === 0) return ''
  // Nothing goes before the first child.
  const [, ...parts] = await printChildren(children, 0, { text, options, bindings })
  return render([parts, isText(children.at(-1)) ? '' : hardline], options)
}
