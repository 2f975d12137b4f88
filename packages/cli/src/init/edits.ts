// The two files that `minac init` adds to, where they exist. Nothing that is in them changes.
import { addToJson, JsonNode, kindOf, openOrigin, parseJson, type Host } from '@minac/project'
import { isReadable, type Diagnostic } from '@minac/source'

export interface Change {
  file: string
  content: string | Uint8Array
  isNew: boolean
  /** One line, for the user. */
  summary: string
}

export interface Plan {
  changes: Change[]
  /** What was left as it is. */
  notes: string[]
  /** In the files that would be changed. With any, nothing is written. */
  faults: Diagnostic[]
}

type Entries = Record<string, string>

const MANIFEST = 'package.json'
const DEPENDENCY_LISTS = ['dependencies', 'devDependencies', 'optionalDependencies']
const IGNORED = ['node_modules/', '.minac/', '.env.local', '.env.*.local', 'private.*.key']

function withEntries(text: string, key: string, entries: [string, string][]): string {
  let edited = text
  for (const [name, value] of entries) {
    const { start, end, text: added } = addToJson(edited, [key, name], value)!
    edited = edited.slice(0, start) + added + edited.slice(end)
  }
  return edited
}

function newManifest(folderName: string, scripts: Entries, devDependencies: Entries): Change {
  const name =
    folderName
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'mini-program'
  const sorted = Object.fromEntries(Object.entries(devDependencies).sort())
  const content = `${JSON.stringify({ name, private: true, scripts, devDependencies: sorted }, null, 2)}\n`
  return { file: MANIFEST, content, isNew: true, summary: `Added ${MANIFEST}` }
}

export function planManifest(
  { changes, notes, faults }: Plan,
  host: Host,
  folderName: string,
  scripts: Entries,
  devDependencies: Entries,
): void {
  if (!kindOf(host, MANIFEST)) return void changes.push(newManifest(folderName, scripts, devDependencies))
  const manifest = JsonNode.of(parseJson(openOrigin(host, MANIFEST)), faults)
  for (const key of ['scripts', ...DEPENDENCY_LISTS]) manifest.get(key).object()
  const { text, oddEncoding } = manifest.source
  if (faults.length > 0) return

  const scriptOf = (name: string): JsonNode => manifest.get('scripts').get(name)
  const isListed = (name: string): boolean => DEPENDENCY_LISTS.some((list) => manifest.get(list).get(name).exists)
  const newScripts = Object.entries(scripts).filter(([name]) => !scriptOf(name).exists)
  const newPackages = Object.entries(devDependencies).filter(([name]) => !isListed(name))
  for (const [name, command] of Object.entries(scripts)) {
    const isOthers = scriptOf(name).exists && !scriptOf(name).text?.includes('minac')
    if (isOthers) notes.push(`Kept the script "${name}". minac's would be: ${command}`)
  }
  const added = [...newScripts.map(([name]) => `the script "${name}"`), ...newPackages.map(([name]) => name)]
  if (added.length === 0) return
  const edited = withEntries(withEntries(text, 'scripts', newScripts), 'devDependencies', newPackages)
  const content = (oddEncoding === 'BOM' ? '\uFEFF' : '') + edited
  changes.push({ file: MANIFEST, content, isNew: false, summary: `Added to ${MANIFEST}: ${added.join(', ')}` })
}

export function planGitignore({ changes, notes }: Plan, host: Host, outDir: string | undefined): void {
  const file = '.gitignore'
  const wanted = outDir === undefined ? IGNORED : [...IGNORED, `${outDir}/`]
  if (!kindOf(host, file))
    return void changes.push({ file, content: `${wanted.join('\n')}\n`, isNew: true, summary: `Added ${file}` })
  const bytes = host.read(file)
  const { text, oddEncoding } = openOrigin(host, file).source
  if (!isReadable(bytes) || oddEncoding === 'UTF-16')
    return void notes.push(`Kept ${file}, since it cannot be read as UTF-8. It should list: ${wanted.join(', ')}`)
  const plain = (line: string): string => line.trim().replace(/^(\*\*)?\/|\/$/g, '')
  const present = new Set(text.split('\n').map(plain))
  const isCovered = (line: string): boolean =>
    present.has(plain(line)) || (line.endsWith('.local') && present.has('*.local'))
  const missing = wanted.filter((line) => !isCovered(line))
  if (missing.length === 0) return
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n'
  const added = [...(text === '' || text.endsWith('\n') ? [] : ['']), ...missing, ''].join(lineEnd)
  const content = Buffer.concat([Buffer.from(bytes), Buffer.from(added)])
  changes.push({ file, content, isNew: false, summary: `Added to ${file}: ${missing.join(', ')}` })
}
