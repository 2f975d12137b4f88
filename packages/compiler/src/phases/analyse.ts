// The first phase: open the project, and walk its graph, compiling each file that is reached.
import path from 'node:path'
import {
  buildGraph,
  checkConfig,
  compileLogic,
  hasOnlyViews,
  interfaceOfLogic,
  interfaceOfView,
  loadShaking,
  mustStayEs5,
  openPlugin,
  openProject,
  readJson,
  scriptsToShake,
  toPosix,
  withScripts,
  withViews,
  type Graph,
  type GraphOptions,
  type Host,
  type JsonReader,
  type LoadedView,
  type Loader,
  type Outline,
  type Project,
  type Step,
  type View,
  type ViewNode,
} from '@minac/project'
import { describeDiagnostic, type Diagnostic } from '@minac/source'
import { UsageError } from '../options/usage-error'
import { outputsIn } from '../output/earlier-outputs'
import { BACKENDS } from '../targets'
import type { Backend } from '../targets/target'
import { FileSteps } from './file-steps'
import type { Part, Run } from './run'

export interface AnalysedPart<V extends View> extends Part<V> {
  files: FileSteps<V>
  found: Diagnostic[]
  hasPlan: boolean
}

/** What lasts until a file's interface changes, or a file comes or goes. */
interface Walked<V extends View> {
  project: Project
  files: FileSteps<V>
  outline: Outline<V>
  /** Shaking looks into scripts, so its result lasts only until one of them changes. */
  shaken?: Graph<LoadedView<V>>
  ofConfig: Diagnostic[]
}

const PLUGIN_FOLDERS = { host: '', plugin: '__plugin__/' }
const ROOT_CONFIGS = new Set(['project.config.json', 'app.json', 'game.json'])

/** Shows the folder as a library of just these files. What they refer to can still be found. */
function withOnly(files: string[], host: Host): Host {
  const isShown = (path: string): boolean => files.some((file) => `${file}/`.startsWith(`${path}/`))
  return {
    ...host,
    entry: (path) => (ROOT_CONFIGS.has(path) ? undefined : host.entry(path)),
    list: (folder) =>
      new Map([...(host.list(folder) ?? [])].filter(([name]) => isShown(folder ? `${folder}/${name}` : name))),
  }
}

/** The app, and then any plugin. */
export function openProjects({ step, options }: Run): [Project, ...Project[]] {
  const host = options.alone ? withOnly(options.alone, step.host) : step.host
  const outDir = toPosix(path.relative(options.root, options.outDir))
  const outputs = outputsIn(host, outDir)
  const read: JsonReader = (location) => readJson(step, location)
  const { autoImport, configuredOutDir, isPublished } = options
  const app = openProject(host, outputs, read, { autoImport, outDir: configuredOutDir, isPublished })
  if (isPublished && app.kind !== 'library') {
    throw new UsageError(
      `This folder holds an app: it has ${app.config.source.origin}. Give that of the library's sources.`,
    )
  }
  const plugin = openPlugin(app, outputs, read)
  if (!hasOnlyViews(app) && [app, plugin].some((part) => part?.settings.sourceRoot === outDir)) {
    throw new UsageError('The output folder cannot be the folder of the sources.')
  }
  return plugin ? [app, plugin] : [app]
}

async function walk<V extends View>(project: Project, run: Run, emitView: Backend<V>['emitView']): Promise<Walked<V>> {
  const { step, options } = run
  const files = new FileSteps(project, run, emitView)
  const loader: Loader<V> = {
    json: (location) => files.json(step, location),
    view: (location, dialect, framework, redirects) =>
      step.askInterface(files.view(location, dialect, framework, { redirects }), ({ result }) =>
        interfaceOfView(result, project),
      ),
    logic: (...file) => step.askInterface(files.logic(...file), interfaceOfLogic),
  }
  const { externals, dialect, onProgress } = options
  // A project says which dialect it is in, as it must tell WeChat. A library need not.
  const defaultDialect = project.kind === 'library' && options.target === 'glass-easel' ? 'glass-easel' : 'classic'
  const graphOptions: GraphOptions = { externals, dialect, defaultDialect }
  const outline = await buildGraph(project, loader, { ...graphOptions, onProgress })

  let shaken: Walked<V>['shaken']
  if (options.treeShaking !== false && scriptsToShake(project, outline).length > 0) {
    const { shakeGraph } = await loadShaking()
    shaken = await shakeGraph(
      {
        project,
        environment: options.environment,
        memo: step.section(`shake ${project.kind}`),
        compile: (reporter) => compileLogic(reporter, files.logicOptions, false),
        mustStayEs5: (source) => mustStayEs5(source, files.logicOptions),
      },
      withScripts(outline),
      async () => withScripts(await buildGraph(project, loader, graphOptions)),
    )
  }
  return { project, files, outline, shaken, ofConfig: checkConfig(project, shaken ?? outline, loader.json) }
}

/** Compiles the views that have a plan again, and adds the faults that show only then. Tells whether there is a plan. */
async function followPlans<V extends View>(graph: Graph<V>, files: FileSteps<V>, run: Run): Promise<boolean> {
  const plans = BACKENDS[run.options.target].plan?.(graph)
  if (!plans) return false
  const known = new Set(graph.diagnostics.map(describeDiagnostic))
  for (const [path, plan] of plans) {
    const node = graph.nodes.get(path) as ViewNode<V>
    const { dialect, framework, redirects } = node
    const { result, diagnostics } = await run.step.ask(files.view(node, dialect, framework, { redirects, plan }))
    node.view = result
    graph.diagnostics.push(...diagnostics.filter((found) => !known.has(describeDiagnostic(found))))
  }
  return true
}

export async function analyse<V extends View>(
  run: Run,
  emitView: Backend<V>['emitView'],
): Promise<[AnalysedPart<V>, ...AnalysedPart<V>[]]> {
  const walked = await run.step.getByInterfaces('graph', [], async (step: Step) => {
    const parts: Walked<V>[] = []
    for (const project of openProjects({ ...run, step })) parts.push(await walk(project, { ...run, step }, emitView))
    return parts
  })
  const folders = BACKENDS[run.options.target].pluginFolders ?? PLUGIN_FOLDERS
  const parts: AnalysedPart<V>[] = []
  for (const { project, files, outline, shaken, ofConfig } of walked) {
    const graph = withViews(shaken ?? withScripts(outline))
    const hasPlan = await followPlans(graph, files, run)
    const isPlugin = project.kind === 'plugin'
    const found = [...(isPlugin ? [] : run.diagnostics), ...project.diagnostics, ...graph.diagnostics, ...ofConfig]
    const folder = walked.length === 1 ? '' : folders[isPlugin ? 'plugin' : 'host']
    parts.push({ project, graph, folder, files, found, hasPlan })
  }
  return parts as [AnalysedPart<V>]
}
