// Open files that `minac check` does not reach: a page that app.json does not list yet, or a file with no project.
import path from 'node:path'
import type { Config, ProjectBuilder } from '@minac/compiler'
import { dialectOf, type JsonNode } from '@minac/project'
import { relativeRequest, withoutExtension, type Diagnostic } from '@minac/source'
import { ProjectView, type Readings } from '../workspace/project-view'
import { EditedProject, type Job } from './edited-project'

/** The file's own JSON, with what it would take from the app. */
function withAppSettings(own: JsonNode, { project, location }: ProjectView): string {
  const usingComponents = { ...project.config.get('usingComponents').object(), ...own.get('usingComponents').object() }
  const isNewer = dialectOf(own, location.path, project) === 'glass-easel'
  return JSON.stringify({ ...own.object(), usingComponents, ...(isNewer && { componentFramework: 'glass-easel' }) })
}

/** The file is checked from the source root, and the config that has its aliases may lie above that. */
function aliasesFromAbove({ project }: ProjectView, prefix: string): Record<string, string> {
  const file = prefix && project.tree.aliases.file
  if (!file || file.startsWith(prefix)) return {}
  return { 'tsconfig.json': JSON.stringify({ extends: relativeRequest(`${prefix}tsconfig.json`, file) }) }
}

export class StrayFiles {
  /** By file, from the project folder. */
  private byFile = new Map<string, EditedProject>()
  private config: Config | undefined

  constructor(private readonly readings: Readings) {}

  get builders(): ProjectBuilder[] {
    return Array.from(this.byFile.values(), ({ builder }) => builder)
  }

  async check(job: Job, origins: string[], config: Config): Promise<Diagnostic[]> {
    this.byFile = new Map([...this.byFile].filter(([origin]) => config === this.config && origins.includes(origin)))
    this.config = config
    const diagnostics: Diagnostic[][] = []
    for (const origin of origins) diagnostics.push(await this.checkOne(job, origin, config))
    return diagnostics.flat()
  }

  private async checkOne({ home, unsaved }: Job, origin: string, config: Config): Promise<Diagnostic[]> {
    const view = new ProjectView(home, unsaved, this.readings, origin)
    const file = view.location.path
    const prefix = origin.slice(0, -file.length)
    const base = withoutExtension(file)
    const project =
      this.byFile.get(origin) ??
      new EditedProject(path.join(home.root, prefix), [file, `${base}.json`], { ...config, outDir: undefined })
    this.byFile.set(origin, project)

    const own = view.json(`${base}.json`)
    const texts = Object.entries(unsaved).filter(([other]) => other.startsWith(prefix))
    project.setUnsaved({
      ...Object.fromEntries(texts.map(([other, text]) => [other.slice(prefix.length), text])),
      [`${base}.json`]: withAppSettings(own, view),
      ...aliasesFromAbove(view, prefix),
    })
    const found = await project.builder.check()
    const isSure = ({ code, message }: Diagnostic): boolean => {
      // A shared template takes its tags from whoever shows it. With no project, nobody knows where `/` is.
      if (code === 'unknown-tag') return own.exists && home.isProject
      return home.isProject || !(code === 'outside-project' || (code.startsWith('missing-') && message.includes('`/')))
    }
    return found.filter((each) => each.file === file && isSure(each)).map((each) => ({ ...each, file: origin }))
  }
}
