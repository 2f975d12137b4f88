import type { Dialect, Language, ScriptModule, Survey, ViewFile } from '@minac/ir'
import type { WxsFile } from '@minac/ir/types'
import { isNpmPath, type Graph, JsonNode, type JsonReader, type Project, type View } from '@minac/project'
import { Reporter, suggest, withoutExtension, type Advice, type Diagnostic, type Span } from '@minac/source'

export interface KeptView extends View {
  file: ViewFile
}

/** `suggest`, for the first faults of a file: it looks at every candidate, so for all of them it would take quadratic time. */
export function adviceFor(
  { diagnostics }: Reporter,
  word: string,
  candidates: Iterable<string>,
  otherwise: string,
  at?: Span[],
): Advice {
  return diagnostics.length < 50 ? suggest(word, candidates, otherwise, at) : otherwise
}

export type Lint = (context: LintContext) => void

type IrOf<L extends Language> = Extract<ViewFile, { language: L }>['ir']

export interface LintedFile<L extends Language> {
  path: string
  ir: IrOf<L>
  dialect: Dialect
  survey?: Survey
  reporter: Reporter
}

/** For a lint that looks at each file alone. What it finds lasts as long as the file's IR. */
export function eachFile<L extends Language>(
  language: L,
  lint: (file: LintedFile<L>) => void,
  select = (context: LintContext): LintedFile<L>[] => context.all(language),
): Lint {
  const faults = new WeakMap<object, Diagnostic[]>()
  return (context) => {
    for (const file of select(context)) {
      if (!faults.has(file.ir)) {
        const reporter = new Reporter(file.reporter.source, Infinity)
        lint({ ...file, reporter })
        faults.set(file.ir, reporter.diagnostics)
      }
      for (const fault of faults.get(file.ir)!) file.reporter.diagnostics.push(fault)
    }
  }
}

/** A page or a component. `base` is its path with no extension. */
export interface Unit {
  base: string
  config: JsonNode
  isComponent: boolean
  /** Set where its JSON has an error, so that what it declares is not known. */
  isBroken: boolean
}

/** What the lints see of a project. */
export class LintContext {
  readonly units: Unit[]
  private readonly files = new Map<string, LintedFile<Language> & { language: Language }>()

  constructor(
    readonly project: Project,
    readonly graph: Graph<KeptView>,
    readJson: JsonReader,
  ) {
    // The IR of a file with an error has gaps, and a lint would only report that error again in other words.
    const broken = new Set(graph.diagnostics.filter(({ severity }) => severity === 'error').map(({ file }) => file))
    for (const node of graph.nodes.values()) {
      if (node.kind !== 'view' || broken.has(node.origin)) continue
      const { language, ir, source } = node.view.file
      this.files.set(node.path, {
        path: node.path,
        language,
        ir,
        dialect: node.dialect,
        survey: node.view.survey,
        reporter: new Reporter(source, Infinity),
      })
    }
    this.units = project.kind === 'library' ? this.findLibraryUnits(readJson) : this.findProjectUnits(broken)
  }

  /** Nobody can mend an installed package, so what the lints find there is dropped. */
  get diagnostics(): Diagnostic[] {
    return [...this.files.values()].flatMap(({ path, reporter }) => (isNpmPath(path) ? [] : reporter.diagnostics))
  }

  all<L extends Language>(language: L): LintedFile<L>[] {
    return [...this.files.values()].filter((file) => file.language === language) as unknown as LintedFile<L>[]
  }

  /** Undefined where the file is missing or has an error. */
  find<L extends Language>(language: L, path: string): LintedFile<L> | undefined {
    const file = this.files.get(path)
    return file?.language === language ? (file as unknown as LintedFile<L>) : undefined
  }

  wxsAt(path: string): WxsFile | undefined {
    const file = this.find('wxs', path)
    return file && { script: file.ir, source: file.reporter.source }
  }

  wxsOf(module: ScriptModule, { reporter: { source } }: LintedFile<'wxml'>): WxsFile | undefined {
    return module.kind === 'inline' ? { script: module.script, source } : this.wxsAt(module.reference.path)
  }

  /** The files at `paths`, and all of their language that they import or include. */
  reachedFrom<L extends Language>(language: L, paths: string[]): LintedFile<L>[] {
    const reached = new Set(paths)
    for (const path of reached) {
      for (const { to } of this.graph.nodes.get(path)?.edges ?? []) if (to.endsWith(`.${language}`)) reached.add(to)
    }
    return [...reached].flatMap((path) => this.find(language, path) ?? [])
  }

  includedPaths(): Set<string> {
    const edges = [...this.graph.nodes.values()].flatMap((node) => node.edges)
    return new Set(edges.filter(({ kind }) => kind === 'include').map(({ to }) => to))
  }

  private findProjectUnits(broken: Set<string>): Unit[] {
    return [...this.graph.nodes.values()].flatMap((node) =>
      node.kind === 'page' || node.kind === 'component'
        ? {
            base: withoutExtension(node.path),
            config: node.config,
            isComponent: node.kind === 'component',
            isBroken: !node.config.exists && broken.has(node.origin),
          }
        : [],
    )
  }

  /** A library's graph holds no JSON, so each template's is looked up here. */
  private findLibraryUnits(readJson: JsonReader): Unit[] {
    const { tree } = this.project
    return tree.ownFiles.flatMap((path) => {
      const base = withoutExtension(path)
      if (!path.endsWith('.json') || !tree.locate(`${base}.wxml`)) return []
      const config = JsonNode.of(readJson({ path, origin: path }), [])
      return config.exists ? { base, config, isComponent: config.get('component').value === true, isBroken: false } : []
    })
  }
}
