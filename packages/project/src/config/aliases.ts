// `paths` in tsconfig.json or jsconfig.json. They are read only when a request finds nothing without them.
import { diagnosticAt, folderOf, joinPaths, lazy, type Diagnostic } from '@minac/source'
import { kindOf, type Host } from '../files/host'
import { entryCandidates, findPackageFolder, foldersUpToPackage, openPackage } from '../files/npm'
import { isRelative, normalizePath, splitRequest } from '../files/paths'
import { openOrigin } from '../files/open'
import { JsonNode, parseJson } from './json'

const NAMES = ['tsconfig.json', 'jsconfig.json']

/** TypeScript's name for the folder of the config that extends all the others. */
const CONFIG_FOLDER = '${configDir}'

/** Each may be written in another file. */
interface Written {
  paths?: JsonNode
  baseUrl?: JsonNode
}

/** The text that the `*` of a pattern stands for; '' for a pattern that has none. Undefined if it does not match. */
export function matchStar(pattern: string, text: string): string | undefined {
  const [start = '', end] = pattern.split('*')
  if (end === undefined) return pattern === text ? '' : undefined
  const matches = text.length >= start.length + end.length && text.startsWith(start) && text.endsWith(end)
  return matches ? text.slice(start.length, text.length - end.length) : undefined
}

export function fillStars(pattern: string, text: string): string {
  return pattern.split('*').join(text)
}

export class Aliases {
  /** What kept a config from being read whole. They matter only if a request finds nothing. */
  readonly faults: Diagnostic[] = []
  private readonly found = lazy(() => this.read())

  constructor(
    private readonly host: Host,
    private readonly sourceRoot: string,
  ) {}

  /** The config that has them. */
  get file(): string | undefined {
    return this.found().file
  }

  /** As in TypeScript, just one pattern counts: one with no `*`, or else that with the longest start. */
  patternFor(request: string): string | undefined {
    if (isRelative(request)) return undefined
    const weightOf = (pattern: string): number => (pattern.includes('*') ? pattern.indexOf('*') : request.length + 1)
    const matching = [...this.found().targets.keys()].filter((pattern) => matchStar(pattern, request) !== undefined)
    return matching.sort((a, b) => weightOf(b) - weightOf(a))[0]
  }

  /** The paths that a request may mean, in order, from the project folder. */
  originsOf(request: string): string[] {
    const pattern = this.patternFor(request)
    if (pattern === undefined) return []
    const rest = matchStar(pattern, request)!
    const targets = this.found().targets.get(pattern)!
    return targets.map((target) => this.fromInside(joinPaths(fillStars(target, rest))))
  }

  /** Whether an alias leads into a folder that holds the file. */
  covers(origin: string): boolean {
    const targets = [...this.found().targets.values()].flat()
    return targets.some((target) => origin.startsWith(`${folderOf(target.split('*')[0]!)}/`))
  }

  /** A config above the project folder names that by its name, as in `../src/a`. */
  private fromInside(origin: string): string {
    const names = origin.split('/')
    const levels = names.findIndex((name) => name !== '..')
    const isInside = levels > 0 && this.host.realPath(names.slice(0, 2 * levels).join('/')) === ''
    return isInside ? names.slice(2 * levels).join('/') : origin
  }

  private isFile(origin: string): boolean {
    return kindOf(this.host, origin) === 'file'
  }

  /** From the source root up to the project folder, and on to the nearest package.json. */
  private foldersToSearch(): string[] {
    const own = [this.sourceRoot]
    while (own.at(-1) !== '') own.push(folderOf(own.at(-1)!))
    return [...own, ...foldersUpToPackage(this.host)]
  }

  /** `targets` has those of each pattern, from the project folder. */
  private read(): { file?: string; targets: Map<string, string[]> } {
    const candidates = this.foldersToSearch().flatMap((folder) => NAMES.map((name) => joinPaths(folder, name)))
    const files = new Set(candidates.filter((file) => this.isFile(file)))
    for (const file of files) {
      const config = this.open(file)
      const { paths, baseUrl } = this.withExtended(config, [file])
      if (paths) return { file, targets: this.targetsOf(paths, baseUrl, folderOf(file)) }
      // Vite's templates have a tsconfig.json that only lists others.
      for (const reference of config.get('references').elements) {
        const path = reference.get('path')
        const found = this.findOrReport(path, `./${path.text}`)
        if (found) files.add(found)
      }
    }
    return { targets: new Map() }
  }

  private targetsOf(paths: JsonNode, baseUrl: JsonNode | undefined, home: string): Map<string, string[]> {
    const resolve = (folder: string, written: string): string =>
      written.startsWith(CONFIG_FOLDER)
        ? joinPaths(home, normalizePath(written.slice(CONFIG_FOLDER.length)))
        : joinPaths(folder, normalizePath(written))
    const base = baseUrl ? resolve(folderOf(baseUrl.source.origin), baseUrl.text!) : folderOf(paths.source.origin)
    const listed = (list: JsonNode): string[] => list.items().flatMap((item) => item.string() ?? [])
    return new Map(paths.entries().map(([pattern, list]) => [pattern, listed(list).map((to) => resolve(base, to))]))
  }

  private open(origin: string): JsonNode {
    return JsonNode.of(parseJson(openOrigin(this.host, origin)), this.faults)
  }

  /** `chain` has this file, and those that extend it. */
  private withExtended(config: JsonNode, chain: string[]): Written {
    const written: Written = {}
    const bases = config.get('extends')
    for (const base of bases.text === undefined ? bases.elements : [bases]) {
      const file = this.findOrReport(base, base.string() ?? '')
      if (file === undefined) continue
      if (chain.includes(file)) base.reject('a file that does not lead back to this one')
      else Object.assign(written, this.withExtended(this.open(file), [...chain, file]))
    }
    const [paths, baseUrl] = [config.get('compilerOptions').get('paths'), config.get('compilerOptions').get('baseUrl')]
    return { ...written, ...(paths.exists && { paths }), ...(baseUrl.text !== undefined && { baseUrl }) }
  }

  /** The config that `extends` or `references` names. */
  private findOrReport(node: JsonNode, written: string): string | undefined {
    const from = node.source.origin
    const request = written.replaceAll('\\', '/')
    const bases = isRelative(request) ? [joinPaths(folderOf(from), request)] : this.inPackage(from, request)
    const candidates = bases.flatMap((base) => [base, `${base}.json`, joinPaths(base, 'tsconfig.json')])
    const found = candidates.find((file) => this.isFile(file))
    if (found === undefined)
      this.faults.push(diagnosticAt(node.place, 'missing-tsconfig', { request: node.text ?? '' }))
    return found
  }

  private inPackage(from: string, request: string): string[] {
    const [name, rest] = splitRequest(request)
    const folder = findPackageFolder(this.host, folderOf(from), name)
    if (!folder) return []
    const npm = openPackage(this.host, folder)
    const named = [...entryCandidates(npm, rest), ...(rest ? [] : [npm.manifest.tsconfig])]
    const configs = named.filter((path) => typeof path === 'string' && path.endsWith('.json')) as string[]
    return [...configs, rest].map((path) => joinPaths(npm.realFolder, path))
  }
}
