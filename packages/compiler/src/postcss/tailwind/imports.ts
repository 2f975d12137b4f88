// Tailwind would resolve every `@import` by Node's rules, and copy the sheet in. A WXSS import is kept from it, and stays
// an import. Only a sheet that has to be compiled together with its importer is copied in, and that is done here.
import path from 'node:path'
import type { StyleNode } from '@minac/ir'
import { isNpmPath, kindOf, toPosix } from '@minac/project'
import { folderOf, joinPaths, Reporter, SourceFile } from '@minac/source'
import { compileStyleSheet } from '@minac/wxss'
import { AtRule, parse, type ChildNode, type Root } from 'postcss'
import type { Surroundings } from '../surroundings'

const LINKS = /^(import|reference)$/
const DIRECTIVES = /^(apply|config|custom-variant|import|plugin|reference|source|tailwind|theme|utility|variant)$/
const FUNCTIONS = /(?<![\w-])(theme|--theme|--spacing|--alpha)\(/
/** A rule that Tailwind passes through, in its place. */
const PLACEHOLDER = 'minac-import'

interface Sheet {
  source: SourceFile
  root: Root
}

interface Link {
  node: AtRule
  /** The imported sheet, from the source root. */
  path: string
  /** The at-rules that mean the same as its conditions, the outermost first. */
  wrappers: { name: string; params: string }[]
  /** Absent where it is missing or cannot be parsed. The build reports that, when it follows the import. */
  target?: Sheet
}

function readImport(node: AtRule, from: SourceFile): (Omit<Link, 'target'> & { request: string }) | undefined {
  // To Tailwind, `@reference "a"` is `@import "a" reference`.
  const text = `@import ${node.params}${node.name === 'reference' ? ' reference' : ''};`
  const { nodes, references } = compileStyleSheet(new Reporter(new SourceFile(from.path, text)))
  const wrappers: Link['wrappers'] = []
  for (let inner: StyleNode | undefined = nodes[0]; inner?.kind === 'at-rule'; inner = inner.nodes?.[0]) {
    wrappers.push({ name: inner.name, params: inner.prelude.join('').trim() })
  }
  return references[0] && { node, wrappers, path: references[0].path, request: references[0].request }
}

class Imports {
  /** By the number in each placeholder. */
  readonly kept: AtRule[] = []

  constructor(
    private readonly entry: Sheet,
    private readonly surroundings: Surroundings,
  ) {}

  async setAside(): Promise<void> {
    const { entry } = this
    const links = await this.linksOf(entry)
    let users = this.hasOwnSyntax(entry, links) ? 1 : 0
    for (const link of links) if (await this.usesTailwind(link, new Set([entry.source.path]))) users++
    // If just one of them has a use for Tailwind, it means the same when it is compiled by itself.
    await this.resolve(links, [entry.source.path], { sharesTailwind: users > 1, isWrapped: false })
  }

  private async resolve(
    links: Link[],
    chain: string[],
    outer: { sharesTailwind: boolean; isWrapped: boolean },
  ): Promise<void> {
    for (const link of links) {
      const { node, target, wrappers } = link
      const isWrapped = outer.isWrapped || wrappers.length > 0
      const isNeeded = isWrapped || (outer.sharesTailwind && (await this.usesTailwind(link, new Set(chain))))
      if (!target || !isNeeded || chain.includes(link.path)) {
        this.keep(link, chain.length > 1)
        continue
      }
      const inner = await this.linksOf(target)
      this.rebaseOthers(target, inner)
      await this.resolve(inner, [...chain, link.path], { sharesTailwind: true, isWrapped })
      const wrap = (nodes: ChildNode[], wrapper: Link['wrappers'][number]): ChildNode[] => [
        new AtRule({ ...wrapper, source: node.source, nodes: [] }).append(nodes),
      ]
      node.replaceWith(wrappers.reduceRight(wrap, [...target.root.nodes]))
    }
  }

  private keep({ node, path }: Link, hasMoved: boolean): void {
    const placeholder = new AtRule({ name: PLACEHOLDER }).append({ prop: 'index', value: String(this.kept.length) })
    // A `@reference` gets here only if its sheet is missing. As an import, it is reported so.
    this.kept.push(node.clone({ name: 'import', ...(hasMoved && { params: JSON.stringify(`/${path}`) }) }))
    node.replaceWith(placeholder)
  }

  /** Tailwind resolves its own imports from the folder of the entry. */
  private rebaseOthers({ source, root }: Sheet, links: Link[]): void {
    root.walkAtRules(LINKS, (node) => {
      const request = links.some((link) => link.node === node) ? undefined : readImport(node, source)?.request
      if (!request?.startsWith('.')) return
      const file = joinPaths(folderOf(source.origin), request)
      node.params = node.params.replace(
        request,
        `./${toPosix(path.relative(folderOf(this.entry.source.origin), file))}`,
      )
    })
  }

  private hasOwnSyntax({ root }: Sheet, links: Link[]): boolean {
    const isOwn = (node: ChildNode): boolean => {
      if (node.type === 'decl') return FUNCTIONS.test(node.value)
      return node.type === 'atrule' && DIRECTIVES.test(node.name) && !links.some((link) => link.node === node)
    }
    return root.walk((node) => (isOwn(node) ? false : undefined)) === false
  }

  private async usesTailwind({ target, path }: Link, seen: Set<string>): Promise<boolean> {
    if (!target || isNpmPath(path) || seen.has(path)) return false
    seen.add(path)
    const links = await this.linksOf(target)
    if (this.hasOwnSyntax(target, links)) return true
    for (const link of links) if (await this.usesTailwind(link, seen)) return true
    return false
  }

  /** The imports that name WXSS, and not a package or a CSS file. */
  private async linksOf({ source, root }: Sheet): Promise<Link[]> {
    const links: Link[] = []
    for (const node of root.nodes) {
      const link = node.type === 'atrule' && LINKS.test(node.name) && readImport(node, source)
      if (!link || link.request.endsWith('.css')) continue
      const { request, ...rest } = link
      const isPath = /^[./]/.test(request)
      const target = isPath || link.path !== source.path ? await this.surroundings.openSheet(link.path) : undefined
      const mayBeCss = kindOf(this.surroundings.host, joinPaths(folderOf(source.origin), `${request}.css`)) === 'file'
      if (!target && (!isPath || mayBeCss)) continue
      // WXSS lets an import go without its semicolon, and PostCSS then takes what follows for a part of it.
      const lacksSemicolon = link.node.nodes !== undefined || link.node.params.includes('@')
      links.push(lacksSemicolon ? { ...rest, wrappers: [] } : { ...rest, target: target && this.parse(target) })
    }
    return links
  }

  private parse(source: SourceFile): Sheet | undefined {
    try {
      const from = path.join(this.surroundings.root, source.origin)
      return { source, root: parse(source.text, { from, map: { prev: false } }) }
    } catch {
      return undefined
    }
  }
}

/** Gives the function that puts the imports back, once Tailwind has replaced the content of `root`. */
export async function setImportsAside(root: Root, source: SourceFile, surroundings: Surroundings): Promise<() => void> {
  const imports = new Imports({ source, root }, surroundings)
  await imports.setAside()
  return () =>
    root.walkAtRules(PLACEHOLDER, (placeholder) => {
      placeholder.walkDecls(({ value }) => void placeholder.replaceWith(imports.kept[Number(value)]!))
    })
}
