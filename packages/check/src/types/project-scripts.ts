// The scripts of a project. It does not use the graph: a library's has no scripts, and tree-shaking rewrites those of
// an app's. What it finds out lasts until one of the scripts that it has read changes.
import { locateModule, readSource, Resolver, type Project, type Step } from '@minac/project'
import { Evaluator, findUpdatesOfOthers, Modules, placeOf, type Script } from '@minac/scripts'
import { lazy } from '@minac/source'
import { CheckedTypes } from './declared'
import { Instance, type Surroundings } from './instance'
import { createProgram, type TypeScript } from './program'

/** A longer script is a bundled library. To parse it would take long, and tell little. */
const MOST_PARSED_LENGTH = 300_000

export interface TypeCheckOptions {
  /** It is loaded only if a TypeScript file has something to ask. */
  typescript: () => TypeScript
  step: Step
  externals: readonly string[]
  /** Checks only these templates, by their paths from the project folder. */
  only?: string[]
}

export class ProjectScripts implements Surroundings {
  readonly resolver: Resolver
  readonly evaluator: Evaluator
  readonly app = lazy(() => this.evaluator.modules.reach(this.scriptsAt(['app.js'])))
  readonly own = lazy(() => this.scriptsAt(this.project.tree.ownPaths().startingWith('')))
  readonly setByOthers = lazy(() => {
    const updates = this.own().map((script) => ({ script, ...findUpdatesOfOthers(script, this.evaluator) }))
    const names = new Set(updates.flatMap(({ fields }) => [...fields.keys()]))
    return { names, open: updates.filter(({ isOpen }) => isOpen).map(({ script }) => script) }
  })
  private readonly instances = new Map<string | undefined, Instance>()

  constructor(
    private readonly project: Project,
    { typescript, step, externals }: TypeCheckOptions,
  ) {
    const { tree, config, kind } = project
    this.resolver = new Resolver(tree, config, externals)
    const modules = new Modules({
      open(path) {
        const location = locateModule(tree, path)
        return location && readSource(step, location)
      },
      resolve: (from, request) => this.resolver.ownModule(from, request),
    })
    const program = lazy(() =>
      step.get(`${kind} program`, [typescript(), project.settings.sourceRoot], (inner) =>
        createProgram(typescript(), project, inner),
      ),
    )
    const checked = new CheckedTypes(typescript, program)
    this.evaluator = new Evaluator(modules, (node) => checked.at(placeOf(node)), MOST_PARSED_LENGTH)
  }

  /** With no path, nothing is known of it. */
  instanceAt(path: string | undefined): Instance {
    if (!this.instances.has(path))
      this.instances.set(path, new Instance(path === undefined ? undefined : this.evaluator.modules.at(path), this))
    return this.instances.get(path)!
  }

  private scriptsAt(paths: string[]): Script[] {
    return [...new Set(paths)]
      .filter((path) => path.endsWith('.js'))
      .flatMap((path) => this.evaluator.modules.at(path) ?? [])
  }
}
