// `minac check --types`: checks each template against the script of its page or component. It is a bundle of its own.
import { namesInSheet, type StyleSheet, type TemplateNode } from '@minac/ir'
import { WxsModules } from '@minac/ir/types'
import { isNpmPath, type Graph, type JsonNode, type JsonReader, type Project } from '@minac/project'
import { lazy, perObject, type Diagnostic } from '@minac/source'
import { LintContext, type KeptView, type Unit } from '../context'
import { Findings } from './findings'
import type { Instance } from './instance'
import { ProjectScripts, type TypeCheckOptions } from './project-scripts'
import { builtInTag, customTag, type Tag } from './template/tags'
import { TemplateWalker } from './template/walk'

export type { TypeScript } from './program'

const attributesIn = perObject((sheet: StyleSheet) =>
  namesInSheet(sheet).flatMap(([part]) => (part.kind === 'attribute' ? /[\w-]+/.exec(part.text)?.[0] : [])),
)

/** Code that nests too deeply for the stack is one more thing that cannot be seen. */
function withinStack(check: () => void): void {
  try {
    check()
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error
  }
}

class TypeChecker {
  private readonly findings = new Findings()
  private readonly scripts: ProjectScripts
  private readonly wxs: WxsModules
  private readonly units: Map<string, Unit>
  private readonly visited = new Set<TemplateNode[]>()
  private readonly selected = lazy(() => new Set(this.context.all('wxss').flatMap(({ ir }) => attributesIn(ir))))
  /** The files with an error. What could be read of a broken script has gaps. */
  private readonly broken: Set<string>

  constructor(
    private readonly context: LintContext,
    private readonly options: TypeCheckOptions,
  ) {
    const { project } = context
    this.scripts = options.step.get(
      `${project.kind} scripts`,
      [project],
      (step) => new ProjectScripts(project, { ...options, step }),
    )
    this.units = new Map(context.units.map((unit) => [unit.base, unit]))
    this.wxs = new WxsModules(({ path }) => context.wxsAt(path))
    this.broken = new Set(
      context.graph.diagnostics.filter(({ code }) => code === 'logic-syntax').map(({ file }) => file),
    )
  }

  check(): Diagnostic[] {
    const { context } = this
    const { only } = this.options
    const files = context
      .all('wxml')
      .filter(({ path, reporter }) => !isNpmPath(path) && (!only || only.includes(reporter.source.origin)))
    const wanted = new Set(files)
    for (const unit of context.units) {
      const path = `${unit.base}.wxml`
      const file = context.find('wxml', path)
      if (file && context.reachedFrom('wxml', [path]).some((other) => wanted.has(other)))
        withinStack(() => this.walkerOf(unit).checkUnit(file))
    }
    for (const file of files) withinStack(() => this.walkerOf(undefined).checkRest(file))
    this.findings.report()
    return files.flatMap(({ reporter }) => reporter.diagnostics)
  }

  private walkerOf(unit: Unit | undefined): TemplateWalker {
    const { context, findings, wxs, visited } = this
    const tags = new Map<string, Tag | undefined>()
    const tagOf = (name: string): Tag | undefined => {
      if (!tags.has(name)) tags.set(name, this.findTag(name, unit))
      return tags.get(name)
    }
    const isSelected = (name: string): boolean => this.selected().has(name)
    return new TemplateWalker({
      context,
      findings,
      wxs,
      visited,
      instance: this.instanceAt(unit?.base),
      tagOf,
      isSelected,
    })
  }

  private findTag(name: string, unit: Unit | undefined): Tag | undefined {
    const { config: app } = this.context.project
    if (unit?.isBroken || unit?.config.get('componentGenerics').get(name).exists) return undefined
    const entryIn = (config: JsonNode): JsonNode => config.get('usingComponents').get(name)
    const config = [unit?.config, app].find((candidate) => candidate && entryIn(candidate).exists)
    if (!config) return builtInTag(name)
    const request = entryIn(config).value
    const { resolver } = this.scripts
    const from = config.source.path
    if (typeof request !== 'string' || resolver.isExternal(request, from)) return undefined
    const base = resolver.component(from, request)
    if (base === undefined) return undefined
    const renderer = this.units.get(base)?.config.get('renderer').value
    return customTag(this.instanceAt(base), renderer)
  }

  private instanceAt(base: string | undefined): Instance {
    const location = base === undefined ? undefined : this.context.project.tree.locate(`${base}.js`)
    return this.scripts.instanceAt(location && !this.broken.has(location.origin) ? location.path : undefined)
  }
}

export function checkTypes(
  project: Project,
  graph: Graph<KeptView>,
  readJson: JsonReader,
  options: TypeCheckOptions,
): Diagnostic[] {
  return new TypeChecker(new LintContext(project, graph, readJson), options).check()
}
