// The short way for a running builder. If edited views look the same to the graph as before, the graph is kept.
import type { View, ViewNode } from '@minac/project'
import { isFaultless, shapeOf } from '../disk-cache/leaves'
import type { Compilation } from '.'
import type { AnalysedPart, Run } from './analyse'
import { assemble } from './assemble'

/** `edited` are files that one result each was made from. Undefined where it takes a whole build. */
export async function refreshViews(last: Compilation, edited: string[], run: Run): Promise<Compilation | undefined> {
  const parts = last.parts as AnalysedPart<View>[]
  if (run.options.postcss || parts.some(({ hasPlan }) => hasPlan)) return undefined
  const replacements = new Map<ViewNode, View>()
  for (const { graph, loader, found } of parts) {
    for (const node of graph.nodes.values()) {
      if (node.kind !== 'view' || !edited.includes(node.origin)) continue
      const compiled = await loader.view(node, node.dialect, node.framework)
      const hadFaults = [...found, ...last.diagnostics].some(({ file }) => file === node.origin)
      if (hadFaults || !isFaultless(compiled) || shapeOf(compiled.result, true) !== shapeOf(node.view, true))
        return undefined
      replacements.set(node, compiled.result)
    }
  }
  if (replacements.size < edited.length) return undefined
  for (const [node, view] of replacements) node.view = view
  return { ...last, output: assemble(parts, run, []) }
}
