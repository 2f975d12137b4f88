// What the targets that emit JavaScript have in common.
import { emitLogic, linkService, type Output, type ServiceModule } from '@minac/emit'
import type { LogicNode, Package, View, ViewNode } from '@minac/project'
import { comparePaths, perObject, relativeRequest, SourceFile } from '@minac/source'
import { fromRoot, mergeConfig, withResolvedUses } from './app-config'
import { assetFiles } from './assets'
import { nodesIn } from './by-package'
import { logicNodes, planEnclave, type ServicePlan } from './service'
import { shareHelpers, type HelperFile } from './shared-helpers'
import type { Assembly, OutputFile } from './target'

export function viewsOf<V extends View>({ project, graph, memo }: Assembly<V>, owner: Package): V[] {
  // A project is opened anew whenever its graph is walked, so it stands for the paths in that.
  const paths = memo(`views ${owner.root}`, [project, owner], () =>
    nodesIn(project.layout, graph, owner)
      .flatMap(({ kind, path }) => (kind === 'view' ? path : []))
      .sort(comparePaths),
  )
  return paths.map((path) => (graph.nodes.get(path) as ViewNode<V>).view)
}

const helperFilesOf = perObject(({ project, graph }: Assembly<View>) =>
  shareHelpers(project, logicNodes(graph), [...graph.nodes.keys()]),
)

/** The modules of one script, with the shared helpers that their own package holds for them. */
export function compiledModules(assembly: Assembly<View>, nodes: LogicNode[]): ServiceModule[] {
  const { memo, options, project } = assembly
  const files = helperFilesOf(assembly)
  const held = new Set<HelperFile>()
  const modules = nodes.map(({ path, module, targets }) => {
    const file = files.get(path)
    if (file && project.layout.packageOf(file.path) === project.layout.packageOf(path)) held.add(file)
    return memo(path, [module, file?.path, ...targets], () => {
      // A relative path with its extension is found by the simplest of loaders.
      const requests = targets.map((target) => target && relativeRequest(path, target))
      const chunk = emitLogic(module, requests, options.sourceMap, file && relativeRequest(path, file.path))
      return { source: module.source, chunk }
    })
  })
  const helpers = Array.from(held, ({ path, code }) =>
    memo(path, [code], () => ({ source: new SourceFile(path, code), chunk: { code, marks: [], helpers: [] } })),
  )
  return [...helpers, ...modules]
}

export function linkPlan(assembly: Assembly<View>, name: string, plan: ServicePlan): Output {
  const modules = compiledModules(assembly, plan.modules)
  const configs = plan.units.map((unit): [string, unknown] => [unit.path, withResolvedUses(unit, fromRoot)])
  const { starts } = plan
  return assembly.memo(`link ${name}`, [...modules, JSON.stringify([configs, starts])], () =>
    linkService({ modules, configs, starts }),
  )
}

/** Adds to a target's own scripts the workers, the open data context, the configuration and the assets. */
export function withSharedFiles(assembly: Assembly<View>, scripts: OutputFile[]): OutputFile[] {
  const { layout } = assembly.project
  const enclaves = layout.enclaves.map((enclave) => {
    const path = enclave.kind === 'workers' ? 'workers.js' : 'subContext.js'
    const home = layout.packageOf(enclave.root)
    const content = linkPlan(assembly, path, planEnclave(assembly.graph, enclave))
    return { path, content, owner: home.kind === 'workers' ? home : layout.main }
  })
  const config = { path: 'app-config.json', content: JSON.stringify(mergeConfig(assembly)), owner: layout.main }
  const generated = [...scripts, ...enclaves, config]
  return [...generated, ...assetFiles(assembly, generated)]
}
