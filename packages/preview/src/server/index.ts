// The server of `minac dev`. It answers from the build in memory, and never takes a path from a request to the disk.
import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import http, { type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import path from 'node:path'
import { unescape } from 'node:querystring'
import { json } from 'node:stream/consumers'
import { UsageError } from '@minac/compiler'
import { APP_PATH, PATHS, type ProxyReply, type ProxyRequest, type Report } from '../protocol'
import { Builds, type BuildListener } from './builds'
import { hasToken, refusalOf, securityHeaders } from './guards'
import { Mocks } from './mocks'
import { assetOf, fileOf, type Served } from './output-files'
import { pageOf } from './page'
import { forward } from './proxy'
import { mapStack } from './stacks'

const HOST = '127.0.0.1'
const SCRIPT = 'text/javascript; charset=utf-8'

export interface PreviewOptions extends BuildListener {
  root: string
  mode?: string
  port: number
  isOffline: boolean
  /** For what the page logs or throws. */
  onReport(report: Report): void
}

function asJson(value: unknown): Served {
  return { content: JSON.stringify(value), type: 'application/json' }
}

class Preview {
  private readonly token = randomBytes(24).toString('hex')
  private readonly mocks: Mocks
  private readonly pages = new Set<ServerResponse>()

  constructor(
    private readonly options: PreviewOptions,
    private readonly builds: Builds,
  ) {
    this.mocks = new Mocks(builds.root, () => builds.reloadPages())
    builds.onChange = () => this.pages.forEach((page) => this.announce(page))
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (status: number, { content, type }: Served): void =>
      void response.writeHead(status, { ...securityHeaders(this.options.isOffline), 'Content-Type': type }).end(content)
    const refuse = (status: number, text: string): void => send(status, { content: text, type: 'text/plain' })

    const refusal = refusalOf(request)
    if (refusal) return refuse(403, refusal)
    const address = request.url!.replace(/\?.*/s, '')
    const isReading = request.method === 'GET' || request.method === 'HEAD'
    if (!isReading && !hasToken(request, this.token)) return refuse(403, 'This needs the token of the preview’s page.')
    if (isReading && address === PATHS.events) return this.subscribe(response)
    try {
      const served = isReading ? await this.read(address) : await this.act(address, request, response)
      if (served) send(200, served)
      else refuse(404, 'The build has no such file.')
    } catch {
      refuse(400, 'This request cannot be read.')
    }
  }

  close(): void {
    this.mocks.close()
    this.builds.close()
  }

  private subscribe(response: ServerResponse): void {
    response.writeHead(200, { ...securityHeaders(this.options.isOffline), 'Content-Type': 'text/event-stream' })
    this.pages.add(response)
    response.on('close', () => this.pages.delete(response))
    this.announce(response)
  }

  private announce(page: ServerResponse): void {
    page.write(`data: ${JSON.stringify(this.builds.state)}\n\n`)
  }

  private async read(address: string): Promise<Served | undefined> {
    const { output, state, root } = this.builds
    if (address === '/') {
      const projectId = createHash('sha1').update(root).digest('hex').slice(0, 12)
      const page = pageOf({ token: this.token, isOffline: this.options.isOffline, projectId, state })
      return { content: page, type: 'text/html; charset=utf-8' }
    }
    if (address === PATHS.client)
      return { content: fs.readFileSync(path.join(__dirname, 'preview/client.js')), type: SCRIPT }
    if (address === PATHS.mocks) return { content: await this.mocks.bundle(), type: SCRIPT }
    if (!output) return undefined
    const file = unescape(address)
    const built = file.startsWith(APP_PATH) ? fileOf(output, file.slice(APP_PATH.length)) : undefined
    return built ?? assetOf(output, file.slice(1))
  }

  private async act(address: string, request: IncomingMessage, response: ServerResponse): Promise<Served | undefined> {
    if (address === PATHS.report) {
      const { text, isException } = (await json(request)) as Report
      const report = { text: isException ? mapStack(text, this.builds.output) : String(text), isException }
      this.options.onReport(report)
      return asJson(report)
    }
    if (address !== PATHS.request) return undefined
    if (this.options.isOffline) return asJson({ failure: 'offline' } satisfies ProxyReply)
    const cancel = new AbortController()
    response.on('close', () => cancel.abort())
    return asJson(await forward((await json(request)) as ProxyRequest, cancel.signal))
  }
}

/** Builds the project and serves it, until the process ends. Gives the address. */
export async function servePreview(options: PreviewOptions): Promise<string> {
  const preview = new Preview(options, await Builds.start(options.root, options.mode, options))
  const server = http.createServer((request, response) => void preview.answer(request, response))
  try {
    await once(server.listen(options.port, HOST), 'listening')
  } catch (error) {
    preview.close()
    const { code } = error as NodeJS.ErrnoException
    throw new UsageError(
      `Cannot listen on port ${options.port} (${code}). Name another with --port; 0 takes a free one.`,
    )
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`
}
