// `Page`, `Component` and `Behavior`: the adapter's, with what WeChat's do beyond them.
import type { CodeSpace, types } from 'glass-easel-miniprogram-adapter'
import type { Fields } from '../nodes'
import { parseAddress } from './address'
import { withPlainEvents } from './events'
import { isolationOf, type Isolation, type ScriptOptions } from './isolation'
import type { Unit } from './packages'
import { fromRoot, type Project } from './project'
import { isOfExtendedLibrary, withStandIns } from './stand-ins'

interface Definition extends Fields {
  options?: ScriptOptions
  relations?: Fields
}

/** A component's definition gives these keys a meaning. In a page they are fields like any other. */
const COMPONENT_KEYS = ['created', 'attached', 'ready', 'moved', 'detached', 'export', 'relations']

/** Each instance of a page gets its own plain objects and arrays. Anything else is shared. */
function copyField(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  const isPlain = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  if (!isPlain && !Array.isArray(value)) return value
  if (!copies.has(value)) {
    const copy = (isPlain ? {} : []) as Fields
    copies.set(value, copy)
    for (const [key, item] of Object.entries(value as Fields)) copy[key] = copyField(item, copies)
  }
  return copies.get(value)
}

export class Definitions {
  readonly isolations = new Map<string, Isolation>()
  /** The unit whose script is running. */
  #path: string | undefined
  #related: string[] = []

  constructor(
    private readonly codeSpace: CodeSpace,
    private readonly project: Project,
    private readonly unitAt: (path: string) => Unit | undefined,
  ) {}

  /** A unit whose script is missing, or fails, still shows its template. Gives the paths in its `relations`. */
  define(path: string, runScript: () => void): string[] {
    this.#related = []
    this.#path = path
    runScript()
    if (!this.codeSpace.getComponentSpace().getComponentByUrlWithoutDefault(path, '')) this.#component({})
    this.#path = undefined
    return this.#related.map((request) => parseAddress(request, path).route)
  }

  globals(): Fields {
    const { codeSpace } = this
    const Behavior = (definition?: Definition): unknown => {
      const builder = codeSpace.behavior()
      return definition ? builder.definition(definition as never).register() : builder
    }
    return {
      Page: (definition: Definition) => this.#page(definition),
      Component: (definition?: Definition) => this.#component(definition),
      Behavior: Object.assign(Behavior, { trait: codeSpace.traitBehavior.bind(codeSpace) }),
    }
  }

  #page({ data, behaviors, ...rest }: Definition): void {
    const entries = Object.entries(rest)
    const methods = Object.fromEntries(entries.filter(([, value]) => typeof value === 'function'))
    const fields = entries.filter(([, value]) => typeof value !== 'function')
    // A behaviour's `definitionFilter` may look for a field, such as `computed`.
    const settings = Object.fromEntries(fields.filter(([key]) => !COMPONENT_KEYS.includes(key)))
    this.#builder()
      ?.definition({ ...settings, data, behaviors, methods } as never)
      .init(({ self }) => {
        // WeChat's own demo passes a page's method on by itself, as in `setInterval(this.drawBall, 17)`.
        const bound = Object.entries(methods).map(([name, method]) => [name, (method as () => unknown).bind(self)])
        Object.assign(self, copyField(Object.fromEntries(fields)), Object.fromEntries(bound))
      })
      .register()
  }

  /** With no definition, it starts a chain of calls. */
  #component(definition?: Definition): unknown {
    const builder = this.#builder()
    this.#related.push(...Object.keys(definition?.relations ?? {}))
    return definition ? builder?.definition(definition as never).register() : builder
  }

  #builder(): ReturnType<CodeSpace['component']> | undefined {
    const path = this.#path
    if (path === undefined) {
      console.warn('Page() and Component() are ignored outside the script of a page or a component.')
      return undefined
    }
    const builder = this.codeSpace.component(path)
    const setOptions = builder.options.bind(builder)
    this.#describe(path, {})
    // The adapter reads a unit's isolation from its JSON alone.
    builder.options = (options) => {
      this.#describe(path, options as ScriptOptions)
      return setOptions(options)
    }
    return builder
  }

  /** The build starts the path of each component that it found with `/`. One in a subpackage may not be here yet. */
  #isBuilt(request: string): boolean {
    const path = fromRoot(request)
    if (this.unitAt(path)) return request.startsWith('/')
    return request.startsWith('/') && !isOfExtendedLibrary(path)
  }

  #describe(path: string, options: ScriptOptions): void {
    const { codeSpace, project } = this
    const { config, scopeName, template } = this.unitAt(path)!
    const isolation = isolationOf(config, options, project.config.pages!.includes(path))
    this.isolations.set(path, isolation)
    const settings = {
      ...withStandIns(config, codeSpace, (request) => this.#isBuilt(request)),
      styleIsolation: isolation.mode,
    }
    codeSpace.addComponentStaticConfig(path, settings as types.ComponentStaticConfig)
    codeSpace.addStyleSheet(path, undefined, scopeName)
    // Looked up at each use, so that hot reload can replace it.
    const content: Unit['template']['content'] = (name) => withPlainEvents(this.unitAt(path)!.template.content(name))
    codeSpace.addCompiledTemplate(path, { ...template, content })
  }
}
