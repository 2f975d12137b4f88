// Gives each rule its selectors for the upload, and notes what it brings to the cascade.
import { selectorText, type StyleRule } from '@minac/ir'
import type { Declaration, Rule } from 'postcss'
import type { Specificity } from '../plan'
import { groupOf, targetsOf, type Contender } from './cascade/contenders'
import { layerOf } from './cascade/layers'
import { leastCommon, specificityOf, withSpecificity } from './cascade/specificity'
import type { SheetLowering } from './lowering'
import { irOf, isImportant } from './postcss-tree'
import { divideIntoLists, lowerSelector } from './selectors'
import {
  isHost,
  isWellFormed,
  parseSelectors,
  printSelector,
  printSelectors,
  simplesIn,
  type Selector,
  type SelectorContext,
} from './selectors/model'
import { findUnknownPseudo, withoutInvalidArguments } from './selectors/validity'

/** One selector of the source, and those that stand for it. */
interface Entry {
  written: Selector
  lowered: Selector[]
}

/** The content of `<root-portal>` is shown in this element, which inherits nothing from the page. */
const PORTAL_TAG = 'root-portal-content'

const isCustom = ({ prop }: Declaration): boolean => prop.startsWith('--')
const hasHost = (selector: Selector): boolean => simplesIn(selector).some(isHost)
const selectorsOf = (entries: Entry[]): Selector[] => entries.flatMap(({ lowered }) => lowered)
const textOf = (entries: Entry[]): string => printSelectors(selectorsOf(entries))

class RuleLowering {
  private readonly entries: Entry[]
  private readonly isRewritten: boolean

  constructor(
    private readonly rule: Rule,
    written: Selector[],
    private readonly sheet: SheetLowering,
  ) {
    const ir = irOf(rule) as StyleRule
    this.isRewritten = sheet.options.rewrites(ir)
    const context: SelectorContext = {
      isInnerTag: (tag) => sheet.innerTags.has(tag),
      tags: () => sheet.tagsFor(rule),
      warn: (reason, advice) => sheet.warn(rule, reason, advice),
    }
    this.entries = written.map(withoutInvalidArguments).map((selector, index) => ({
      written: selector,
      lowered: this.isRewritten ? lowerSelector(selector, context) : [written[index]!],
    }))
    const isNested = rule.selector !== selectorText(ir.selector)
    if (this.isRewritten) this.warnOfDoubts(written, isNested)
  }

  lower(): void {
    const { rule } = this
    const declarations = rule.nodes.filter((node) => node.type === 'decl')
    const [important, normal] = [declarations.filter(isImportant), declarations.filter((node) => !isImportant(node))]
    const [forNormal, forImportant] = [normal, important].map((some) => some[0] && this.enterCascade(some))
    if (forNormal && forImportant && textOf(forNormal) !== textOf(forImportant)) {
      this.write(rule.cloneAfter({ nodes: [] }).append(important), forImportant)
    }
    this.write(rule, forNormal ?? forImportant ?? this.entries)
  }

  private warnOfDoubts(written: Selector[], isNested: boolean): void {
    const { rule, sheet, entries } = this
    const lowered = selectorsOf(entries)
    const unknown = findUnknownPseudo(written)
    const isRegrouped = (): boolean =>
      divideIntoLists(lowered).length > 1 || printSelectors(lowered) !== printSelectors(written)
    if (unknown && isRegrouped() && written.flatMap(simplesIn).length > 1) {
      const reason = `minac does not know \`${unknown}\`, and so whether a WebView would drop the selectors beside it`
      sheet.warn(rule, reason, 'Correct it, or give that selector a rule of its own.')
    }
    if (isNested && lowered.some(hasHost)) {
      const reason = 'WeChat knows `:host` only where it is the whole selector'
      sheet.warn(rule, reason, 'Style an element inside the component.')
    }
  }

  /** Adds a contender for each entry, and gives the entries with the specificity that the plan has for those. */
  private enterCascade(declarations: Declaration[]): Entry[] {
    const { rule, sheet, entries } = this
    const { path } = sheet.options
    const common = {
      layer: layerOf(rule, path),
      isImportant: isImportant(declarations[0]!),
      groups: [...new Set(declarations.map(({ prop }) => groupOf(prop)))],
    }
    return entries.map(({ written, lowered }) => {
      // In a list or a longer selector, wcsc leaves `:host` as it is, and it matches nothing.
      const isDead = hasHost(written) && (entries.length > 1 || written.length > 1)
      if (isDead || lowered.length === 0 || !isWellFormed(written)) return { written, lowered }
      const contender: Contender = {
        ...common,
        written: specificityOf(written),
        lowered: leastCommon(lowered.map(specificityOf)),
        targets: [...new Set(lowered.flatMap((selector) => targetsOf(selector, path)))],
      }
      return { written, lowered: this.raise(lowered, sheet.addContender(contender)) }
    })
  }

  private raise(selectors: Selector[], specificity: Specificity): Selector[] {
    const raised = selectors.map((selector) => withSpecificity(selector, specificity))
    if (!selectors.some(hasHost) || printSelectors(raised) === printSelectors(selectors)) return raised
    const reason = 'WeChat lets nothing be added to `:host`, so this rule cannot be made to beat the weaker ones'
    this.sheet.warn(this.rule, reason, 'Put all rules for `:host` in one layer.')
    return selectors
  }

  private write(rule: Rule, entries: Entry[]): void {
    if (!this.isRewritten) {
      const raised = textOf(entries)
      if (raised !== textOf(this.entries)) rule.selector = raised
      return
    }
    const lists = divideIntoLists([...this.declareForPortal(rule, entries), ...selectorsOf(entries)])
    for (const list of rule.nodes.length > 0 ? lists : []) rule.cloneBefore({ selector: list.join() })
    rule.remove()
  }

  /** Gives the selectors to add to `rule`, if it has only custom properties. Otherwise they get a rule of their own. */
  private declareForPortal(rule: Rule, entries: Entry[]): Selector[] {
    const page = entries.find(({ written }) => printSelector(written) === ':root')?.lowered[0]
    const variables = rule.nodes.filter((node) => node.type === 'decl' && isCustom(node))
    if (!page || variables.length === 0 || !this.sheet.hasPortal()) return []
    const portal: Selector = [{ combinator: '', simples: page[0]!.simples.with(0, PORTAL_TAG) }]
    if (variables.length === rule.nodes.length) return [portal]
    rule.cloneBefore({ selector: printSelector(portal), nodes: [] }).append(variables.map((node) => node.clone()))
    return []
  }
}

export function lowerRule(rule: Rule, sheet: SheetLowering): void {
  const written = parseSelectors(rule.selector)
  if (written?.every((selector) => selector.length > 0)) new RuleLowering(rule, written, sheet).lower()
}
