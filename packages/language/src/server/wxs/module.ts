// A WXS module, in a file of its own or inside a template.
import { WxsModules, type WxsFile } from '@minac/ir/types'
import { perObject, Reporter, type SourceFile, type Span } from '@minac/source'
import { compileScript } from '@minac/wxs'
import type { ProjectView } from '../workspace/project-view'

const scriptsIn = perObject((_: SourceFile) => new Map<number, WxsFile>())

export function wxsIn(source: SourceFile, range: Span = { start: 0, end: source.text.length }): WxsFile {
  const byStart = scriptsIn(source)
  if (!byStart.has(range.start))
    byStart.set(range.start, { source, script: compileScript(new Reporter(source), 'classic', range) })
  return byStart.get(range.start)!
}

export function modulesIn(view: ProjectView): WxsModules {
  return new WxsModules((reference, from) => {
    const source = view.source(view.resolver.view(from.path, reference))
    return source && wxsIn(source)
  })
}
