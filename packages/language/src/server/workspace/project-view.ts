// A project as one request sees it: the disk as it is now, under the editor's unsaved text.
import type { StyleSheet } from '@minac/ir'
import {
  absentConfig,
  absentJson,
  Disk,
  DoubtingHost,
  Engine,
  isJsonObject,
  JsonNode,
  libraryLayout,
  locateModule,
  MemoryFiles,
  needsPreprocessor,
  openFile,
  openPlugin,
  openProject,
  preprocess,
  readJson,
  readSource,
  Resolver,
  SourceTree,
  type Choices,
  type Host,
  type JsonReader,
  type Location,
  type Project,
  type Step,
} from '@minac/project'
import { scriptOf } from '@minac/scripts'
import { Reporter, type SourceFile } from '@minac/source'
import { compileStyleSheet } from '@minac/wxss'
import type { Home } from './home'

export interface Sheet {
  ir: StyleSheet
  source: SourceFile
}

type Listing = NonNullable<ReturnType<Host['list']>>

/** What lasts from one request to the next. A file keeps its `SourceFile`, and all made from that, until it changes. */
export class Readings {
  /** What minac's config said at the last check. Only the checking thread runs it. */
  choices: Choices | undefined
  private readonly sound = new Map<string, unknown>()
  private readonly unsaved: Record<string, string> = {}
  private readonly files: MemoryFiles
  private readonly engine: Engine

  constructor(root: string) {
    this.files = new MemoryFiles(this.unsaved, new Disk(root))
    this.engine = new Engine(new DoubtingHost(this.files))
  }

  /** While a file is half typed, its last sound reading stands for it. */
  lastSound<Reading>(origin: string, reading: Reading, isSound: boolean): Reading {
    if (isSound) this.sound.set(origin, reading)
    return (this.sound.get(origin) as Reading | undefined) ?? reading
  }

  start(unsaved: Record<string, string>): Step {
    for (const file of Object.keys(this.unsaved)) delete this.unsaved[file]
    Object.assign(this.unsaved, unsaved)
    this.files.refresh()
    this.engine.host = new DoubtingHost(this.files)
    return this.engine.startRun()
  }
}

export class ProjectView {
  /** The app or the plugin, whichever holds the file that the view was opened for. */
  readonly project: Project
  readonly resolver: Resolver
  /** That file. */
  readonly location: Location
  private readonly step: Step

  constructor(
    readonly home: Home,
    private readonly unsaved: Record<string, string>,
    private readonly readings: Readings,
    origin: string,
  ) {
    this.step = readings.start(unsaved)
    this.project = this.openPartOf(origin, this.step.host)
    const { tree, config, settings } = this.project
    this.resolver = new Resolver(tree, config, [])
    const base = settings.sourceRoot && `${settings.sourceRoot}/`
    this.location = { origin, path: origin.startsWith(base) ? origin.slice(base.length) : origin }
  }

  get file(): SourceFile {
    return readSource(this.step, this.location)
  }

  /** `file` is from the source root, as references name it. */
  source(file: string): SourceFile | undefined {
    const location = this.project.tree.locate(file)
    return location && readSource(this.step, location)
  }

  script(file: string): SourceFile | undefined {
    const location = locateModule(this.project.tree, file)
    if (!location) return undefined
    const source = readSource(this.step, location)
    // Most scripts are never parsed, and only an open one is being typed in.
    const isSound = !Object.hasOwn(this.unsaved, source.origin) || !!scriptOf(source).tree()
    return this.readings.lastSound(source.origin, source, isSound)
  }

  /** After Less or Sass, if it is written in one of those. Where that fails, it is read as it stands. */
  async sheet(file: string): Promise<Sheet | undefined> {
    const { tree, settings } = this.project
    const location = tree.locate(file)
    if (!location) return undefined
    const { origin } = location
    const sheet = await this.step.get(
      `sheet ${file}`,
      [origin, settings.sourceRoot, JSON.stringify(settings.styles)],
      async ({ host }) => {
        const written = openFile(host, location).source
        const css = needsPreprocessor(origin)
          ? (await preprocess(written, host, this.home.root, settings)).css
          : written
        const reporter = new Reporter(css ?? written)
        const ir = compileStyleSheet(reporter, true)
        return { source: reporter.source, ir, isSound: !!css && reporter.errorCount === 0 }
      },
    )
    return this.readings.lastSound(origin, sheet, sheet.isSound)
  }

  /** Empty where the file is missing. */
  json(file: string): JsonNode {
    const location = this.project.tree.locate(file)
    return JsonNode.of(location ? readJson(this.step, location) : absentJson(file), [])
  }

  /** `folder` is from the source root, and may lie in an npm package. */
  list(folder: string): Listing {
    const { tree } = this.project
    return tree.host.list(tree.originOfFolder(folder)) ?? new Map()
  }

  /** The npm packages that the project declares. */
  get packageNames(): string[] {
    const { tree } = this.project
    return [tree.originOfOwn('package.json'), 'package.json'].flatMap((origin) => {
      const { value } = readJson(this.step, { path: 'package.json', origin })
      return isJsonObject(value) && isJsonObject(value.dependencies) ? Object.keys(value.dependencies) : []
    })
  }

  private openPartOf(origin: string, host: Host): Project {
    const read: JsonReader = (location) => readJson(this.step, location)
    // With every folder taken for output, opening a library lists none of them.
    const app = openProject(
      host,
      { isOutputFolder: () => true, writtenBelow: () => [] },
      read,
      this.readings.choices ?? {},
    )
    const outputs = { isOutputFolder: () => !this.home.isProject, writtenBelow: () => [] }
    const plugin = openPlugin(app, outputs, read)
    if (plugin && origin.startsWith(`${plugin.settings.sourceRoot}/`)) return plugin
    const { sourceRoot } = app.settings
    if (sourceRoot === '' || origin.startsWith(`${sourceRoot}/`)) {
      return { ...app, tree: new SourceTree(host, app.settings, app.layout, outputs) }
    }
    // A file beside the source root, such as one in node_modules, still finds its neighbours.
    const config = absentConfig('app.json')
    const settings = { ...app.settings, sourceRoot: '', isIgnored: () => false }
    const layout = libraryLayout(config)
    return { ...app, kind: 'library', config, settings, layout, tree: new SourceTree(host, settings, layout, outputs) }
  }
}
