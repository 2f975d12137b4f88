import { staticTextOf, type Template, type TemplateNode, type TextNode } from '@minac/ir'
import type { Reporter } from '@minac/source'
import { GLASS_EASEL_REFUSALS } from '../glass-easel-refusals'
import type { WxmlDocument, WxmlElement, WxmlNode } from '../syntax-tree'
import { continueCondition, createBranch, startCondition } from './condition'
import { findAttribute, type Lowering, type LoweringOptions } from './context'
import { readDirectives, reportUnknownDirective, type Directives } from './directives'
import { lowerContent } from './element'
import { reportLocalBesideDirective, wrapInLocals } from './locals'
import { createLoop } from './loop'
import { readPrefixed } from './prefixed'
import { dataOf, isTemplateCall } from './template'
import { declareModules } from './wxs'

export type { LoweringOptions }

/** wcc looks at the text as it was written, and glass-easel at what it stands for. */
function isBlank({ value }: TextNode, { dialect }: Lowering): boolean {
  const text = (dialect === 'classic' ? value.escaped : undefined) ?? staticTextOf(value)
  return text !== undefined && !/[^ \t\r\n]/.test(text)
}

/** Imports and definitions render nothing, and wcc does not loop over them. */
function canRepeat(element: WxmlElement): boolean {
  return element.tag === 'template' ? isTemplateCall(element) : element.tag !== 'import'
}

function checkIsEmpty(element: WxmlElement, lowering: Lowering): void {
  const { tag, children } = element
  const mustBeEmpty = tag === 'template' ? isTemplateCall(element) : ['slot', 'import', 'include'].includes(tag)
  const content = mustBeEmpty && children.find((child) => child.kind !== 'text' || !isBlank(child, lowering))
  if (content) lowering.reporter.report('refused-by-glass-easel', content, GLASS_EASEL_REFUSALS.content)
}

/** Elements and text count; comments, white space and `<wxs>` do not part two branches. */
function isContent(node: WxmlNode, lowering: Lowering): boolean {
  if (node.kind === 'element') return node.tag !== 'wxs'
  return node.kind === 'text' && !isBlank(node, lowering)
}

function nextContent(nodes: WxmlNode[], index: number, lowering: Lowering): WxmlNode | undefined {
  let next = index + 1
  while (next < nodes.length && !isContent(nodes[next]!, lowering)) next++
  return nodes[next]
}

/** A misspelt `wx:if` or `wx:elif` is only a warning, unless it leaves the branch in `next` with nothing to follow. */
function reportMisspeltBranch(directives: Directives, next: WxmlNode | undefined, lowering: Lowering): void {
  const misspelt = directives.misspeltBranch!
  const attributes = next?.kind === 'element' ? next.attributes : []
  const follower = findAttribute(attributes, 'wx:elif') ?? findAttribute(attributes, 'wx:else')
  if (!follower || directives.if || directives.elif || directives.else)
    return reportUnknownDirective(misspelt, lowering)
  const text = `\`${misspelt.attribute.name}\` before it is no directive. ${misspelt.advice.text}`
  const advice = { ...misspelt.advice, text }
  lowering.reporter.report('branch-without-if', misspelt.attribute, { name: follower.name, advice })
  // The branches after it now have a condition to join, and are not reported again.
  directives.if = misspelt.attribute
}

/**
 * Adds an element to `siblings`, wrapped from the inside out: content, let: and slot:, wx:scope-data, wx:if, wx:for.
 * Returns the node that a following `wx:else` would have to join.
 */
function lowerElement(
  element: WxmlElement,
  directives: Directives,
  previous: TemplateNode | undefined,
  siblings: TemplateNode[],
  lowering: Lowering,
): TemplateNode | undefined {
  const { start, end } = element
  const list = canRepeat(element) ? (directives.forItems ?? directives.for) : undefined
  const laterBranch = directives.elif ?? directives.else
  const data = dataOf(directives.scopeData, lowering)
  const { attributes, locals } = readPrefixed(directives.attributes, lowering)
  const isSteered = locals.length === 0 && !!(list ?? directives.if ?? laterBranch ?? data)
  if (locals.length > 0 && (list ?? directives.if ?? laterBranch)) reportLocalBesideDirective(locals[0]!, lowering)
  if (lowering.dialect !== 'classic') checkIsEmpty(element, lowering)

  let nodes = wrapInLocals(lowerContent(element, attributes, isSteered, lowering), locals, element, lowering)
  // On a `<block>` wcc puts the scope outside the condition, where no other branch can join it.
  const isScopeOutside = !!data && element.tag === 'block' && lowering.dialect === 'classic'
  if (data && !isScopeOutside) nodes = [{ kind: 'scope-data', data, children: nodes, start, end }]
  if (directives.if) nodes = [startCondition(createBranch(directives.if, nodes, element, lowering))]
  if (data && isScopeOutside) nodes = [{ kind: 'scope-data', data, children: nodes, start, end }]
  if (list) nodes = [createLoop(list, directives, nodes, element, lowering)]
  if (!laterBranch) {
    for (const node of nodes) siblings.push(node)
    return nodes[0]
  }

  const rival = directives.if ?? (directives.elif && directives.else)
  if (rival)
    lowering.reporter.report('conflicting-branches', laterBranch, { name: laterBranch.name, other: rival.name })
  else if (list && lowering.dialect === 'classic' && previous?.kind === 'condition') {
    lowering.reporter.report('loop-on-branch', list, { name: laterBranch.name })
  }
  const branch = createBranch(laterBranch, nodes, element, lowering)
  const condition = rival
    ? startCondition(branch)
    : continueCondition(isScopeOutside ? nodes[0] : previous, laterBranch, branch, lowering)
  if (condition !== previous) siblings.push(condition)
  return condition
}

function lowerChildren(nodes: WxmlNode[], lowering: Lowering): TemplateNode[] {
  const siblings: TemplateNode[] = []
  let previous: TemplateNode | undefined
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]!
    if (!isContent(node, lowering)) continue
    if (node.kind === 'element') {
      const directives = readDirectives(node.attributes, lowering)
      if (directives.misspeltBranch) reportMisspeltBranch(directives, nextContent(nodes, index, lowering), lowering)
      previous = lowerElement(node, directives, previous, siblings, lowering)
    } else if (node.kind === 'text') {
      siblings.push(node)
      previous = node
    }
  }
  return siblings
}

export function lowerDocument(document: WxmlDocument, reporter: Reporter, options: LoweringOptions): Template {
  const lowering: Lowering = {
    dialect: options.dialect,
    compileScript: options.compileScript,
    reporter,
    definitions: new Map(),
    modules: new Map(),
    references: [],
    lowerChildren: (nodes) => lowerChildren(nodes, lowering),
  }
  declareModules(document.children, lowering)
  const body = lowerChildren(document.children, lowering)
  const { definitions, modules, references } = lowering
  return { body, definitions: [...definitions.values()], modules: [...modules.values()], references }
}
