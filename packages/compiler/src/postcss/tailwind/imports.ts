// Tailwind would resolve every `@import` by Node's rules, and copy the sheet in. A WXSS import is kept from it, and stays
// an import. What has to be compiled together with its importer is copied in here, so that its imports are seen too.
import path from 'node:path'
import { isNpmPath, toPosix } from '@minac/project'
import { folderOf, type SourceFile } from '@minac/source'
import { AtRule, type ChildNode, type Root } from 'postcss'
import type { Surroundings } from '../surroundings'
import { linksOf, type Link, type Sheet, type Wrapper } from './links'

const DIRECTIVES = /^(apply|config|custom-variant|import|plugin|reference|source|tailwind|theme|utility|variant)$/
const FUNCTIONS = /(?<![\w-])(theme|--theme|--spacing|--alpha)\(/
/** A rule that Tailwind passes through, in its place. */
const PLACEHOLDER = 'minac-import'

/** Where the path stands in `@import "./a"`, `@source not "a"` and `source("a")`, and in their kin. */
const MODULE_PATH = /(?<=^["'])\.[^"']*/
const SOURCE_PATH = /(?<=^(?:not\s+)?["'])[^"'/][^"']*/
const SOURCE_FUNCTION = /(?<=\bsource\(\s*["'])[^"'/][^"']*/

function hasOwnSyntax({ root }: Sheet, links: Link[]): boolean {
  const isOwn = (node: ChildNode): boolean => {
    if (node.type === 'decl') return FUNCTIONS.test(node.value)
    return node.type === 'atrule' && DIRECTIVES.test(node.name) && !links.some((link) => link.node === node)
  }
  return root.walk((node) => (isOwn(node) ? false : undefined)) === false
}

/** Tailwind reads each path from the folder of the entry. */
function rebase(root: Root, from: string, entry: string): void {
  const move = (request: string): string => {
    const moved = path.posix.join(toPosix(path.relative(folderOf(entry), folderOf(from))), request)
    return moved.startsWith('../') ? moved : `./${moved}`
  }
  root.walkAtRules(/^(config|import|plugin|reference|source|tailwind)$/, (node) => {
    const params = node.params.replace(node.name === 'source' ? SOURCE_PATH : MODULE_PATH, move)
    node.params = params.replace(SOURCE_FUNCTION, move)
    // It would move these three once more, if it saw that they come from another file.
    if (/^(config|plugin|source)$/.test(node.name)) node.source = undefined
  })
}

class Imports {
  /** By the number in each placeholder. */
  readonly kept: AtRule[] = []

  constructor(private readonly surroundings: Surroundings) {}

  async setAside(entry: Sheet): Promise<void> {
    const links = await linksOf(entry, this.surroundings)
    const chain = [entry.source.origin]
    let users = hasOwnSyntax(entry, links) ? 1 : 0
    for (const link of links) if (await this.usesTailwind(link, new Set(chain))) users++
    // If just one of them has a use for Tailwind, it means the same when it is compiled by itself.
    await this.resolve(links, chain, { sharesTailwind: users > 1, isWrapped: false })
  }

  /** `chain` has the origins of the sheets that lead to the one with these links, and its own. */
  private async resolve(
    links: Link[],
    chain: string[],
    outer: { sharesTailwind: boolean; isWrapped: boolean },
  ): Promise<void> {
    for (const link of links) {
      const { node, target, wrappers } = link
      const isWrapped = outer.isWrapped || wrappers.length > 0
      if (target && chain.includes(target.source.origin)) {
        // The importer is at hand already. As an import it makes a cycle, which the build or Tailwind reports.
        if (node.name === 'reference' || outer.isWrapped) node.remove()
        else if (link.path !== undefined) this.keep(link, chain.length > 1)
        continue
      }
      const mustBeCopied = isWrapped || link.path === undefined
      if (target && (mustBeCopied || (outer.sharesTailwind && (await this.usesTailwind(link, new Set(chain)))))) {
        await this.copyIn(link, target, chain, isWrapped)
      } else this.keep(link, chain.length > 1)
    }
  }

  private async copyIn({ node, wrappers }: Link, target: Sheet, chain: string[], isWrapped: boolean): Promise<void> {
    const { origin } = target.source
    const inner = await linksOf(target, this.surroundings)
    rebase(target.root, origin, chain[0]!)
    await this.resolve(inner, [...chain, origin], { sharesTailwind: true, isWrapped })
    const wrap = (nodes: ChildNode[], { name, params }: Wrapper): ChildNode[] => {
      // The conditions were read before the importer was rebased.
      const written = /\bsource\([^)]*\)/
      const rebased = params.replace(written, (found) => written.exec(node.params)?.[0] ?? found)
      return [new AtRule({ name, params: rebased, source: node.source, nodes: [] }).append(nodes)]
    }
    node.replaceWith(wrappers.reduceRight(wrap, [...target.root.nodes]))
  }

  private keep({ node, path }: Link, hasMoved: boolean): void {
    const placeholder = new AtRule({ name: PLACEHOLDER }).append({ prop: 'index', value: String(this.kept.length) })
    this.kept.push(node.clone({ name: 'import', ...(hasMoved && { params: JSON.stringify(`/${path}`) }) }))
    node.replaceWith(placeholder)
  }

  private async usesTailwind({ target, path = '' }: Link, seen: Set<string>): Promise<boolean> {
    if (!target || isNpmPath(path) || seen.has(target.source.origin)) return false
    seen.add(target.source.origin)
    const links = await linksOf(target, this.surroundings)
    if (hasOwnSyntax(target, links)) return true
    for (const link of links) if (await this.usesTailwind(link, seen)) return true
    return false
  }
}

/** Gives the function that puts the imports back, once Tailwind has replaced the content of `root`. */
export async function setImportsAside(root: Root, source: SourceFile, surroundings: Surroundings): Promise<() => void> {
  const imports = new Imports(surroundings)
  await imports.setAside({ source, root })
  return () =>
    root.walkAtRules(PLACEHOLDER, (placeholder) => {
      placeholder.walkDecls(({ value }) => void placeholder.replaceWith(imports.kept[Number(value)]!))
    })
}
