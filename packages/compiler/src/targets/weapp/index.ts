// The weapp target: a project in WeChat's own source form, pruned, placed and minified.
import type { Output } from '@minac/emit'
import type { Reference } from '@minac/ir'
import {
  hasOnlyViews,
  isNpmPath,
  listFiles,
  nodesOf,
  placeFiles,
  PROJECT_CONFIG,
  pruneGraph,
  type ConfigNode,
  type GraphNode,
  type LogicNode,
  type Placed,
  type Project,
  type ViewNode,
} from '@minac/project'
import { relativeRequest, resolveRequest } from '@minac/source'
import { withResolvedUses } from '../app-config'
import { assetFiles } from '../assets'
import { shareHelpers, type HelperFile } from '../shared-helpers'
import type { Assembly, Backend, OutputFile } from '../target'
import { PLUGIN_FOLDERS, projectConfigFor } from './config'
import { GeneratedModules } from './generated-modules'
import { planUpload } from './plan'
import { cleanJsonAsset } from './json'
import { linkScript, linkView, relinker, replacesBuiltInTag } from './links'
import { judgeUpload } from './refusals'
import { emitUploadView, type UploadView } from './view'

/** A plugin's manual is uploaded with it, from this folder of the project. */
const PLUGIN_MANUAL = 'doc'

function manualOf({ project, readAsset }: Assembly<UploadView>): OutputFile[] {
  return listFiles(project.tree.host, PLUGIN_MANUAL, (_, name) => !name.startsWith('.'))
    .filter((file) => /\.(md|png|jpe?g|gif|svg)$/i.test(file))
    .map((file) => `${PLUGIN_MANUAL}/${file}`)
    .map((path) => ({ path, content: readAsset({ path: `/${path}`, origin: path }) }))
}

/** WeChat refuses a subpackage whose root is no folder, and a folder needs a file to exist. */
function placeholdersFor({ layout }: Project, files: OutputFile[]): OutputFile[] {
  const filled = new Set(files.map(({ owner }) => owner))
  const empty = layout.packages.filter((owner) => !filled.has(owner) && owner.root.endsWith('/'))
  return empty.map((owner) => ({ path: `${owner.root}empty.js`, content: '', owner }))
}

type Made = Pick<OutputFile, 'content' | 'links'>

class WeappAssembler {
  private readonly verbatim: Set<string>
  readonly modules: GeneratedModules
  private helpers = new Map<string, HelperFile>()
  readonly placeOf = (path: string): string => this.placed.moves.get(path) ?? path

  constructor(
    private readonly assembly: Assembly<UploadView>,
    private readonly placed: Placed,
  ) {
    this.modules = new GeneratedModules(assembly, this.placeOf)
    this.verbatim = new Set(assembly.graph.root.edges.filter((edge) => edge.isVerbatim).map((edge) => edge.to))
  }

  /** The files of helpers. The scripts that are made after this load them. */
  shareHelpers(): OutputFile[] {
    const { project, graph } = this.assembly
    const scripts = nodesOf(graph, 'logic').filter(({ path }) => !this.verbatim.has(path))
    this.helpers = shareHelpers(project, scripts, [...graph.nodes.keys()].map(this.placeOf), this.placeOf)
    return Array.from(new Set(this.helpers.values()), ({ path, code, users }) => ({
      path,
      content: code,
      users,
      owner: project.layout.packageOf(path),
    }))
  }

  make(node: GraphNode<UploadView>): Made | undefined {
    if (node.kind === 'asset') return undefined
    if (this.verbatim.has(node.path)) return { content: this.assembly.readAsset(node) }
    if (node.kind === 'view') return this.view(node)
    if (node.kind === 'logic') return this.logic(node)
    return node.kind === 'root' && !node.config.exists ? undefined : { content: this.config(node) }
  }

  asset(path: string, bytes: Uint8Array): Uint8Array {
    if (!path.endsWith('.json') || this.verbatim.has(path)) return bytes
    const { memo, options, project } = this.assembly
    if (path === 'ext.json' && project.kind === 'program' && !project.ext.exists) return Buffer.from('{}')
    return memo(path, [bytes], () => cleanJsonAsset(bytes, options.minify))
  }

  private view(node: ViewNode<UploadView>): Made {
    const { path, view } = node
    const from = this.placeOf(path)
    const requestFor = (reference: Reference): string | null => {
      const to = this.placeOf(reference.path)
      // In a published library, `/` will be the root of an app.
      const isRooted = this.assembly.options.isPublished && reference.request.startsWith('/') && !isNpmPath(to)
      if (reference.isRedirected || isRooted) return relativeRequest(from, to)
      const stillLeadsThere =
        resolveRequest(from, reference.request) === resolveRequest(path, reference.request) && to === reference.path
      // Only glass-easel adds `.wxs` to a path.
      const lacksExtension = view.dialect === 'classic' && to.endsWith('.wxs') && !reference.request.endsWith('.wxs')
      return stillLeadsThere && !lacksExtension ? null : relativeRequest(from, to)
    }
    const links = view.references.map(requestFor)
    const added = this.modules.declarationsFor(node)
    const link = (): Output => linkView({ ...view, chunk: { ...view.chunk, code: view.chunk.code + added } }, links)
    const content = this.assembly.memo(path, [view, added, ...links], link)
    return added || node.framework !== node.dialect ? { content } : { content, links }
  }

  private logic({ path, module, targets }: LogicNode): Made {
    const { memo, options } = this.assembly
    const places = [this.helpers.get(path)?.path, ...targets.map((target) => target && this.placeOf(target))]
    const links = places.map((place) => (place ? relativeRequest(this.placeOf(path), place) : null))
    const content = memo(path, [module, ...links], () => linkScript(module, links, options.sourceMap))
    return this.placed.hasReadScripts ? { content } : { content, links }
  }

  private config(node: ConfigNode): string {
    const shortestRequest = (target: string): string => {
      const to = this.placeOf(`${target}.json`).slice(0, -'.json'.length)
      const relative = relativeRequest(this.placeOf(node.path), to)
      return relative.length <= to.length || this.assembly.options.isPublished ? relative : `/${to}`
    }
    return JSON.stringify(withResolvedUses(node, shortestRequest), null, this.assembly.options.minify ? 0 : 2)
  }
}

export const weapp: Backend<UploadView> = {
  emitView: emitUploadView,
  plan: planUpload,
  judge: judgeUpload,
  relinker,
  pluginFolders: PLUGIN_FOLDERS,
  assemble(whole) {
    const { project, options, hasPlugin } = whole
    const graph = project.kind === 'library' ? whole.graph : pruneGraph(project, whole.graph)
    const assembly = { ...whole, graph }
    // Where ext.json can divide the app in another way, no place but the written one is sure to be right.
    const isRedivided = ['subpackages', 'subPackages'].some((key) => project.ext.get(key).exists)
    const placement = isRedivided ? 'none' : (options.placement ?? 'npm')
    const assembler = new WeappAssembler(assembly, placeFiles(project, graph, placement))
    const goesByInterfaces = !whole.hasPlan && ![...whole.graph.nodes.values()].some(replacesBuiltInTag)
    const placed = (source: string, { content, links }: Made): OutputFile => {
      const path = assembler.placeOf(source)
      const owner = project.layout.packageOf(path)
      return { path, content, links: goesByInterfaces ? links : undefined, source, owner }
    }
    const helpers = isRedivided ? [] : assembler.shareHelpers()
    const code = [...graph.nodes.values()].flatMap((node) => {
      const made = assembler.make(node)
      return made ? placed(node.path, made) : []
    })
    code.push(...assembler.modules.files)
    if (hasOnlyViews(project)) return code
    const config = {
      path: PROJECT_CONFIG,
      content: `${JSON.stringify(projectConfigFor(project, hasPlugin, options.appid), null, 2)}\n`,
    }
    const assets = assetFiles(assembly, [config]).map(({ path, content }) =>
      placed(path, { content: assembler.asset(path, content as Uint8Array) }),
    )
    const packed = [...code, ...helpers, ...assets]
    if (project.kind === 'library') return packed
    return [
      ...packed,
      ...placeholdersFor(project, packed),
      ...(project.kind === 'plugin' ? manualOf(assembly) : [config]),
    ]
  },
}
