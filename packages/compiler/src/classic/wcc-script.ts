// Templates, compiled as wcc's flags ask.
import { linkClassic, linkLazily, type ClassicLinkOptions, type ScriptFile } from '@minac/emit'
import { normalizePath } from '@minac/project'
import { comparePaths } from '@minac/source'
import { compileEach, type CompiledCode, type NamedSources } from '../api/sources'
import { UsageError } from '../options/usage-error'

export interface WccOptions extends ClassicLinkOptions {
  /** The tags of custom components. wcc takes a tag that any file declares as a component in all files. */
  components?: ReadonlySet<string>
}

function compile(sources: NamedSources, options: WccOptions): ReturnType<typeof compileEach> {
  const { minify, components, isCut } = options
  return compileEach(sources, 'wxml', { minify, isCut, hintsFor: (label) => ({ label, components }) })
}

/** `code` is one expression: a function from a path to its render function. */
export function compileAsWcc(sources: NamedSources, options: WccOptions): CompiledCode {
  const { files, diagnostics } = compile(sources, options)
  return { code: linkClassic(files, options), diagnostics }
}

/** `code` is JSON: a script under `__COMMON__`, and one under each of `pages`, which are paths without `.wxml`. */
export function compileLazily(sources: NamedSources, pages: string[], name: string, options: WccOptions): CompiledCode {
  const { files, diagnostics } = compile(sources, options)
  const byPath = new Map(files.map((file) => [file.source.path, file]))
  const fileOf = (page: string): ScriptFile => {
    const file = byPath.get(normalizePath(`${page}.wxml`))
    if (!file) throw new UsageError(`The flag -ll names the page \`${page}\`, but ${page}.wxml is not among the files.`)
    return file
  }
  const sorted = [...new Set(pages)].sort(comparePaths)
  const linked = linkLazily(files, sorted.map(fileOf), name, options)
  const scripts = [['__COMMON__', linked.common], ...sorted.map((page, index) => [page, linked.pages[index]])]
  return { code: JSON.stringify(Object.fromEntries(scripts)), diagnostics }
}
