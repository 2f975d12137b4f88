// What `minac init` adds to a folder. All of it is worked out before anything is written.
import fs from 'node:fs'
import path from 'node:path'
import { CONFIG_FILES, LEDGER_NAME, rename, UsageError } from '@minac/compiler'
import { DiskHost, errorCodeOf, kindOf, listFiles, normalizePath, openOrigin, parseJson } from '@minac/project'
import { JsonNode, PROJECT_CONFIG, realPathOf, findSources, holdsApp, type Host } from '@minac/project'
import { comparePaths } from '@minac/source'
import { planGitignore, planManifest, type Change, type Plan } from './edits'
import { requestForMinac } from './own-version'
import { TEMPLATES, type Template, type TemplateName } from './templates'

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

function filesOf({ layers }: Template): Map<string, Buffer> {
  const folder = path.join(__dirname, 'templates')
  const host = new DiskHost(folder)
  const read = (layer: string): [string, Buffer][] =>
    filesIn(host, layer).map((file) => [file, fs.readFileSync(path.join(folder, layer, file))])
  return new Map(layers.flatMap(read).sort(([a], [b]) => comparePaths(a, b)))
}

/** `miniprogramRoot`, if it is what another tool builds. minac takes that tool's place. */
function outputOf(host: Host): string | undefined {
  const project = JsonNode.of(parseJson(openOrigin(host, PROJECT_CONFIG)), [])
  const named = normalizePath(project.get('miniprogramRoot').text ?? '')
  const isBuilt = !holdsApp(host, named) || /^(dist|build|out|output)(\/|$)/.test(named)
  return named !== '' && isBuilt && findSources(host, named) !== undefined ? named : undefined
}

/** A new app among the files of something else would mix the two. */
function checkIsFree(host: Host): void {
  const source = filesIn(host, '').find((file) => /^src\/|\.wxml$|\/(app|game)\.json$/.test(file))
  if (source === undefined) return
  throw new UsageError(
    `This folder has \`${source}\`, but no app.json or project.config.json. Give the folder of the app, or a new one.`,
  )
}

function checkIsRoot(host: Host): void {
  if (kindOf(host, PROJECT_CONFIG) || !kindOf(host, `../${PROJECT_CONFIG}`)) return
  throw new UsageError(`The folder above this one has the ${PROJECT_CONFIG}. Give that folder.`)
}

/** A broken link counts too. */
function isTaken(file: string): boolean {
  try {
    return Boolean(fs.lstatSync(file))
  } catch {
    return false
  }
}

export function planInit(root: string, name: TemplateName | undefined): Plan {
  if (fs.existsSync(root) && !fs.statSync(root).isDirectory()) throw new UsageError(`${root} is a file. Give a folder.`)
  const host = new DiskHost(root)
  const isNew = !holdsApp(host, '') && !kindOf(host, PROJECT_CONFIG)
  if (isNew) checkIsFree(host)
  else checkIsRoot(host)
  const template: Template | undefined = isNew ? TEMPLATES[name ?? 'js'] : undefined
  const plan: Plan = { changes: [], notes: [], faults: [] }
  if (!isNew && name) plan.notes.push('There is a project here already, so the template is not used.')

  const outDir = outputOf(host)
  if (outDir && holdsApp(host, outDir) && !kindOf(host, `${outDir}/${LEDGER_NAME}`))
    plan.notes.push(
      `Delete ${outDir}/ before the first build: minac writes there, and overwrites no other tool's files.`,
    )
  const config = { $schema: './node_modules/minac/dist/config.schema.json', target: 'weapp', outDir }
  const files = template ? filesOf(template) : new Map([['minac.config.json', `${JSON.stringify(config, null, 2)}\n`]])
  for (const [file, content] of files) {
    const rivals = CONFIG_FILES.includes(file) ? CONFIG_FILES : [file]
    const present = rivals.find((rival) => isTaken(path.join(root, rival)))
    if (present) plan.notes.push(`Kept ${present}`)
    else plan.changes.push({ file, content, isNew: true, summary: `Added ${file}` })
  }
  const devDependencies = { minac: requestForMinac(realPathOf(root)), ...TYPESCRIPT, ...template?.devDependencies }
  planManifest(plan, host, path.basename(root), { ...SCRIPTS, ...template?.scripts }, devDependencies)
  planGitignore(plan, host, outDir)
  return plan
}

/** In one step, so that a full disk cannot leave half of the user's file. */
function replace(file: string, content: Change['content']): void {
  const staged = `${file}.${process.pid}.tmp`
  try {
    fs.writeFileSync(staged, content, { mode: fs.statSync(file).mode })
    rename(staged, file)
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
