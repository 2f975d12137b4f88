import { isUnscoped, walkStyles } from '@minac/ir'
import { keepsStylesToItself } from '@minac/platform'
import { excerpt } from '@minac/source'
import { eachFile, type LintContext, type LintedFile, type Unit } from '../context'

function isolatedSheets(context: LintContext): LintedFile<'wxss'>[] {
  const isIsolated = ({ isComponent, config }: Unit): boolean =>
    isComponent &&
    keepsStylesToItself({
      component: config.get('component').value,
      styleIsolation: config.get('styleIsolation').value,
    })
  const sheetsOf = (units: Unit[]): string[] => units.map(({ base }) => `${base}.wxss`)
  // In a sheet that the app or a page uses too, such a selector is there for them.
  const shared = new Set(
    context.reachedFrom('wxss', ['app.wxss', ...sheetsOf(context.units.filter((unit) => !isIsolated(unit)))]),
  )
  return context.reachedFrom('wxss', sheetsOf(context.units.filter(isIsolated))).filter((file) => !shared.has(file))
}

function checkSheet({ ir, reporter }: LintedFile<'wxss'>): void {
  walkStyles(ir.nodes, (node) => {
    const part = node.kind === 'rule' ? node.selector.find(isUnscoped) : undefined
    if (!part) return
    const text = excerpt(reporter.source.text.slice(part.start, part.end))
    reporter.report('css-component-selector', part, { kind: part.kind, text })
  })
}

/** WeChat keeps a component's styles to itself by renaming classes, which it cannot do for any other selector. */
export const componentSelectors = eachFile('wxss', checkSheet, isolatedSheets)
