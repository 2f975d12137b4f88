// The app's code: which packages are here, and which of their scripts have run.
import { createModuleSystem, type ModuleSystem } from '@minac/runtime/module-system'
import type { CodeSpace } from 'glass-easel-miniprogram-adapter'
import { callSafely } from '../listeners'
import type { Services } from '../services'
import { Definitions } from './definitions'
import { Contents, fetchPackage, requestsOf } from './packages'
import { fromRoot, packageOf, type Package, type Project } from './project'
import type { Scope } from './scope'

export const CUSTOM_TAB_BAR = 'custom-tab-bar/index'

export class Code {
  /** Hot reload replaces it. */
  contents = new Contents()
  readonly definitions: Definitions
  /** Called when a package has arrived, whose components may take the place of placeholders. */
  onPackage = (): void => {}
  readonly #modules: ModuleSystem
  readonly #loading = new Map<Package, Promise<void>>()
  /** The script of each unit that has not run yet. */
  readonly #scripts = new Map<string, string>()
  readonly #started = new Set<string>()

  constructor(
    private readonly services: Services,
    private readonly project: Project,
    private readonly scope: Scope,
    private readonly codeSpace: CodeSpace,
  ) {
    this.definitions = new Definitions(codeSpace, project, (path) => this.contents.units.get(path))
    this.#modules = createModuleSystem({
      resolveAlias: project.config.resolveAlias,
      loadPackageOf: (path) => this.load(packageOf(project, path)),
    })
    codeSpace.getComponentSpace().setComponentWaitingListener((_isPublic, path) => {
      this.prepare(path).catch(services.report)
    })
  }

  /** Fetches a package once, and runs its scripts. With `lazyCodeLoading`, those of its units wait for `prepare`. */
  load(wanted: Package): Promise<void> {
    if (!this.#loading.has(wanted)) {
      const loading = this.#load(wanted)
      this.#loading.set(wanted, loading)
      loading.catch(() => this.#loading.delete(wanted))
    }
    return this.#loading.get(wanted)!
  }

  /** Makes a page or a component ready to be created. */
  async prepare(path: string): Promise<void> {
    await this.load(packageOf(this.project, path))
    this.start([path])
    this.onPackage()
  }

  /** Runs the scripts of these units, each after those of the components that it uses. */
  start(paths: string[]): void {
    const start = (path: string): void => {
      if (this.#started.has(path) || !this.contents.units.has(path)) return
      this.#started.add(path)
      this.#usedBy(path).forEach(start)
      // glass-easel drops a relation for good if its target is not defined when it is first needed.
      this.definitions.define(path, () => this.#run(this.#scripts.get(path))).forEach(start)
    }
    this.codeSpace.getComponentSpace().groupRegister(() => paths.forEach(start))
  }

  /** The units here that a page can show, at any depth. The page comes last. */
  unitsOf(roots: string[]): string[] {
    const found = new Set<string>()
    const visit = (path: string): void => {
      if (found.has(path)) return
      found.add(path)
      this.#usedBy(path).forEach(visit)
    }
    roots.forEach(visit)
    return [...[...found].filter((path) => !roots.includes(path)), ...roots]
  }

  /** The packages that are here, as the latest build has them. Their modules are left out. */
  async fetchAgain(): Promise<Contents> {
    await Promise.all(this.#loading.values())
    const target = { scope: this.scope, contents: new Contents() }
    await Promise.all([...this.#loading.keys()].map((wanted) => fetchPackage(this.services, wanted, target)))
    return target.contents
  }

  #usedBy(path: string): string[] {
    const { units } = this.contents
    return requestsOf(units.get(path)?.config ?? {})
      .map(fromRoot)
      .filter((other) => units.has(other))
  }

  async #load(wanted: Package): Promise<void> {
    if (wanted.kind === 'sub') await this.load(this.project.packages[0]!)
    const { scope, contents } = this
    const starts = await fetchPackage(this.services, wanted, { scope, contents, define: this.#modules.define })
    for (const { unit, script } of starts) {
      if (unit === 'app') this.#run(script)
      else this.#scripts.set(unit, script)
    }
    if (!this.project.config.lazyCodeLoading) this.start(starts.map(({ unit }) => unit))
  }

  /** One script that throws does not keep the others from running. */
  #run(script: string | undefined): void {
    if (script !== undefined) callSafely(() => this.#modules.require(script), undefined)
  }
}
