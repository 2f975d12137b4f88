// Components that a template could use, though no config file lists them for it.
import { autoImportOf, matchStar, NPM_FOLDER } from '@minac/project'
import { fileNameOf, folderOf, joinPaths, withoutExtension } from '@minac/source'
import type { OpenFile } from '../language'

/** The names that the `*` of a path can stand for. */
function namesFor({ view }: OpenFile, written: string): string[] {
  const [before = '', after = ''] = written.split('*')
  const folder = folderOf(before)
  const segment = `${fileNameOf(before)}*${after.replace(/\/.*/, '')}`
  const aliased = view.resolver.aliased('', `${folder}/_`).map(folderOf)
  const entries = [joinPaths(folder), joinPaths(NPM_FOLDER, folder), ...aliased].flatMap((each) => [...view.list(each)])
  return entries.flatMap(
    ([name, { kind }]) => matchStar(segment, kind === 'file' ? withoutExtension(name) : name) ?? [],
  )
}

/** Each tag for which `autoImport` finds a component. */
export function autoImportedIn(file: OpenFile): { tag: string; request: string }[] {
  const { project, resolver } = file.view
  const tags = Object.entries(project.settings.autoImport ?? {}).flatMap(([pattern, written]) =>
    pattern.includes('*') ? namesFor(file, written).map((name) => pattern.replace('*', () => name)) : pattern,
  )
  return [...new Set(tags)].flatMap((tag) => {
    const found = autoImportOf(project, resolver, file.source.path, tag)
    return found ? { tag, request: found.request } : []
  })
}

/** How the project's other pages and components declare the tag. */
function declaredElsewhere({ view }: OpenFile, tag: string): string[] {
  const { resolver, project } = view
  return project.tree.ownFiles.flatMap((path) => {
    const isUnit = path.endsWith('.json') && project.tree.locate(`${withoutExtension(path)}.wxml`)
    const request = isUnit ? view.json(path).get('usingComponents').get(tag).text : undefined
    if (request === undefined) return []
    const found = request.startsWith('.') ? resolver.component(path, request) : undefined
    return found === undefined ? request : `/${found}`
  })
}

/** The requests that a tag may be meant for, the likeliest first. */
export function guessRequests(file: OpenFile, tag: string): string[] {
  const { view, source } = file
  // Libraries name `van-button` just `button`.
  const names = [...new Set([tag, tag.replace(/^[^-]+-/, '')])]
  const plain = (name: string): string => name.replace(/[-_]/g, '').toLowerCase()
  const bases = view.project.tree.ownFiles.filter((path) => path.endsWith('.wxml')).map(withoutExtension)
  const ownNamed = (name: string): string[] =>
    bases
      .filter((base) => plain(fileNameOf(base.replace(/\/index$/, ''))) === plain(name))
      .filter((base) => view.json(`${base}.json`).get('component').value === true)
      .map((base) => `/${base}`)
  const installedNamed = (name: string): string[] =>
    view.packageNames.flatMap((npm) => [`${npm}/${name}/index`, `${npm}/${name}/${name}`])
  const guesses = [
    ...declaredElsewhere(file, tag),
    ...names.flatMap((name) => [...ownNamed(name), ...installedNamed(name)]),
  ]
  const byTarget = new Map<string, string>()
  for (const request of guesses) {
    const target = view.resolver.isExternal(request, source.path)
      ? request
      : view.resolver.component(source.path, request)
    if (target !== undefined && !byTarget.has(target)) byTarget.set(target, request)
  }
  return [...byTarget.values()]
}
