// The gwx target: for each package, a script of views and a script of logic.
import {
  emitGwxFile,
  emitLogic,
  linkPageFrame,
  linkService,
  type GwxFile,
  type Output,
  type ServiceModule,
} from '@minac/emit'
import type { LogicNode, Package, View } from '@minac/project'
import { comparePaths, relativeRequest } from '@minac/source'
import { fromRoot, mergeConfig, withResolvedUses } from './app-config'
import { assetFiles } from './assets'
import { mainContextModules, planEnclave, planService, type ServicePlan } from './service'
import type { Assembly, Backend, OutputFile } from './target'

export function linkPlan({ memo, options }: Assembly<View>, name: string, plan: ServicePlan): Output {
  const compile = ({ path, module, targets }: LogicNode): ServiceModule =>
    memo(path, [module, ...targets], () => {
      // A relative path with its extension is found by the simplest of loaders.
      const requests = targets.map((target) => target && relativeRequest(path, target))
      return { source: module.source, chunk: emitLogic(module, requests, options.sourceMap) }
    })
  const modules = plan.modules.map(compile)
  const configs = plan.units.map((unit): [string, unknown] => [unit.path, withResolvedUses(unit, fromRoot)])
  const { starts } = plan
  return memo(`link ${name}`, [...modules, JSON.stringify([configs, starts])], () =>
    linkService({ modules, configs, starts }),
  )
}

export function enclaveFiles(assembly: Assembly<View>): OutputFile[] {
  const { layout } = assembly.project
  return layout.enclaves.map((enclave) => {
    const path = enclave.kind === 'workers' ? 'workers.js' : 'subContext.js'
    const home = layout.packageOf(enclave.root)
    const content = linkPlan(assembly, path, planEnclave(assembly.graph, enclave))
    return { path, content, owner: home.kind === 'workers' ? home : layout.main }
  })
}

function pageFrame({ project, graph, options, memo }: Assembly<GwxFile>, owner: Package): OutputFile {
  const path = `${owner.root}page-frame.js`
  const views = [...graph.nodes.values()]
    .flatMap((node) => (node.kind === 'view' && project.layout.packageOf(node.path) === owner ? node.view : []))
    .sort((a, b) => comparePaths(a.source.path, b.source.path))
  return { path, owner, content: memo(`link ${path}`, views, () => linkPageFrame(views, options.minify)) }
}

function projectFiles(assembly: Assembly<GwxFile>): OutputFile[] {
  const { project, graph } = assembly
  const modules = mainContextModules(project, graph)
  const scripts = project.layout.packages.flatMap((owner): OutputFile[] => {
    if (owner.kind === 'workers') return []
    const path = project.kind === 'game' ? owner.entry!.path : `${owner.root}app-service.js`
    const service = { path, owner, content: linkPlan(assembly, path, planService(project, graph, owner, modules)) }
    return project.kind === 'game' ? [service] : [service, pageFrame(assembly, owner)]
  })
  const config = { path: 'app-config.json', content: JSON.stringify(mergeConfig(assembly)), owner: project.layout.main }
  const generated = [...scripts, ...enclaveFiles(assembly), config]
  return [...generated, ...assetFiles(assembly, generated)]
}

export const gwx: Backend<GwxFile> = {
  emitView: (file, { minify, rpx = 'runtime' }) => emitGwxFile(file, { minify, rpx }),
  assemble: (assembly) =>
    assembly.project.kind === 'library' ? [pageFrame(assembly, assembly.project.layout.main)] : projectFiles(assembly),
}
