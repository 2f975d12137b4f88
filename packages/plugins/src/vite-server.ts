// A whole project on Vite's development server, which makes no bundle.
import type { IncomingMessage, ServerResponse } from 'node:http'
import path from 'node:path'
import { unescape } from 'node:querystring'
import { hasErrors } from '@minac/source'
import { report } from './rollup-logs'
import type { ProjectBuild, WholeProject } from './whole-project'

type Middleware = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void

/** The part of Vite's server that is used here. */
export interface ViteServer {
  config: { base: string; logger: { warn(message: string): void; error(message: string): void } }
  middlewares: { use(middleware: Middleware): void }
  moduleGraph: { getModuleById(id: string): object | undefined; invalidateModule(module: object): void }
  ws: { send(message: object): void }
}

/** Browsers find out the type of other images, fonts and sounds from their bytes. */
const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.gif': 'image/gif',
  '.html': 'text/html; charset=utf-8',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.webp': 'image/webp',
}

/** Vite adds `?import` when a script imports a file, and answers with a module. */
const IMPORT_QUERY = /[?&]import\b/

export class ServedProject {
  /** The ids of the modules that were made from the output. */
  readonly moduleIds = new Set<string>()
  private latest: Promise<ProjectBuild> | undefined
  private server: ViteServer | undefined

  constructor(private readonly project: WholeProject) {}

  /** Called again when Vite restarts. */
  attach(server: ViteServer): void {
    this.server = server
    server.middlewares.use((request, response, next) => {
      this.respond(request, response).then((isAnswered) => {
        if (!isAnswered) next()
      }, next)
    })
  }

  /** The first call builds the project, and starts to watch it. */
  currentBuild(): Promise<ProjectBuild> {
    this.project.watch(() => this.reload())
    this.latest ??= this.build()
    return this.latest
  }

  close(): void {
    this.project.stopWatching()
    this.latest = undefined
  }

  private async build(): Promise<ProjectBuild> {
    const { config, ws } = this.server!
    const built = await this.project.build()
    report(
      {
        warn: ({ message }) => config.logger.warn(message),
        error({ message, id, loc }) {
          config.logger.error(message)
          ws.send({ type: 'error', err: { message, id, loc, stack: '', plugin: 'minac' } })
        },
      },
      built.diagnostics,
    )
    return built
  }

  private reload(): void {
    const { config, moduleGraph, ws } = this.server!
    this.latest = this.build()
    for (const id of this.moduleIds) {
      const module = moduleGraph.getModuleById(id)
      if (module) moduleGraph.invalidateModule(module)
    }
    this.latest.then(
      ({ diagnostics }) => {
        // A reload would take the error off the page.
        if (!hasErrors(diagnostics)) ws.send({ type: 'full-reload' })
      },
      (error: Error) => config.logger.error(error.message),
    )
  }

  /** Serves each file of the output at the address that it has after `vite build`. */
  private async respond({ method, url = '' }: IncomingMessage, response: ServerResponse): Promise<boolean> {
    if ((method !== 'GET' && method !== 'HEAD') || IMPORT_QUERY.test(url)) return false
    const base = unescape(this.server!.config.base).replace(/\/?$/, '/')
    const address = unescape(url.replace(/\?.*/, ''))
    if (!address.startsWith(base)) return false
    const name = address.slice(base.length)
    const content = (await this.currentBuild()).files.get(name)
    if (content === undefined) return false
    const type = CONTENT_TYPES[path.extname(name).toLowerCase()]
    if (type) response.setHeader('Content-Type', type)
    response.setHeader('Cache-Control', 'no-cache')
    response.end(content)
    return true
  }
}
