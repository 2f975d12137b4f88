// The first phase: open the project, and walk its graph, compiling each file that is reached.
import path from 'node:path'
import {
  buildGraph,
  checkConfig,
  compileLogic,
  kindOf,
  loadShaking,
  loadTool,
  mustStayEs5,
  openPlugin,
  openProject,
  scriptsToShake,
  toPosix,
  type Graph,
  type GraphOptions,
  type Host,
  type LogicOptions,
  type OutputTest,
  type Project,
  type View,
  type ViewNode,
} from '@minac/project'
import { describeDiagnostic, type Diagnostic } from '@minac/source'
import type { Cache } from '../builder/cache'
import type { ResolvedOptions } from '../options/resolve'
import { UsageError } from '../options/usage-error'
import { outputsIn } from '../output/earlier-outputs'
import { BACKENDS } from '../targets'
import type { Backend } from '../targets/target'
import { FileLoader, readJson } from './file-loader'

/** The app, or the plugin of a plugin project. Each has its own root, graph and packages. */
export interface Part<V extends View = View> {
  project: Project
  graph: Graph<V>
  /** Its place in the output: '', or a folder with its `/`. */
  folder: string
  /** Whether what a view becomes depends on other files too. */
  hasPlan: boolean
}

export interface AnalysedPart<V extends View> extends Part<V> {
  loader: FileLoader<V>
  cache: Cache
  found: Diagnostic[]
}

function logicOptionsOf(project: Project, cache: Cache, { root, minify, esTarget }: ResolvedOptions): LogicOptions {
  const { host } = project.tree
  const needsSwc = esTarget === 'es5' && project.kind !== 'library'
  const swc = needsSwc ? loadTool<LogicOptions['swc']>(host, root, '@swc/core') : undefined
  if (needsSwc && !swc) throw new UsageError('Lowering to ES5 needs SWC: run `npm install --save-dev @swc/core`.')
  const origin = [project.tree.originOfOwn('tsconfig.json'), 'tsconfig.json'].find(
    (file) => kindOf(host, file) === 'file',
  )
  const tsconfig = origin ? readJson(cache, { path: origin, origin }).value : undefined
  return { minify, esTarget, swc, compilerOptions: (tsconfig as LogicOptions | null | undefined)?.compilerOptions }
}

/** What one run of the phases works with. `diagnostics` holds those of the config file. */
export interface Run {
  host: Host
  cache: Cache
  options: ResolvedOptions
  diagnostics: Diagnostic[]
}

const PLUGIN_FOLDERS = { host: '', plugin: '__plugin__/' }

function outputsOf({ host, options }: Run): OutputTest {
  return outputsIn(host, toPosix(path.relative(options.root, options.outDir)))
}

export function openApp(run: Run): Project {
  return openProject(run.host, outputsOf(run), (location) => readJson(run.cache, location))
}

/** For compiling single files of the app, with no graph. */
export function openLoader<V extends View>(
  run: Run,
  emitView: Backend<V>['emitView'],
): { project: Project; loader: FileLoader<V> } {
  const { cache, options } = run
  const project = openApp(run)
  return { project, loader: new FileLoader(project, cache, emitView, options, logicOptionsOf(project, cache, options)) }
}

/** `walk` builds the graph anew. */
async function shake<V extends View>(
  { project, graph, cache }: Pick<AnalysedPart<V>, 'project' | 'graph' | 'cache'>,
  options: ResolvedOptions,
  walk: () => Promise<Graph<V>>,
): Promise<Graph<V>> {
  if (options.treeShaking === false || scriptsToShake(project, graph).length === 0) return graph
  const { scripts } = project.settings
  const { target, sourceMap } = options
  const logicOptions = {
    ...logicOptionsOf(project, cache, options),
    scripts,
    sourceMap,
    isForUpload: target === 'weapp',
  }
  const { shakeGraph } = await loadShaking()
  return shakeGraph(
    {
      project,
      memo: (key, inputs, make) => cache.get(`shake ${key}`, inputs, make),
      compile: (reporter) => compileLogic(reporter, logicOptions, false),
      mustStayEs5: (source) => mustStayEs5(source, logicOptions),
    },
    graph,
    walk,
  )
}

/** Compiles the views that have a plan again, and adds the faults that show only then. Tells whether there is a plan. */
async function followPlans<V extends View>(
  graph: Graph<V>,
  loader: FileLoader<V>,
  { target }: ResolvedOptions,
): Promise<boolean> {
  const plans = BACKENDS[target].plan?.(graph)
  if (!plans) return false
  const known = new Set(graph.diagnostics.map(describeDiagnostic))
  for (const [path, plan] of plans) {
    const node = graph.nodes.get(path) as ViewNode<V>
    const { result, diagnostics } = await loader.view(node, node.dialect, node.framework, plan)
    node.view = result
    graph.diagnostics.push(...diagnostics.filter((found) => !known.has(describeDiagnostic(found))))
  }
  return true
}

async function analysePart<V extends View>(
  project: Project,
  cache: Cache,
  options: ResolvedOptions,
  emitView: Backend<V>['emitView'],
): Promise<Omit<AnalysedPart<V>, 'folder'>> {
  const loader = new FileLoader(project, cache, emitView, options, logicOptionsOf(project, cache, options))
  const { externals, dialect, onProgress } = options
  // A project says which dialect it is in, as it must tell WeChat. A library need not.
  const defaultDialect = project.kind === 'library' && options.target === 'glass-easel' ? 'glass-easel' : 'classic'
  const graphOptions: GraphOptions = { externals, dialect, defaultDialect }
  const whole = await buildGraph(project, loader, { ...graphOptions, onProgress })
  const graph = await shake({ project, graph: whole, cache }, options, () => buildGraph(project, loader, graphOptions))
  const hasPlan = await followPlans(graph, loader, options)
  const ofConfig = checkConfig(project, graph, (location) => loader.json(location))
  return { project, graph, hasPlan, loader, cache, found: [...project.diagnostics, ...graph.diagnostics, ...ofConfig] }
}

export async function analyse<V extends View>(
  { host, cache, options, diagnostics }: Run,
  emitView: Backend<V>['emitView'],
): Promise<[AnalysedPart<V>, ...AnalysedPart<V>[]]> {
  const outDir = toPosix(path.relative(options.root, options.outDir))
  const outputs = outputsIn(host, outDir)
  const project = openProject(host, outputs, (location) => readJson(cache, location))
  const pluginCache = cache.section('plugin')
  const plugin = openPlugin(project, outputs, (location) => readJson(pluginCache, location))
  if (project.kind !== 'library' && [project, plugin].some((part) => part?.settings.sourceRoot === outDir)) {
    throw new UsageError('The output folder cannot be the folder of the sources.')
  }

  const app = await analysePart(project, cache, options, emitView)
  app.found = [...diagnostics, ...app.found]
  if (!plugin) return [{ ...app, folder: '' }]
  const folders = BACKENDS[options.target].pluginFolders ?? PLUGIN_FOLDERS
  return [
    { ...app, folder: folders.host },
    { ...(await analysePart(plugin, pluginCache, options, emitView)), folder: folders.plugin },
  ]
}
