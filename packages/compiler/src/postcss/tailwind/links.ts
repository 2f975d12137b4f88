// The imports of a sheet that lead to the project's own files.
import path from 'node:path'
import type { Reference, StyleNode } from '@minac/ir'
import { folderOf, joinPaths, Reporter, SourceFile } from '@minac/source'
import { compileStyleSheet } from '@minac/wxss'
import { parse, type AtRule, type Root } from 'postcss'
import type { Surroundings } from '../surroundings'

export interface Sheet {
  source: SourceFile
  root: Root
}

export interface Wrapper {
  name: string
  params: string
}

export interface Link {
  node: AtRule
  /** The sheet that WXSS would import, from the source root. Absent for a file that is no WXSS, such as `a.css`. */
  path?: string
  /** The at-rules that mean the same as its conditions, the outermost first. */
  wrappers: Wrapper[]
  /** Absent where it is missing or cannot be parsed. The build reports that, when it follows the import. */
  target?: Sheet
}

function readImport(node: AtRule, from: SourceFile): (Reference & { wrappers: Wrapper[] }) | undefined {
  // To Tailwind, `@reference "a"` is `@import "a" reference`.
  const text = `@import ${node.params}${node.name === 'reference' ? ' reference' : ''};`
  const { nodes, references } = compileStyleSheet(new Reporter(new SourceFile(from.path, text)))
  const wrappers: Wrapper[] = []
  for (let inner: StyleNode | undefined = nodes[0]; inner?.kind === 'at-rule'; inner = inner.nodes?.[0]) {
    wrappers.push({ name: inner.name, params: inner.prelude.join('').trim() })
  }
  return references[0] && { ...references[0], wrappers }
}

function parseSheet(source: SourceFile | undefined, { root }: Surroundings): Sheet | undefined {
  if (!source) return undefined
  try {
    return { source, root: parse(source.text, { from: path.join(root, source.origin), map: { prev: false } }) }
  } catch {
    return undefined
  }
}

async function linkOf(node: AtRule, from: SourceFile, surroundings: Surroundings): Promise<Link | undefined> {
  const found = readImport(node, from)
  if (!found) return undefined
  const { request, wrappers } = found
  const path = surroundings.resolver.view(from.path, found)
  const isPath = /^[./]/.test(request)
  // `@import "tailwindcss"` in tailwindcss.wxss means the package.
  const sheet = isPath || path !== from.path ? await surroundings.openSheet(path) : undefined
  if (!sheet && !isPath) return undefined

  const origin = joinPaths(folderOf(from.origin), request)
  const mayBeOtherFile = !sheet && request.startsWith('.') && !request.endsWith('.wxss')
  const other =
    mayBeOtherFile && ((await surroundings.openFile(origin)) ?? (await surroundings.openFile(`${origin}.css`)))
  if (other) {
    const target = parseSheet(other, surroundings)
    // Tailwind takes conditions in any order, and CSS does not.
    const hasLateLayer = wrappers.some(({ name, params }) => name === 'media' && params.includes('layer('))
    return target && !hasLateLayer ? { node, wrappers, target } : undefined
  }
  if (!sheet && node.name === 'reference') throw node.error(`Cannot find \`${request}\`.`)
  if (!sheet && request.endsWith('.css')) return undefined
  // WXSS lets an import go without its semicolon, and PostCSS then takes what follows for a part of it.
  const lacksSemicolon = node.nodes !== undefined || node.params.replace(request, '').includes('@')
  return lacksSemicolon
    ? { node, path, wrappers: [] }
    : { node, path, wrappers, target: parseSheet(sheet, surroundings) }
}

/** Each call parses the targets anew, so that they can be taken apart. */
export async function linksOf({ source, root }: Sheet, surroundings: Surroundings): Promise<Link[]> {
  const links: Link[] = []
  for (const node of root.nodes) {
    const link =
      node.type === 'atrule' && /^(import|reference)$/i.test(node.name) && (await linkOf(node, source, surroundings))
    if (link) links.push(link)
  }
  return links
}
