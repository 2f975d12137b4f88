// The cascade, renamed classes and the tags of `*` span files. A view that depends on others is compiled again, with a plan.
import type { Plan, PlannedProject, PlannedSheet } from '@minac/downlevel'
import { nodesOf, Scripts, type Graph, type ViewNode } from '@minac/project'
import { perObject } from '@minac/source'
import { loadDownlevel, surveySheet } from './downlevel-sheet'
import type { UploadView } from './view'

/** A rebuild surveys only the sheets that have changed. */
const factsOf = perObject((view: UploadView) => view.lowered?.sheet ?? surveySheet(view.source))

/** Any mention of the name counts, but one that reads it, as `var(--a)` and the class `gap-(--a)` do. */
function mentionsAsTarget(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    const isLongerOrRead = /^[\w(),-]/.test(text.charAt(at + name.length))
    if (!isLongerOrRead) return true
  }
  return false
}

function describeProject(graph: Graph<UploadView>, views: ViewNode<UploadView>[]): PlannedProject {
  const sheets = new Map(views.filter(({ view }) => view.language === 'wxss').map(({ path, view }) => [path, view]))
  const describe = ({ references, lowered }: UploadView): PlannedSheet => ({
    imports: references.map(({ path }) => path),
    facts: lowered?.sheet,
  })
  const code = [...graph.nodes.values()].flatMap((node) => {
    if (node.kind === 'logic') return node.module.source.text
    return node.kind === 'view' && node.view.language !== 'wxss' ? node.view.source.text : []
  })
  const setInCode = new Map<string, boolean>()
  return {
    sheets: new Map([...sheets].map(([path, view]) => [path, describe(view)])),
    factsOf: (path) => factsOf(sheets.get(path)!),
    mayDeclare: (path, name) => sheets.get(path)!.source.text.includes(name),
    tags: new Set(views.flatMap(({ view }) => [...(view.survey?.tags ?? [])])),
    maySetInCode(name) {
      const isSet = setInCode.get(name) ?? code.some((text) => mentionsAsTarget(text, name))
      setInCode.set(name, isSet)
      return isSet
    },
  }
}

export function renamedClassesOf(graph: Graph<UploadView>): string[] {
  return [...new Set(nodesOf(graph, 'view').flatMap(({ view }) => view.lowered?.sheet?.classes ?? []))].sort()
}

export function planUpload(graph: Graph<UploadView>): Map<string, Plan> | undefined {
  const views = nodesOf(graph, 'view')
  if (!views.some(({ view }) => view.lowered?.sheet)) return undefined
  const forSheets = loadDownlevel().planSheets(describeProject(graph, views))
  const plans = new Map<string, Plan>([...(forSheets ?? [])].map(([path, sheet]) => [path, { sheet }]))

  const classes = renamedClassesOf(graph)
  if (classes.length === 0) return forSheets && plans
  const forTemplates = { template: { classes, externalClasses: new Scripts(graph).externalClasses } }
  for (const { path, view } of views) if (view.language === 'wxml') plans.set(path, forTemplates)
  return plans
}
