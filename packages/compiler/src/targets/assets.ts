import type { View } from '@minac/project'
import { diagnosticAt, startOfFile } from '@minac/source'
import type { Assembly, OutputFile } from './target'

/** Assets keep their paths, unless one of `generated` has that path. */
export function assetFiles(
  { project, graph, diagnostics, readAsset }: Assembly<View>,
  generated: OutputFile[],
): OutputFile[] {
  const taken = new Set(['manifest.json', ...generated.map(({ path }) => path)])
  return [...graph.nodes.values()].flatMap((node) => {
    if (node.kind !== 'asset') return []
    if (!taken.has(node.path))
      return { path: node.path, content: readAsset(node), owner: project.layout.packageOf(node.path) }
    diagnostics.push(diagnosticAt(startOfFile(node.origin), 'reserved-output-name'))
    return []
  })
}
