// The gwx target: for each package, a script of views and a script of logic.
import { emitScriptFile, linkPageFrame, type ScriptFile } from '@minac/emit'
import type { Package } from '@minac/project'
import { linkPlan, viewsOf, withSharedFiles } from './scripts'
import { mainContextModules, planService } from './service'
import type { Assembly, Backend, OutputFile } from './target'

function pageFrame(assembly: Assembly<ScriptFile>, owner: Package): OutputFile {
  const path = `${owner.root}page-frame.js`
  const views = viewsOf(assembly, owner)
  return {
    path,
    owner,
    content: assembly.memo(`link ${path}`, views, () => linkPageFrame(views, assembly.options.minify)),
  }
}

export const gwx: Backend<ScriptFile> = {
  emitView: (file, { minify, sourceMap, rpx }, reporter) =>
    emitScriptFile(file, { framework: 'gwx', minify, sourceMap, rpx }, reporter),
  assemble(assembly) {
    const { project, graph } = assembly
    if (project.kind === 'library') return [pageFrame(assembly, project.layout.main)]
    const modules = mainContextModules(project, graph)
    const scripts = project.layout.packages.flatMap((owner): OutputFile[] => {
      if (owner.kind === 'workers') return []
      const path = project.kind === 'game' ? owner.entry!.path : `${owner.root}app-service.js`
      const service = { path, owner, content: linkPlan(assembly, path, planService(project, graph, owner, modules)) }
      return project.kind === 'game' ? [service] : [service, pageFrame(assembly, owner)]
    })
    return withSharedFiles(assembly, scripts)
  },
}
