// Paths as they are typed in `src`, `@import`, `require` and config files.
import { folderOf, joinPaths, resolveRequest, SourceFile, withoutExtension } from '@minac/source'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import { distinct, type Entity, type OpenFile, type Site } from './language'
import { wordAt } from './positions'

export interface PathRule {
  /** The files to offer. */
  files: RegExp
  /** Set for pages and components, which are written with no extension. */
  isUnit?: boolean
  /** What WeChat adds where it is left out. */
  implied?: string
  /** The folder that the path starts in, where that is not the file's own. */
  base?: string
  /** Whether it may start with the name of an npm package. */
  mayBePackage?: boolean
}

export const IMAGES = /\.(png|jpe?g|gif|svg|webp|bmp|ico)$/i

export function fileEntity({ view }: OpenFile, path: string): Entity | undefined {
  const location = view.project.tree.locate(path)
  if (!location) return undefined
  const place = { source: new SourceFile(path, '', location.origin), start: 0, end: 0 }
  return { name: location.origin, kind: Kind.File, place }
}

/** A page's or component's template, unless it has none. */
export function unitEntity(file: OpenFile, base: string | undefined): Entity | undefined {
  return base === undefined ? undefined : (fileEntity(file, `${base}.wxml`) ?? fileEntity(file, `${base}.js`))
}

function entriesOf(file: OpenFile, folder: string, rule: PathRule): Entity[] {
  return [...file.view.list(folder)].flatMap(([entry, { kind }]): Entity[] => {
    if (entry.startsWith('.') || entry === 'node_modules') return []
    if (kind === 'folder') return [{ name: `${entry}/`, kind: Kind.Folder }]
    const name = file.view.project.tree.logicalPathOf(entry)
    if (!rule.files.test(name) || joinPaths(folder, name) === file.source.path) return []
    return [{ name: rule.isUnit ? withoutExtension(name) : name, kind: Kind.File }]
  })
}

/** The path starts at `start`. Completion works on one segment of it at a time. */
export function pathSite(file: OpenFile, start: number, offset: number, rule: PathRule): Site {
  const { source, view } = file
  const word = wordAt(source.text, offset, /[^\s/"'<>(){};]/)
  const span = { start: Math.max(word.start, start), end: word.end }
  const folder = source.text.slice(start, span.start)
  const request = source.text.slice(start, wordAt(source.text, offset, /[^\r\n"'<>;]/).end)
  const resolve = (written: string): string =>
    rule.base === undefined ? resolveRequest(source.path, written) : joinPaths(rule.base, written)
  return {
    span,
    candidates() {
      const aliased = rule.base === undefined ? view.resolver.aliased(source.path, `${folder}_`).map(folderOf) : []
      const own = [resolve(folder), ...aliased].flatMap((each) => entriesOf(file, each, rule))
      if (!rule.mayBePackage || /^[./]/.test(folder)) return distinct(own)
      const packages = view.packageNames.filter((name) => name.startsWith(folder))
      return distinct([
        ...own,
        ...entriesOf(file, joinPaths('miniprogram_npm', folder), rule),
        ...packages.map((name) => ({ name: `${name.slice(folder.length)}/`, kind: Kind.Module })),
      ])
    },
    meaning() {
      const path = resolve(request)
      if (rule.mayBePackage) return unitEntity(file, view.resolver.component(source.path, request))
      if (rule.isUnit) return unitEntity(file, path)
      const { implied = '' } = rule
      const whole = path.endsWith(implied) ? path : path + implied
      return fileEntity(file, path) ?? fileEntity(file, view.resolver.view(source.path, { request, path: whole }))
    },
  }
}
