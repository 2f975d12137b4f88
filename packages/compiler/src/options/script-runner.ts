// Runs config scripts. Node would keep each module for good, and watch mode must see edits. So a script, and the
// project's own files that it loads, are read through the host and run afresh.
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import vm from 'node:vm'
import {
  importPackage,
  kindOf,
  loadBundle,
  openOrigin,
  realPathOf,
  resolvePackage,
  toPosix,
  type Host,
} from '@minac/project'
import { folderOf, joinPaths } from '@minac/source'
import type * as Esbuild from 'esbuild'
import { HOOKS, toCommonJs, toCommonJsAtOnce } from './common-js'

const ENDINGS = ['', '.js', '.json', '.ts', '/index.js', '/index.json', '/index.ts']

export function syntaxFaultOf(error: unknown): Esbuild.Message | undefined {
  const { errors } = Object(error) as { errors?: Esbuild.Message[] }
  return Array.isArray(errors) && typeof errors[0]?.text === 'string' ? errors[0] : undefined
}

/** A script can throw anything. */
export function reasonOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown }
  if (typeof message === 'string') return message.split('\n')[0]!
  return `It threw ${process.getBuiltinModule('node:util').inspect(error, { breakLength: Infinity })}.`
}

/** A syntax error in a file that the config loads is told with that file's name. */
function withPlace(error: unknown, origin: string): unknown {
  const fault = syntaxFaultOf(error)
  if (!fault && !(error instanceof SyntaxError)) return error
  const place = fault?.location ? `${origin}:${fault.location.line}:${fault.location.column + 1}` : origin
  return new Error(`${place}: ${fault?.text ?? reasonOf(error)}`, { cause: error })
}

export function defaultExportOf(exported: unknown): unknown {
  const { __esModule: isEsModule, default: byDefault } = Object(exported) as Record<string, unknown>
  return isEsModule ? byDefault : exported
}

function asNamespace(exported: unknown): unknown {
  return defaultExportOf(exported) === exported ? { ...Object(exported), default: exported } : exported
}

function urlOf(request: string, from: string): string {
  const isPackage = !/^([./]|file:|node:)/.test(request)
  return (
    isPackage ? pathToFileURL(resolvePackage(createRequire(from), request)) : new URL(request, pathToFileURL(from))
  ).href
}

export class ScriptRunner {
  /** The real path of the project folder. */
  readonly root: string
  private readonly modules = new Map<string, { exports: unknown }>()
  /** The files whose imports are being loaded, or have been. */
  private readonly entered = new Set<string>()

  constructor(
    readonly host: Host,
    root: string,
  ) {
    this.root = realPathOf(root)
  }

  /** Runs a file, after what it imports, and gives its exports. */
  async run(origin: string, text: string): Promise<unknown> {
    this.entered.add(origin)
    const { code, imports } = await toCommonJs(text, path.join(this.root, origin))
    const imported = new Map<string, unknown>()
    for (const request of imports) {
      // In a cycle, `require` has to do.
      const isEntered = this.entered.has(this.findOwn(origin, request) ?? '')
      if (!isEntered) imported.set(request, await this.import(origin, request))
    }
    if (!this.modules.has(origin)) await this.execute(origin, code, imported)
    return this.modules.get(origin)!.exports
  }

  /** The exports of a file or a package, as the file `from` names it. `minac` is the running one, installed or not. */
  async import(from: string, request: string): Promise<unknown> {
    const own = this.findOwn(from, request)
    if (request === 'minac') return loadBundle('index')
    if (own === undefined) return importPackage(createRequire(path.join(this.root, from)), request)
    if (this.modules.has(own) || own.endsWith('.json')) return this.require(own)
    return this.run(own, this.read(own)).catch((error: unknown) => Promise.reject(withPlace(error, own)))
  }

  /** Gives a promise if the code awaits at its top level. */
  private execute(origin: string, code: string, imported?: Map<string, unknown>): Promise<void> | undefined {
    const filename = path.join(this.root, origin)
    const module = { exports: {} }
    this.modules.set(origin, module)
    const nodeRequire = createRequire(filename)
    const require = (request: string): unknown => {
      if (imported?.has(request)) return imported.get(request)
      if (request === 'minac') return loadBundle('index')
      const own = this.findOwn(origin, request)
      return own === undefined ? nodeRequire(resolvePackage(nodeRequire, request)) : this.require(own)
    }
    let end: Promise<void> | undefined
    const scope = {
      module,
      exports: module.exports,
      require: Object.assign(require, nodeRequire),
      __filename: filename,
      __dirname: path.dirname(filename),
      [HOOKS.waitFor]: (promise: Promise<void>) => (end = promise),
      [HOOKS.import]: async (request: string | URL) => asNamespace(await this.import(origin, String(request))),
      [HOOKS.meta]: {
        url: pathToFileURL(filename).href,
        filename,
        dirname: path.dirname(filename),
        resolve: (request: string) => urlOf(request, filename),
      },
    }
    // In a function of its own, an ES module may declare these names itself.
    vm.compileFunction(`(() => {${code}\n})()`, Object.keys(scope), { filename })(...Object.values(scope))
    return end
  }

  private findOwn(from: string, given: string): string | undefined {
    const request = given.startsWith('file:') ? fileURLToPath(given) : given
    const isAbsolute = path.isAbsolute(request)
    if (!isAbsolute && !request.startsWith('.')) return undefined
    const base = isAbsolute ? toPosix(path.relative(this.root, request)) : joinPaths(folderOf(from), request)
    // TypeScript names `a.ts` as `a.js`.
    const candidates = [...ENDINGS.map((ending) => base + ending), base.replace(/\.([cm]?)js$/, '.$1ts')]
    const found = candidates.map((file) => joinPaths(file)).find((file) => kindOf(this.host, file) === 'file')
    return found?.endsWith('.node') ? undefined : found
  }

  private read(origin: string): string {
    const { source, diagnostics } = openOrigin(this.host, origin)
    if (diagnostics[0]?.severity === 'error') throw new Error(diagnostics[0].message)
    return source.text
  }

  private require(origin: string): unknown {
    try {
      if (origin.endsWith('.json')) return JSON.parse(this.read(origin))
      if (!this.modules.has(origin)) {
        const code = toCommonJsAtOnce(this.read(origin), path.join(this.root, origin))
        void this.execute(origin, code)
      }
      return this.modules.get(origin)!.exports
    } catch (error) {
      throw withPlace(error, origin)
    }
  }
}
