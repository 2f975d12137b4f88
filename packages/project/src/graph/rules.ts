// What may refer to what, across packages.
import { diagnosticAt, type Diagnostic } from '@minac/source'
import type { Project } from '../project'
import { chainTo, type Edge, type EdgeKind, type AnyGraph } from './model'

interface Breach {
  code: 'cross-package-reference' | 'leaves-independent-package' | 'leaves-worker-folder' | 'leaves-open-data-context'
  root: string
}

function findBreach({ layout, kind }: Project, from: string, to: string, isDeferred: boolean): Breach | undefined {
  const enclave = layout.enclaveOf(from)
  if (enclave) {
    if (to.startsWith(enclave.root)) return undefined
    const code = enclave.kind === 'workers' ? 'leaves-worker-folder' : 'leaves-open-data-context'
    return { code, root: enclave.root }
  }
  const [home, away] = [layout.packageOf(from), layout.packageOf(to)]
  if (home === away || (isDeferred && away.kind !== 'workers')) return undefined
  if (home.kind === 'independent') return { code: 'leaves-independent-package', root: home.root }
  // A game loads its subpackages itself, and can then require from them.
  if (away.kind === 'main' || (kind === 'game' && away.kind !== 'workers')) return undefined
  return { code: 'cross-package-reference', root: away.root }
}

export function canReach(project: Project, from: string, to: string, isDeferred: boolean): boolean {
  const { layout } = project
  return !findBreach(project, from, to, isDeferred) && layout.enclaveOf(from) === layout.enclaveOf(to)
}

function adviceFor(kind: EdgeKind, { code }: Breach): string {
  const move = code === 'cross-package-reference' ? 'move it to the main package' : 'copy it into this subpackage'
  if (kind === 'module') return `Load it with \`require.async\`, or ${move}.`
  return kind === 'component'
    ? `Give it a \`componentPlaceholder\`, or ${move}.`
    : `Files of this kind cannot cross packages: ${move}.`
}

export function checkEdge(project: Project, graph: AnyGraph, edge: Edge): Diagnostic | undefined {
  const breach = edge.kind === 'entry' ? undefined : findBreach(project, edge.from, edge.to, edge.isDeferred === true)
  if (!breach) return undefined
  const chain = chainTo(edge.from, (path) => graph.nodes.get(path)?.via)
  const details = { target: edge.to, chain: [...chain, edge.to].join(' → ') }
  if (edge.kind === 'asset') return diagnosticAt(edge.place(), 'cross-package-asset', details)
  return diagnosticAt(edge.place(), breach.code, {
    ...details,
    root: breach.root,
    advice: adviceFor(edge.kind, breach),
  })
}
