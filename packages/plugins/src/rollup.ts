import fs from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import path from 'node:path'
import { describeDiagnostic, type Diagnostic } from '@minac/compiler'
import type { OutputOptions, Plugin, PluginContext, RollupLog } from 'rollup'
import { SOURCE_FILE, transformFile } from './imported-file'
import { checkPluginOptions, type PluginOptions } from './options'
import { assetAt, WholeProject, type ProjectBuild } from './whole-project'

/** Vite, and Rollup's CSS plugins, know CSS by the end of its id. */
const CSS_QUERY = '?minac&lang.css'

/** The entry of a bundle that is a project and nothing else. */
const EMPTY_ENTRY = '\0minac-project'

/** `minac:package.js` is that file of the project's output, as a module of the bundle. */
const OUTPUT_PREFIX = 'minac:'

/** The part of Vite's configuration that is read here. */
interface ViteConfig {
  root?: string
  command?: string
  build?: { outDir?: string; lib?: unknown; rollupOptions?: { input?: unknown } }
}

interface ViteHooks {
  config(config: ViteConfig): ViteConfig | undefined
  configResolved(config: ViteConfig): void
  configureServer(server: {
    middlewares: { use(handle: (request: IncomingMessage, response: ServerResponse, next: () => void) => void): void }
  }): void
}

function toLog(diagnostic: Diagnostic): RollupLog {
  const { file, start, code } = diagnostic
  const message = describeDiagnostic({ ...diagnostic, file: path.relative('.', file) })
  return { message, pluginCode: code, id: file, loc: { file, line: start.line, column: start.column - 1 } }
}

/** Rollup stops at the first error, so that one carries the messages of all. */
function report(context: PluginContext, diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) if (diagnostic.severity === 'warning') context.warn(toLog(diagnostic))
  const errors = diagnostics.filter(({ severity }) => severity === 'error').map(toLog)
  if (errors[0]) context.error({ ...errors[0], message: errors.map(({ message }) => message).join('\n') })
}

/** Lets Rollup or Vite import `.wxml`, `.wxss` and `.wxs` files and, with `root`, build a whole project. */
export default function minac(given: PluginOptions = {}): { name: string } {
  const options = checkPluginOptions(given)
  const hasProject = options.root !== undefined
  let context = process.cwd()
  let outDir: string | undefined
  let project: WholeProject | undefined
  let built: ProjectBuild | undefined
  let isServing = false
  const imported = new Set<string>()

  async function buildProject(plugin: PluginContext): Promise<ProjectBuild> {
    built = await (project ??= new WholeProject(options, context, outDir)).build()
    for (const file of isServing ? built.inputs : [...built.inputs, ...built.folders]) plugin.addWatchFile(file)
    report(plugin, built.diagnostics)
    return built
  }

  /** Vite's server keeps no bundle, and loads a module again when a file that it watches has changed. */
  async function loadOutput(plugin: PluginContext, name: string): Promise<{ code: string; map?: string }> {
    const { files } = isServing ? await buildProject(plugin) : built!
    const code = files.get(name)
    if (typeof code !== 'string') return plugin.error(`The output of the project has no script \`${name}\`.`)
    imported.add(name).add(`${name}.map`)
    return {
      code: code.replace(/\/\/# sourceMappingURL=.*\n$/, ''),
      map: files.get(`${name}.map`) as string | undefined,
    }
  }

  const plugin: Plugin & ViteHooks = {
    name: 'minac',

    config({ root = '.', build }) {
      const hasEntry = build?.lib || build?.rollupOptions?.input || fs.existsSync(path.join(root, 'index.html'))
      return hasProject && !hasEntry ? { build: { rollupOptions: { input: EMPTY_ENTRY } } } : undefined
    },

    configResolved({ root = context, command, build }) {
      isServing = command === 'serve'
      context = root
      outDir = path.resolve(root, build?.outDir ?? 'dist')
    },

    options(input) {
      const [output] = [(input as { output?: OutputOptions | OutputOptions[] }).output].flat()
      if (output?.dir) outDir ??= path.resolve(output.dir)
      return hasProject && Object.keys(input.input ?? []).length === 0 ? { ...input, input: EMPTY_ENTRY } : undefined
    },

    async buildStart() {
      if (hasProject && !isServing) await buildProject(this)
    },

    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        const asset = built && assetAt(built, request.url ?? '')
        if (!asset) return next()
        if (request.url!.includes('.svg')) response.setHeader('Content-Type', 'image/svg+xml')
        response.end(asset)
      })
    },

    resolveId(id) {
      if (hasProject && id.startsWith(OUTPUT_PREFIX)) return `\0${id}`
      return id === EMPTY_ENTRY || (id.endsWith(CSS_QUERY) && fs.existsSync(id.slice(0, -CSS_QUERY.length)))
        ? id
        : undefined
    },

    // Not `transform`: the bytes are minac's to decode.
    load(id) {
      if (id === EMPTY_ENTRY) return 'export default 0'
      if (id.startsWith(`\0${OUTPUT_PREFIX}`)) return loadOutput(this, id.slice(1 + OUTPUT_PREFIX.length))
      const isCss = id.endsWith(CSS_QUERY)
      const file = isCss ? id.slice(0, -CSS_QUERY.length) : id
      if (!SOURCE_FILE.test(file) || id.startsWith('\0') || !fs.existsSync(file)) return undefined
      this.addWatchFile(file)
      const result = transformFile(file, fs.readFileSync(file), context, options, {
        request: file + CSS_QUERY,
        isWanted: isCss,
      })
      for (const missing of result.missing) this.addWatchFile(missing)
      report(this, result.diagnostics)
      return { code: result.code, map: result.createMap() }
    },

    generateBundle(_, bundle) {
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type !== 'chunk' || file.facadeModuleId !== EMPTY_ENTRY) continue
        delete bundle[name]
        delete bundle[`${name}.map`]
      }
      for (const [fileName, source] of built?.files ?? []) {
        if (!imported.has(fileName)) this.emitFile({ type: 'asset', fileName, source })
      }
    },
  }
  return plugin
}
