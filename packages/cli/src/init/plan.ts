// What `minac init` adds to a folder. All of it is worked out before anything is written.
import fs from 'node:fs'
import path from 'node:path'
import { CONFIG_FILES, UsageError } from '@minac/compiler'
import { DiskHost, errorCodeOf, kindOf, listFiles, normalizePath, openOrigin, parseJson } from '@minac/project'
import { JsonNode, PROJECT_CONFIG, realPathOf, SOURCE_FOLDERS, type Host } from '@minac/project'
import { comparePaths, joinPaths, type Diagnostic } from '@minac/source'
import { planGitignore, planManifest, type Change } from './edits'
import { requestForMinac } from './own-version'
import { TEMPLATES, type Template, type TemplateName } from './templates'

export interface Plan {
  changes: Change[]
  /** What was left as it is. */
  notes: string[]
  /** In the files that would be changed. With any, nothing is written. */
  faults: Diagnostic[]
}

const SCRIPTS = {
  dev: 'minac dev',
  watch: 'minac build --watch --mode development',
  check: 'minac check --types',
  build: 'minac build',
}

/** `--types` needs it, for JavaScript too. */
const TYPESCRIPT = { typescript: '~6.0.3' }

function filesIn(host: Host, folder: string): string[] {
  return listFiles(host, folder, (_, name) => name !== 'node_modules' && !name.startsWith('.'))
}

function holdsApp(host: Host, folder: string): boolean {
  return ['app.json', 'game.json'].some((name) => kindOf(host, joinPaths(folder, name)))
}

function filesOf({ layers }: Template): Map<string, Buffer> {
  const folder = path.join(__dirname, 'templates')
  const host = new DiskHost(folder)
  const read = (layer: string): [string, Buffer][] =>
    filesIn(host, layer).map((file) => [file, fs.readFileSync(path.join(folder, layer, file))])
  return new Map(layers.flatMap(read).sort(([a], [b]) => comparePaths(a, b)))
}

function configFor(host: Host): string {
  const project = JsonNode.of(parseJson(openOrigin(host, PROJECT_CONFIG)), [])
  const named = normalizePath(project.get('miniprogramRoot').text ?? '')
  // The IDE opens what another tool builds, and minac takes that tool's place.
  const isOutput = named !== '' && !holdsApp(host, named) && SOURCE_FOLDERS.some((folder) => holdsApp(host, folder))
  const config = { $schema: './node_modules/minac/dist/config.schema.json', target: 'weapp' }
  return `${JSON.stringify(isOutput ? { ...config, outDir: named } : config, null, 2)}\n`
}

/** A new app among the files of another would mix the two. */
function checkIsFree(host: Host): void {
  const source = filesIn(host, '').find((file) => /\.wxml$|\/(app|game)\.json$/.test(file))
  if (source === undefined) return
  throw new UsageError(
    `This folder has \`${source}\`, but no app.json or project.config.json. Give the folder of the app, or a new one.`,
  )
}

export function planInit(root: string, name: TemplateName | undefined): Plan {
  if (fs.existsSync(root) && !fs.statSync(root).isDirectory()) throw new UsageError(`${root} is a file. Give a folder.`)
  const host = new DiskHost(root)
  const isNew = !holdsApp(host, '') && !kindOf(host, PROJECT_CONFIG)
  if (isNew) checkIsFree(host)
  const template: Template | undefined = isNew ? TEMPLATES[name ?? 'js'] : undefined
  const plan: Plan = { changes: [], notes: [], faults: [] }
  if (!isNew && name) plan.notes.push('There is a project here already, so the template is not used.')

  const files: Map<string, string | Buffer> = template
    ? filesOf(template)
    : new Map([['minac.config.json', configFor(host)]])
  for (const [file, content] of files) {
    const rivals = CONFIG_FILES.includes(file) ? CONFIG_FILES : [file]
    const present = rivals.find((rival) => fs.existsSync(path.join(root, rival)))
    if (present) plan.notes.push(`Kept ${present}`)
    else plan.changes.push({ file, content, isNew: true, summary: `Added ${file}` })
  }
  const devDependencies = { minac: requestForMinac(realPathOf(root)), ...TYPESCRIPT, ...template?.devDependencies }
  const manifest = planManifest(host, path.basename(root), { ...SCRIPTS, ...template?.scripts }, devDependencies)
  plan.changes.push(...manifest.changes, ...planGitignore(host))
  plan.notes.push(...manifest.notes)
  plan.faults.push(...manifest.faults)
  return plan
}

/** In one step, so that a full disk cannot leave half of the user's file. */
function replace(file: string, content: Change['content']): void {
  const staged = `${file}.${process.pid}.tmp`
  try {
    fs.writeFileSync(staged, content, { mode: fs.statSync(file).mode })
    fs.renameSync(staged, file)
  } finally {
    fs.rmSync(staged, { force: true })
  }
}

export function writePlan(root: string, { changes }: Plan): void {
  for (const { file, content, isNew } of changes) {
    const target = path.join(root, file)
    try {
      fs.mkdirSync(path.dirname(target), { recursive: true })
      if (isNew) fs.writeFileSync(target, content, { flag: 'wx' })
      else replace(fs.realpathSync(target), content)
    } catch (error) {
      throw new UsageError(`Cannot write ${target} (${errorCodeOf(error)}).`)
    }
  }
}
