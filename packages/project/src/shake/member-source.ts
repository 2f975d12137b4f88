// A module as esbuild gets it for merging. Two things that esbuild would link otherwise than JavaScript are spelt out.
import type { SourceFile, Span } from '@minac/source'
import { SplicedSource, type Piece } from '../files/spliced-source'
import { writtenSourceOf, type LogicNode } from '../graph/model'
import type { Linking } from './linking'

interface Edit extends Span {
  text: string
}

const SAME = '__minacNamespace'

export function editsFor(node: LogicNode, linking: Linking): Edit[] {
  const { stars, calls } = linking.syntaxes.get(node.path)!
  const { text } = writtenSourceOf(node)
  const exported = stars.length > 0 ? [...linking.exportsOf(node.path)!] : []
  // Of `export *` from outside the group, esbuild would copy the values once. And it cannot see that two names from
  // outside are one variable.
  const named = stars.map(({ request, start, end }, index) => {
    const isFirst = stars.findIndex((other) => other.request === request) === index
    const names = exported.filter(([, via]) => isFirst && via === request).map(([name]) => JSON.stringify(name))
    return { start, end, text: `export { ${names.join()} } from ` }
  })
  // It would call `all.name()` as `name()`, unless `all` passes through a function that it does not look into.
  const kept = calls
    .filter((call) => linking.mayUseNamespace(node, call))
    .map(({ start, end }) => ({ start, end, text: `${SAME}(${text.slice(start, end)})` }))
  const end = text.length
  if (kept.length > 0) kept.push({ start: end, end, text: `\nfunction ${SAME}(value) { return value || 0 }` })
  return [...named, ...kept].sort((a, b) => a.start - b.start)
}

export function applyEdits(source: SourceFile, edits: Edit[]): SourceFile {
  if (edits.length === 0) return source
  const pieces: Piece[] = []
  let from = 0
  for (const { start, end, text } of edits) {
    pieces.push({ text: source.text.slice(from, start), from }, { text, from: start })
    from = end
  }
  return new SplicedSource(source, [...pieces, { text: source.text.slice(from), from }])
}
