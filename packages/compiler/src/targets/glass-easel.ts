// The glass-easel target: for each package, one ES module that registers it with the adapter.
import {
  convertRpx,
  emitCssFile,
  emitScriptFile,
  fixedUnitOf,
  linkAdapterPackage,
  linkCss,
  linkLibraryModule,
  scopeNameOf,
  type AdapterUnit,
  type CssFile,
  type Output,
  type ScriptFile,
} from '@minac/emit'
import { keepsStylesToItself } from '@minac/platform'
import { isNpmPath, tagsOf, type ConfigNode, type JsonObject, type LogicNode, type Package } from '@minac/project'
import { withoutExtension } from '@minac/source'
import { UsageError } from '../options/usage-error'
import { fromRoot, withResolvedUses } from './app-config'
import { compiledModules, viewsOf, withSharedFiles } from './scripts'
import { mainContextModules, planService } from './service'
import type { Assembly, Backend, OutputFile } from './target'

type GlassEaselView = ScriptFile | CssFile

function isScript(view: GlassEaselView): view is ScriptFile {
  return 'chunk' in view
}

function cssOf({ graph }: Assembly<GlassEaselView>, path: string, classPrefix: string): Output | undefined {
  const find = (other: string): CssFile | undefined => {
    const node = graph.nodes.get(other)
    return node?.kind === 'view' && !isScript(node.view) ? node.view : undefined
  }
  const sheet = find(path)
  return sheet && linkCss(sheet, find, classPrefix)
}

/** The app's `usingComponents`, by tag. */
type Globals = ReadonlyMap<string, unknown>

/** The adapter has no global components, so each unit is given those that it uses. */
function configOf({ project, graph }: Assembly<GlassEaselView>, unit: ConfigNode, globals: Globals): JsonObject {
  const config = withResolvedUses(unit, fromRoot)
  if (isNpmPath(unit.path) || project.layout.packageOf(unit.path).kind === 'independent') return config
  const tags = tagsOf(graph, unit)
  const usedTags = tags.has('*') ? [...globals.keys()] : [...tags].filter((tag) => globals.has(tag))
  const used = Object.fromEntries(usedTags.map((tag) => [tag, globals.get(tag)]))
  return { ...config, usingComponents: { ...used, ...(config.usingComponents as JsonObject | undefined) } }
}

function unitOf(assembly: Assembly<GlassEaselView>, node: ConfigNode, globals: Globals): AdapterUnit {
  const path = withoutExtension(node.path)
  const config = configOf(assembly, node, globals)
  const scopeName = scopeNameOf(node.path)
  const prefix = keepsStylesToItself(config) ? `${scopeName}--` : ''
  return { path, config, scopeName, css: cssOf(assembly, `${path}.wxss`, prefix)?.code }
}

function packageModule(
  assembly: Assembly<GlassEaselView>,
  owner: Package,
  logic: LogicNode[],
  globals: Globals,
): OutputFile {
  const { project, graph, options, memo } = assembly
  const path = `${owner.root}package.js`
  const plan = planService(project, graph, owner, logic)
  const files = viewsOf(assembly, owner).filter(isScript)
  const modules = compiledModules(assembly, plan.modules)
  const appCss = owner.kind === 'main' ? cssOf(assembly, 'app.wxss', '')?.code : undefined
  const data = { units: plan.units.map((unit) => unitOf(assembly, unit, globals)), starts: plan.starts, appCss }
  const link = (): Output => linkAdapterPackage({ files, modules, ...data }, options.minify)
  return { path, owner, content: memo(`link ${path}`, [...files, ...modules, JSON.stringify(data)], link) }
}

/** A library has no configuration to say which sheets are isolated, so every sheet is given its own prefix. */
function libraryFiles(assembly: Assembly<GlassEaselView>): OutputFile[] {
  const owner = assembly.project.layout.main
  const views = viewsOf(assembly, owner)
  const sheets = views.flatMap(({ language, source: { path } }) =>
    language === 'wxss'
      ? { path: `${withoutExtension(path)}.css`, owner, content: cssOf(assembly, path, `${scopeNameOf(path)}--`)! }
      : [],
  )
  return [
    { path: 'templates.js', owner, content: linkLibraryModule(views.filter(isScript), assembly.options.minify) },
    ...sheets,
  ]
}

export const glassEasel: Backend<GlassEaselView> = {
  emitView(file, { minify, sourceMap, rpx }, reporter) {
    const framework = 'glass-easel'
    if (file.language !== 'wxss') return emitScriptFile(file, { framework, minify, sourceMap }, reporter)
    const printRpx = (amount: number): string => convertRpx(amount, fixedUnitOf(rpx))
    return emitCssFile(file, { framework, minify, sourceMap, printRpx })
  },
  assemble(assembly) {
    const { kind, layout } = assembly.project
    if (kind === 'game')
      throw new UsageError('A game has no views for glass-easel: build it for the target gwx or weapp.')
    if (kind === 'library') return libraryFiles(assembly)
    const logic = mainContextModules(assembly.project, assembly.graph)
    const globals = new Map(Object.entries(withResolvedUses(assembly.graph.root, fromRoot).usingComponents ?? {}))
    const packages = layout.packages.filter((owner) => owner.kind !== 'workers')
    return withSharedFiles(
      assembly,
      packages.map((owner) => packageModule(assembly, owner, logic, globals)),
    )
  },
}
