// Where the graph of a component library starts: at each of its files, since an app may name any of them.
import { languageOf, type Dialect } from '@minac/ir'
import { diagnosticAt, fileNameOf, folderOf, startOfFile, withoutExtension, type Diagnostic } from '@minac/source'
import type { JsonNode } from '../config/json'
import { isNpmPath } from '../files/paths'
import { needsPreprocessor } from '../files/preprocess'
import { hasOnlyViews, type Project } from '../project'
import { isToolScript } from './assets'
import type { Visit } from './visit'

const TESTS = /^(tests?|coverage)\/|(^|\/)__(tests?|mocks|snapshots)__\/|\.(test|spec)\.\w+$/
const TOOL_CONFIG = /^([^/]+\.config|gulpfile)\.[cm]?[jt]s$|(^|\/)\./
/** Code, images and fonts, of kinds that WeChat does not pack. */
const UNPACKED = /\.([cm][jt]s|[jt]sx|vue|webp|avif|bmp|ttf|otf|woff2?)$/

/** The files that a published library is built from. The others are built only if one of these refers to them. */
export function libraryFilesOf({ tree }: Project): string[] {
  const demos = tree.ownFiles.filter((file) => file.endsWith('/app.json')).map((file) => `${folderOf(file)}/`)
  return tree.ownFiles.filter((file) => {
    const isPartial = needsPreprocessor(file) && fileNameOf(file).startsWith('_')
    const isForDevelopment =
      TESTS.test(file) || TOOL_CONFIG.test(file) || isToolScript(file) || /\.d\.[cm]?ts$/.test(file)
    return !isPartial && !isForDevelopment && !isNpmPath(file) && !demos.some((demo) => file.startsWith(demo))
  })
}

/** One warning, at the first of the files that only `--library` builds. */
export function reportLeftOut(project: Project): Diagnostic[] {
  if (!hasOnlyViews(project)) return []
  const files = libraryFilesOf(project).filter((file) => /\.([jt]s|less|s[ac]ss)$/.test(file))
  if (files.length === 0) return []
  return [diagnosticAt(startOfFile(files[0]!), 'left-out-of-library', { count: files.length })]
}

/** `dialectOf` gives the dialect of a template. */
export function linkLibrary(visit: Visit, dialectOf: (path: string) => Dialect): void {
  const { project } = visit
  const { tree, config, settings } = project
  const entry = { kind: 'entry', place: (): JsonNode['place'] => config.place } as const
  const paths = settings.isPublished ? libraryFilesOf(project).map((file) => tree.logicalPathOf(file)) : tree.ownFiles
  for (const path of paths) {
    const language = languageOf(path)
    const target = settings.isPublished ? tree.locate(path)! : { path, origin: path }
    if (language) visit.link('view', target, { ...entry, dialect: language === 'wxss' ? undefined : dialectOf(path) })
    if (!settings.isPublished) continue
    if (UNPACKED.test(path)) visit.diagnostics.push(diagnosticAt(startOfFile(target.origin), 'unpacked-library-file'))
    if (path.endsWith('.js')) visit.link('logic', target, entry)
    if (path.endsWith('.json') && tree.locate(`${withoutExtension(path)}.wxml`)) visit.link('component', target, entry)
  }
}
