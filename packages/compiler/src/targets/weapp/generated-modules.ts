// The WXS modules that lowered templates need. With wcc an included file sees only its includer's modules, so which
// file must declare which is known only once all are compiled.
import { nodesOf, type ViewNode } from '@minac/project'
import { diagnosticAt, relativeRequest } from '@minac/source'
import type { Assembly, OutputFile } from '../target'
import { loadDownlevel } from './downlevel-sheet'
import { renamedClassesOf } from './plan'
import type { UploadView } from './view'

const HELPERS_NAME = 'minac-helpers'

export class GeneratedModules {
  /** By the path of each helper script, the functions that it must have. */
  private readonly scripts = new Map<string, Set<string>>()
  private readonly isNeeded: boolean

  constructor(
    private readonly assembly: Assembly<UploadView>,
    private readonly placeOf: (path: string) => string,
  ) {
    const views = nodesOf(assembly.graph, 'view')
    this.isNeeded = views.some(({ view: { lowered } }) => lowered?.helpers || lowered?.ownModules?.length)
  }

  /** Markup to add to a template; '' for most. */
  declarationsFor(node: ViewNode<UploadView>): string {
    if (!this.isNeeded) return ''
    const from = this.placeOf(node.path)
    const modules = new Map<string, string>()
    for (const other of this.withIncluded(node)) {
      const { helpers, ownModules = [] } = other.view.lowered ?? {}
      if (helpers) modules.set(helpers.module, this.scriptFor(from, helpers.functions))
      if (other === node) continue
      for (const { name, path } of ownModules) {
        if (path !== undefined) modules.set(name, this.placeOf(path))
        else this.reportInlineModule(other)
      }
    }
    return [...modules].map(([name, path]) => `<wxs module="${name}" src="${relativeRequest(from, path)}"/>`).join('')
  }

  /** Once every template has been asked for. */
  get files(): OutputFile[] {
    const { project, graph } = this.assembly
    return [...this.scripts].map(([path, functions]) => ({
      path,
      content: loadDownlevel().helperScript(functions, renamedClassesOf(graph)),
      owner: project.layout.packageOf(path),
    }))
  }

  private withIncluded(first: ViewNode<UploadView>): Set<ViewNode<UploadView>> {
    const reached = new Set([first])
    // In the newer dialect, each file keeps its own modules.
    if (first.view.dialect !== 'classic') return reached
    for (const { edges } of reached) {
      for (const { kind, to } of edges) {
        const included = kind === 'include' ? this.assembly.graph.nodes.get(to) : undefined
        if (included?.kind === 'view') reached.add(included)
      }
    }
    return reached
  }

  /** One for the app, and one for each part that must run alone. */
  private scriptFor(from: string, functions: string[]): string {
    const { project, graph } = this.assembly
    let stem = (project.layout.isolatedRootOf(from) ?? '') + HELPERS_NAME
    while (graph.nodes.has(`${stem}.wxs`)) stem += '_'
    const path = `${stem}.wxs`
    this.scripts.set(path, new Set([...(this.scripts.get(path) ?? []), ...functions]))
    return path
  }

  private reportInlineModule({ view: { source } }: ViewNode<UploadView>): void {
    const start = Math.max(source.text.search(/<wxs\b(?![^>]*\ssrc\s*=)/), 0)
    const details = {
      construct: 'an inline `<wxs>` in a file that another includes',
      advice: 'Move the script to a `.wxs` file, and name that in `src`.',
    }
    const diagnostic = diagnosticAt({ source, start, end: start + '<wxs'.length }, 'cannot-lower', details)
    this.assembly.diagnostics.push({ ...diagnostic, severity: 'error' })
  }
}
